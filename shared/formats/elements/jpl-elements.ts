// JPL's ELEMENTS.NUMBR, .UNNUM and .COMET. Their widths vary by year, so the rule under the header gives them.
import { isFiller, looksLikeData, type Line } from "../text/lines.ts";
import { invalidFile } from "../text/refusal.ts";
import { mapColumns, type Columns } from "./columns.ts";
import { byLines, type ElementRow, type Format, type RowCells, type RowSource } from "./source.ts";

const HEADER =
  /^ *(?:Num +Name|Designation) +Epoch +(?:a +e +i +w +Node +M +H +G|q +e +i +w +Node +Tp) +Ref\s*$/i;
const RULE = /^-+(?: -+)+\s*$/;
/** What the titles leave unsaid. */
const UNITS: Record<string, string> = { epoch: "MJD", i: "deg", w: "deg", node: "deg", m: "deg", tp: "cal" };

interface Layout {
  readonly columns: Columns;
  /** Where the epoch starts and the last number ends, from 0, and how many numbers there are. */
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

export const jplElements: Format = (head) => {
  const lines = head.lines.map(({ text }) => text).filter((text) => text.trim() !== "");
  const isTable = lines.some((text, at) => layoutOf(text, lines[at + 1] ?? ""));
  return isTable ? byLines(new JplSource()) : null;
};

function layoutOf(header: string, rule: string): Layout | null {
  if (!RULE.test(rule) || !HEADER.test(header)) return null;
  const spans = [...rule.matchAll(/-+/g)].map(({ 0: dashes, index }) => [index, index + dashes.length]);
  const titles = spans.map(([start, end]) => header.slice(start, end).trim());
  const first = titles.findIndex((title) => /^epoch$/i.test(title));
  const numbers = titles.slice(first, -1);
  if (first < 0 || numbers.join() !== header.slice(spans[first][0]).trim().split(/ +/).slice(0, -1).join())
    return null;
  return {
    columns: mapColumns(
      ["Name", ...numbers],
      ["", ...numbers.map((title) => UNITS[title.toLowerCase()] ?? "")],
    ),
    start: spans[first][0],
    end: spans[spans.length - 2][1],
    count: numbers.length,
  };
}

class JplSource implements RowSource<Line[]> {
  readonly format = "jpl-elements";
  private header = "";
  /** That of the last header, since the three tables may have been joined. */
  private layout: Layout | null = null;

  push(lines: Line[]): ElementRow[] {
    return lines.flatMap((line) => {
      const { number, text } = line;
      const { layout } = this;
      if (HEADER.test(text)) this.header = text;
      else if (RULE.test(text)) this.layout = layoutOf(this.header, text) ?? layout;
      else if (!isFiller(text) && (layout || looksLikeData(text)))
        return { line: number, cut: () => cut(line, layout) };
      return [];
    });
  }
}

/** Only the name is cut by place. The numbers are parted at spaces, so that one may outgrow its column. */
function cut({ number, text }: Line, layout: Layout | null): RowCells {
  if (!layout) throw invalidFile(`Line ${number}: The row stands above the header. Move it or remove it.`);
  const { columns, start, end, count } = layout;
  const numbers = text.slice(start).trim().split(/\s+/).slice(0, count);
  // With a value left out, the reference would move into the place of the last.
  const isWhole = numbers.length === count && numbers.slice(1).every((cell) => /[.,]/.test(cell));
  if (isWhole && text.length >= end && text[start - 1] === " ")
    return { cells: [text.slice(0, start).trim(), ...numbers], columns };
  throw invalidFile(
    `Line ${number}: The row lacks a number, or does not line up with the dashes under the header. Copy it again with its spacing.`,
  );
}
