// Which sheets of a workbook are read. A text file counts as one sheet.
import { ArpError, quote } from "../errors.ts";
import { formatCount } from "../limits.ts";
import { listTitles, type ReadingLog } from "./reading.ts";
import { looksLikeData, withHead } from "./text/lines.ts";
import { HEAD_LINES } from "./text/table.ts";

const UNWORKED_FORMULAS =
  "The sheet has formulas that were never worked out, which are read as empty or 0. Recalculate it in a spreadsheet, and save it.";

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly hiddenRows: number;
  /** As a library writes them: their results are missing, or 0. */
  readonly hasUnworkedFormulas: boolean;
  /** Tab-separated, with a line for each row. */
  text(): AsyncIterable<string>;
}

/** The text of a file, piece by piece, or the sheets of a workbook, all at once. */
export type FileText = AsyncIterable<string | readonly Sheet[]>;

export interface TableKind {
  /** Whether a text that starts with `head` has all the columns that are needed, or some, or is no such table. */
  fit(head: string): "whole" | "partly" | "none";
  /** Is shown each visible sheet that holds no table, such as one of settings. */
  checkRemarks?(head: string): void;
  /** Reads one table. It returns true to leave the rest unread. */
  read(chunks: AsyncIterable<string>, sheet: string | null): Promise<boolean | void>;
}

export async function readTables(file: FileText, log: ReadingLog, kind: TableKind): Promise<void> {
  const source = file[Symbol.asyncIterator]();
  try {
    const first = await source.next();
    if (!first.done && typeof first.value !== "string") await readSheets(first.value, log, kind);
    else if (log.choices.sheets?.length)
      throw new ArpError("BAD_USER_INPUT", "The file is not a workbook, so it has no sheets.", "sheets");
    else await kind.read(resumed(first, source), null);
  } catch (error) {
    if (error instanceof ArpError) log.checkChoicesWereUsed();
    throw error;
  } finally {
    await source.return?.();
  }
  log.checkChoicesWereUsed();
}

async function* resumed(
  first: IteratorResult<unknown>,
  rest: AsyncIterator<unknown>,
): AsyncGenerator<string> {
  for (let next = first; !next.done; next = await rest.next()) yield next.value as string;
}

async function readSheets(sheets: readonly Sheet[], log: ReadingLog, kind: TableKind): Promise<void> {
  log.reading.sheets = sheets.map(({ name, hidden }) => ({ name, hidden, read: false }));
  const named = log.choices.sheets?.map((name) => sheetNamed(sheets, name)) ?? [];
  const chosen = named.length > 0 ? [...new Set(named)] : await chooseSheets(sheets, log, kind);
  for (const sheet of chosen) log.reading.sheets[sheets.indexOf(sheet)].read = true;
  for (const sheet of chosen) {
    log.place = sheets.length > 1 ? `Sheet ${quote(sheet.name)}: ` : "";
    if (sheet.hiddenRows > 0) {
      log.warn(
        `Rows that are hidden or filtered out are read too: ${formatCount(sheet.hiddenRows)} here. To leave them out, delete them.`,
      );
    }
    if (sheet.hasUnworkedFormulas) log.warn(UNWORKED_FORMULAS);
    try {
      if (await kind.read(sheet.text(), sheet.name)) break;
    } catch (error) {
      if (!(error instanceof ArpError)) throw error;
      const mayChoose = sheets.length > 1 && named.length === 0 && !error.message.includes("--sheet");
      const others = mayChoose
        ? ` To read only some of the sheets ${namesOf(sheets)}, choose them (--sheet).`
        : "";
      const cause = sheet.hasUnworkedFormulas ? ` ${UNWORKED_FORMULAS}` : "";
      throw new ArpError(error.code, log.place + error.message + cause + others, error.field);
    }
  }
  log.place = "";
}

function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const key = (text: string): string => text.trim().toLowerCase();
  const sheet = sheets.find((one) => one.name === name) ?? sheets.find((one) => key(one.name) === key(name));
  if (sheet) return sheet;
  const message = `There is no sheet ${quote(name)}. The sheets are ${namesOf(sheets)}.`;
  throw new ArpError("BAD_USER_INPUT", message, "sheets");
}

/** Every visible sheet with a whole table. Failing that, the one whose refusal will say most. */
async function chooseSheets(sheets: readonly Sheet[], log: ReadingLog, kind: TableKind): Promise<Sheet[]> {
  if (sheets.length <= 1) return [...sheets];
  const groups: Record<string, Sheet[]> = { whole: [], partly: [], numbers: [], hidden: [], text: [] };
  for (const sheet of sheets) {
    const head = await headOf(sheet);
    const fit = kind.fit(head);
    if (sheet.hidden) groups.hidden.push(...(fit === "whole" ? [sheet] : []));
    else if (fit !== "none") groups[fit].push(sheet);
    else if (head.split("\n", HEAD_LINES).some(looksLikeData)) groups.numbers.push(sheet);
    else if (head.trim() !== "") {
      groups.text.push(sheet);
      log.place = `Sheet ${quote(sheet.name)}: `;
      kind.checkRemarks?.(head);
      log.place = "";
    }
  }
  const { whole, partly, numbers, hidden, text } = groups;
  const chosen = whole.length > 0 ? whole : [[...partly, ...numbers, ...hidden, ...text, ...sheets][0]];
  if (chosen.length > 1)
    log.warn(
      `The sheets ${namesOf(chosen)} are read as one table. To read only some, choose them (--sheet).`,
    );
  if (chosen[0].hidden)
    log.warn(`The sheet ${namesOf(chosen)} is hidden. It is read since no other has a table.`);
  for (const sheet of [...partly, ...numbers, ...hidden].filter((one) => !chosen.includes(one))) {
    const reason = sheet.hidden
      ? "it is hidden"
      : "its table lacks columns that are needed, or has other titles";
    log.warn(`The sheet ${quote(sheet.name)} is not read: ${reason}. To read it, choose it (--sheet).`);
  }
  return chosen;
}

async function headOf(sheet: Sheet): Promise<string> {
  for await (const head of withHead(sheet.text())) return head;
  return "";
}

function namesOf(sheets: readonly Sheet[]): string {
  return listTitles(sheets.map(({ name }) => name));
}
