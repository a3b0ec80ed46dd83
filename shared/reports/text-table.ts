import { csvLine } from "../formats/csv.ts";
import { digitsOf, marksOf, type Figure, type TextTable } from "./figure-table.ts";
import { latexTable } from "./latex-table.ts";

export type TableFormat = "TEXT" | "MARKDOWN" | "CSV" | "LATEX";

export function renderTable(table: TextTable, format: TableFormat): string {
  return { TEXT: plain, MARKDOWN: markdown, CSV: csv, LATEX: latexTable }[format](table);
}

/** For a terminal. The digits of a column line up, whatever marks follow them. */
function plain({ caption, corner, columns, rows }: TextTable): string {
  const shown = columns.map((name, column) => {
    const figures = rows.map((row) => row.figures[column]);
    const marks = figures.map((figure) => (figure ? marksOf(figure) + (figure.bold ? " *" : "") : ""));
    const room = Math.max(0, ...marks.map(({ length }) => length));
    return [
      name,
      ...figures.map((figure, row) => (figure ? digitsOf(figure) : "–") + marks[row].padEnd(room)),
    ];
  });
  const grid = [[corner, ...rows.map(({ name }) => name)], ...shown].map((texts, column) => {
    const width = Math.max(...texts.map(({ length }) => length));
    return texts.map((text) => (column === 0 ? text.padEnd(width) : text.padStart(width)));
  });
  const lines = grid[0].map((_, row) =>
    grid
      .map((texts) => texts[row])
      .join("  ")
      .trimEnd(),
  );
  return `${caption}\n\n${lines.join("\n")}\n`;
}

export function markdownText(text: string): string {
  // An underscore within a word, as in 30_42, is no emphasis.
  return text.replace(/\s+/g, " ").replace(/[\\`*[\]<>|&~$#]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

function markdown({ caption, corner, columns, rows }: TextTable): string {
  const show = (figure: Figure | null): string => {
    if (!figure) return "–";
    return (figure.bold ? `**${digitsOf(figure)}**` : digitsOf(figure)) + marksOf(figure);
  };
  const grid = [
    [corner, ...columns].map(markdownText),
    ...rows.map((row) => [markdownText(row.name), ...row.figures.map(show)]),
  ];
  const widths = grid[0].map((_, column) => Math.max(3, ...grid.map((cells) => cells[column].length)));
  const rule = widths.map((width, column) =>
    column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`,
  );
  const lines = grid
    .toSpliced(1, 0, rule)
    .map((cells) =>
      cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))),
    )
    .map((cells) => `| ${cells.join(" | ")} |\n`);
  return `${markdownText(caption)}\n\n${lines.join("")}`;
}

/** Marks get columns of their own, so that the figures stay numbers. */
function csv({ corner, columns, rows }: TextTable): string {
  const marked = columns.map((_, column) =>
    rows.some(({ figures }) => figures[column]?.mark ?? figures[column]?.bold),
  );
  const lossy = [...columns.keys()].filter((column) => rows.some(({ figures }) => figures[column]?.lostRuns));
  const header = [
    ...columns.flatMap((name, column) => (marked[column] ? [name, `${name} mark`] : [name])),
    ...lossy.map((column) => `${columns[column]} failed or cancelled runs`),
  ];
  const words = { "▲": "baseline better", "▽": "baseline worse" };
  const body = rows.map(({ name, figures }) => [
    name,
    ...figures.flatMap((figure, column) => {
      const value = figure?.value == null ? null : Number(digitsOf(figure));
      return marked[column]
        ? [value, figure?.mark ? words[figure.mark] : figure?.bold ? "best" : null]
        : [value];
    }),
    ...lossy.map((column) => figures[column]?.lostRuns ?? 0),
  ]);
  return [[corner, ...header], ...body].map(csvLine).join("");
}
