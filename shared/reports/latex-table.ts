// A table that is too wide or too long for a page of the article class goes on below, or in another float. Scaling it
// would take a further package, and make it too small to read.
import { digitsOf, marksOf, type Figure, type TextTable } from "./figure-table.ts";
import { latexText, widthPt, wrap } from "./latex-text.ts";

/** The text of the article class at 10 pt is 345 pt wide, and holds 57 lines of 8 pt type. */
export const TEXT_WIDTH_PT = 345;
const PAGE_LINES = 52;
const CAPTION_CHARACTERS_PER_LINE = 55;
const MIN_ROWS = 10;
/** LaTeX's own, and the least that still parts two figures. */
const PADDING_PT = { usual: 6, tight: 2.5 };
const MAX_NAME_PT = 110;
const MAX_WORD_PT = 70;

function show(figure: Figure | null): string {
  if (!figure) return "--";
  const digits = latexText(digitsOf(figure));
  return (figure.bold ? `\\textbf{${digits}}` : digits) + latexText(marksOf(figure));
}

function stack(lines: readonly string[], side: "l" | "r"): string {
  const text = lines.map(latexText).join("\\\\");
  return lines.length > 1 ? `\\begin{tabular}[b]{@{}${side}@{}}${text}\\end{tabular}` : text;
}

/** Parts a list into stretches whose sizes add up to at most `room`. */
function pack<Item>(items: readonly Item[], room: number, sizeOf: (item: Item) => number): Item[][] {
  const parts: Item[][] = [[]];
  let used = 0;
  for (const item of items) {
    if ((used += sizeOf(item)) > room && parts[parts.length - 1].length > 0) {
      parts.push([]);
      used = sizeOf(item);
    }
    parts[parts.length - 1].push(item);
  }
  return parts;
}

export function latexTable({ caption, corner, columns, rows }: TextTable): string {
  const widest = (lines: readonly string[]): number =>
    lines.reduce((most, line) => Math.max(most, widthPt(line)), 0);
  const named = rows.map((row) => ({ ...row, lines: wrap(row.name, MAX_NAME_PT) }));
  const namesPt = widest([corner, ...named.flatMap(({ lines }) => lines)]);
  const figuresPt = columns.map((_, column) =>
    widest(
      rows.flatMap(({ figures: { [column]: own } }) =>
        own ? digitsOf(own) + marksOf(own).replace(" ", "") + (own.bold ? "." : "") : [],
      ),
    ),
  );
  const isRoomy =
    columns.reduce(
      (sum, name, column) => sum + Math.max(figuresPt[column], widthPt(name)) + 2 * PADDING_PT.usual,
      namesPt,
    ) <= TEXT_WIDTH_PT;
  const paddingPt = isRoomy ? PADDING_PT.usual : PADDING_PT.tight;
  const heads = columns.map((name, column) => {
    const lines = isRoomy ? [name] : wrap(name, figuresPt[column], MAX_WORD_PT);
    return { column, lines, widthPt: Math.max(figuresPt[column], widest(lines)) + 2 * paddingPt };
  });
  const pageLines = PAGE_LINES - caption.length / CAPTION_CHARACTERS_PER_LINE;

  const line = (cells: string[]): string => `    ${cells.join(" & ")} \\\\`;
  const blocks = pack(heads, TEXT_WIDTH_PT - namesPt, (head) => head.widthPt).flatMap((own) => {
    const headLines = 3 + Math.max(1, ...own.map(({ lines }) => lines.length));
    return pack(named, Math.max(MIN_ROWS, pageLines - headLines), ({ lines }) => lines.length).map(
      (part) => ({
        height: part.reduce((height, { lines }) => height + lines.length, headLines),
        text: [
          `  \\begin{tabular}{@{}l${"r".repeat(own.length)}@{}}`,
          "    \\toprule",
          line([latexText(corner), ...own.map(({ lines }) => stack(lines, "r"))]),
          "    \\midrule",
          ...part.map(({ lines, figures }) =>
            line([stack(lines, "l"), ...own.map(({ column }) => show(figures[column]))]),
          ),
          "    \\bottomrule",
          "  \\end{tabular}",
        ].join("\n"),
      }),
    );
  });
  const floats = pack(blocks, pageLines, ({ height }) => height).map((own, index) =>
    [
      "\\begin{table}",
      "  \\centering",
      index === 0 ? `  \\caption{${latexText(caption)}}` : "  Table \\thetable, continued\\par",
      `  \\smallskip\\footnotesize\\setlength{\\tabcolsep}{${paddingPt}pt}`,
      own.map(({ text }) => text).join("\n  \\par\\medskip\n"),
      "\\end{table}\n",
    ].join("\n"),
  );
  // LaTeX holds back only so many floats.
  return `% Needs \\usepackage{amssymb,booktabs}\n${floats.join(floats.length > 4 ? "\\clearpage\n" : "")}`;
}
