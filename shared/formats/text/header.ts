// Which line of a text is the header, and what parts its cells. The rows below it are the evidence.
import { DELIMITERS, splitCells, type Delimiter } from "./cells.ts";
import { isFiller, type Line } from "./lines.ts";
import { hasWidthOf, HEAD_LINES, type Header } from "./table.ts";

/** The title given to the first column of R's `write.table`, which has none. */
const ROW_NAMES = "row names";
/** Rows enough to try a delimiter on. */
const SAMPLE_ROWS = 30;
/** A line with fewer commas than this may be a sentence. */
const MIN_EVIDENT_COLUMNS = 3;
/** After the last title, as in `M[deg]   (epoch: MJD 60819 for all)`. */
const EPOCH_REMARK = /\s(?:# [^,;\t|#]*|[([][^()[\]]*[)\]]\s*)$/;
/** Any other remark may be a title too, so the rows decide. */
const REMARK = /\s(?:#\s|\((?=[^()]*[\s:=])).*$/;

/**
 * The line and the delimiter that give the most known columns, if that is two or more. Of several that give as many,
 * the one that most rows fit.
 */
export function findHeader(
  lines: readonly Line[],
  countKnown: (titles: readonly string[]) => number,
): Header | null {
  let best: Header[] = [];
  let bestCount = 1;
  for (const delimiter of DELIMITERS) {
    for (const line of lines.slice(0, HEAD_LINES)) {
      for (const cells of titleCells(titlesOf(line), delimiter)) {
        const count = countKnown(cells);
        if (count <= 1 || count < bestCount) continue;
        const header = { line: line.number, cells, delimiter };
        if (delimiter === " " && cutsThroughTitles(header, line, lines)) continue;
        if (count > bestCount) [best, bestCount] = [[], count];
        if (best.length === 0 || best[0].line === line.number) best.push(header);
      }
    }
  }
  if (best.length === 0) return null;
  const rows = rowsBelow(best[0].line, lines);
  const fits = best.map((header) => countFitting(header, rows));
  return withRowNames(best[fits.indexOf(Math.max(...fits))], lines);
}

/** For a table whose titles are not known: the first line of words that the rows below it fit. */
export function findAnyHeader(lines: readonly Line[]): Header | null {
  for (const line of lines.slice(0, HEAD_LINES)) {
    const rows = rowsBelow(line.number, lines);
    for (const delimiter of DELIMITERS) {
      const cells = splitCells(titlesOf(line), delimiter) ?? [];
      const isWords =
        cells.filter((cell) => /^\P{N}*\p{L}/u.test(cell)).length > Math.max(1, cells.length / 2);
      const header = { line: line.number, cells, delimiter };
      if (isWords && 2 * countFitting(header, rows) > rows.length && /\d/.test(rows[0])) return header;
    }
  }
  return null;
}

/** NumPy writes its header as a comment, and MATLAB's comments start with %. */
function titlesOf({ text }: Line): string {
  const titles = text.replace(/^(?:#+|%(?= )) */, "");
  return titles.replace(EPOCH_REMARK, (remark) => (/epoch.*\d{4}/i.test(remark) ? "" : remark));
}

/** Between spaces, `a (AU)` is still one title, and so is `mean anomaly` if wider gaps part the titles. */
function titleCells(text: string, delimiter: Delimiter): string[][] {
  if (delimiter !== " ") return [splitCells(text, delimiter) ?? []];
  return [...new Set([text, text.replace(REMARK, "")])].flatMap((titles) => [
    splitCells(titles.replace(/\s(?=[([])/g, ""), delimiter) ?? [],
    titles.trim().split(/\s{2,}|\t/),
  ]);
}

function rowsBelow(header: number, lines: readonly Line[]): string[] {
  const start = lines.findIndex(({ number }) => number === header) + 1;
  return lines
    .slice(start, start + SAMPLE_ROWS)
    .map(({ text }) => text)
    .filter((text) => !isFiller(text));
}

function countFitting(header: Header, rows: readonly string[]): number {
  return rows.filter((text) => hasWidthOf(splitCells(text, header.delimiter) ?? [], header)).length;
}

/** Long titles hold words such as "in" and "a", which pass for titles if the line is cut at its spaces. */
function cutsThroughTitles(spaced: Header, line: Line, lines: readonly Line[]): boolean {
  const rows = rowsBelow(line.number, lines);
  const fitting = countFitting(spaced, rows);
  return DELIMITERS.some((delimiter) => {
    const cells = splitCells(titlesOf(line), delimiter) ?? [];
    return (
      delimiter !== " " &&
      cells.length >= MIN_EVIDENT_COLUMNS &&
      countFitting({ ...spaced, cells, delimiter }, rows) > Math.max(fitting, rows.length / 2)
    );
  });
}

/** R and pandas give no title to the names of rows. R quotes both, and in print the names stand left of every title. */
function withRowNames(header: Header, lines: readonly Line[]): Header {
  const rows = rowsBelow(header.line, lines);
  const titles = lines.find(({ number }) => number === header.line)?.text ?? "";
  const opensWithName = (text: string): boolean =>
    titles.startsWith('"')
      ? text.startsWith('"')
      : header.delimiter === " " &&
        text.length === titles.length &&
        /^\S/.test(text) &&
        text.indexOf(" ") < titles.search(/\S/);
  const hasRowNames =
    rows.length > 0 &&
    rows.every((text) => {
      const cells = splitCells(text, header.delimiter) ?? [];
      return opensWithName(text) && cells.length === header.cells.length + 1 && cells.at(-1) !== "";
    });
  return hasRowNames ? { ...header, cells: [ROW_NAMES, ...header.cells] } : header;
}
