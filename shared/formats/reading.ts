// What a reader understood of a file, and how the user corrects it. Elements and runs share both.
import { ArpError, quote } from "../errors.ts";
import { columnKey } from "./text/cells.ts";

/** The meaning of a column that is not to be read. */
export const IGNORE = "ignore";
/** Bounds on what is told of a file, which may have any number of keys or faults. */
const [MAX_COLUMNS, MAX_WARNINGS, MAX_TITLE_LENGTH] = [500, 50, 200];
const MAX_TITLES_IN_MESSAGE = 12;

export interface ColumnChoice {
  /** As the file has it, or `#3` for the third column. */
  readonly title: string;
  readonly meaning: string;
}

export interface ReadingChoices {
  readonly sheets?: readonly string[] | null;
  readonly columns?: readonly ColumnChoice[] | null;
}

export interface Reading {
  /** Empty unless the file is a workbook. */
  sheets: { name: string; hidden: boolean; read: boolean }[];
  /** The meaning is null for a column that is not read. */
  columns: { title: string; meaning: string | null }[];
  asteroids?: { count: number; firstEpochMjd: number; lastEpochMjd: number } | null;
  runs?: { count: number; evaluations: number; finalResults: number } | null;
  warnings: string[];
  /** Only a preview has one. It tells what was understood up to there. */
  refusal?: string | null;
}

/** Reads `MEANING=TITLE`, as the command line and the routes take it. */
export function parseColumnChoice(text: string): ColumnChoice {
  const [, meaning, title] = /^\s*(\w+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (title) return { meaning, title: title.trim() };
  const message = `${quote(text)} is not a choice of a column. Write MEANING=TITLE, as in name=Body or ignore=#3.`;
  throw new ArpError("BAD_USER_INPUT", message, "columns");
}

/** A message is whole without its flags, which stand in brackets so that the dashboard can leave them out. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[a-z](?:"(?:[^"\\]|\\.)*"|[^()"])*\)/g, "");
}

/** How a message spells a choice. */
export function columnFlag(meaning: string, title: string): string {
  const choice = `${meaning}=${title}`;
  return `--column ${/^[\w=#.-]+$/.test(choice) ? choice : quote(choice)}`;
}

export function listTitles(titles: readonly string[]): string {
  const more = titles.length - MAX_TITLES_IN_MESSAGE;
  return titles.slice(0, MAX_TITLES_IN_MESSAGE).map(quote).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** What a choice can call a column: its title, or its place if the title would not find it. */
export function titleAt(titles: readonly string[], index: number): string {
  const title = titles[index];
  const isUsable = title.length <= MAX_TITLE_LENGTH && /^[^\p{Cc}\p{Cs}]+$/u.test(title);
  return isUsable && titles.indexOf(title) === index ? title : `#${index + 1}`;
}

/** Goes with a reader through one file: it holds the user's choices, and gathers what was understood. */
export class ReadingLog {
  readonly reading: Reading = { sheets: [], columns: [], warnings: [] };
  readonly choices: ReadingChoices;
  /** Opens a message about the sheet that is being read, if the workbook has several. */
  place = "";
  private readonly unmatched: Set<ColumnChoice>;

  constructor({ sheets, columns }: ReadingChoices = {}) {
    this.choices = { sheets, columns };
    this.unmatched = new Set(columns);
  }

  warn(message: string, place = this.place): void {
    const { warnings } = this.reading;
    if (warnings.length < MAX_WARNINGS && !warnings.includes(place + message)) warnings.push(place + message);
  }

  checkMeanings(meanings: readonly string[]): void {
    const stranger = this.choices.columns?.find(({ meaning }) => ![...meanings, IGNORE].includes(meaning));
    if (!stranger) return;
    throw new ArpError(
      "BAD_USER_INPUT",
      `A column cannot mean ${quote(stranger.meaning)}. Write MEANING=TITLE, where the meaning is ${meanings.join(", ")} or ${IGNORE}.`,
      "columns",
    );
  }

  /** How many of the titles the user has named, which marks their line as the header. */
  countNamed(titles: readonly string[]): number {
    return this.choices.columns?.filter(({ title }) => titles.includes(title)).length ?? 0;
  }

  /** The choices that apply to a header. Letter case counts only where it tells titles apart, as in Omega and omega. */
  chosenIn(titles: readonly string[]): { index: number; meaning: string }[] {
    return (this.choices.columns ?? []).flatMap((choice) => {
      const key = columnKey(choice.title);
      const alike = titles.flatMap((title, at) => (key && columnKey(title) === key ? [at] : []));
      let index = titles.indexOf(choice.title);
      if (index < 0 && /^#\d+$/.test(choice.title)) index = Number(choice.title.slice(1)) - 1;
      else if (index < 0 && alike.length === 1) index = alike[0];
      if (index < 0 || index >= titles.length) return [];
      this.unmatched.delete(choice);
      return [{ index, meaning: choice.meaning }];
    });
  }

  noteColumns(titles: readonly string[], meaningAt: (index: number) => string | null): void {
    const { columns } = this.reading;
    titles.slice(0, MAX_COLUMNS).forEach((_, index) => {
      const [title, meaning] = [titleAt(titles, index), meaningAt(index)];
      const known = columns.find((column) => column.title === title);
      if (known) known.meaning = meaning ?? known.meaning;
      else if (columns.length < MAX_COLUMNS) columns.push({ title, meaning });
    });
  }

  /** A choice that found no column is a slip, and may be the cause of any other refusal. */
  checkChoicesWereUsed(): void {
    const [lost] = this.unmatched;
    const titles = this.reading.columns.map(({ title }) => title);
    if (!lost || titles.length === 0) return;
    const message = titles.includes(lost.title)
      ? `The format of this file fixes its columns, so ${quote(lost.title)} cannot be chosen.`
      : `There is no column ${quote(lost.title)}. The columns are ${listTitles(titles)}.`;
    throw new ArpError("BAD_USER_INPUT", message, "columns");
  }
}

/** What `read` understands of a file. A refusal becomes part of it, so that the user can see what to correct. */
export async function previewReading(
  choices: ReadingChoices,
  read: (log: ReadingLog) => Promise<unknown>,
): Promise<Reading> {
  const log = new ReadingLog(choices);
  try {
    await read(log);
    return { ...log.reading, refusal: null };
  } catch (error) {
    if (!(error instanceof ArpError) || error.code === "DATABASE_UNAVAILABLE") throw error;
    return { ...log.reading, refusal: error.message };
  }
}
