// All that a paper takes from a comparison: its tables, its figures, the runs behind them, and a document that shows them.
import { text } from "node:stream/consumers";
import { zipSync } from "fflate";
import { latexText } from "../../../../shared/reports/latex-text.ts";
import type { ThreadPool } from "../../../platform/threads/pool.ts";
import { allCaveats } from "../../comparison/caveats.ts";
import type { Comparison } from "../../comparison/comparison.ts";
import { queryText } from "../../comparison/query-text.ts";
import { summaryOf } from "../../comparison/summary.ts";
import { tableOf } from "../../comparison/table.ts";
import { writeTable } from "../../comparison/text-tables.ts";
import { runsCsv } from "./csv.ts";
import { figureFiles, figuresOf, type CurveChoices, type NamedFigure } from "./figures/figures.ts";

export interface FileChoices extends CurveChoices {
  readonly withPaper?: boolean | null;
}

export async function paperZip(
  comparison: Comparison,
  choices: FileChoices,
  threads: ThreadPool,
): Promise<Uint8Array> {
  const table = await tableOf(comparison);
  const kinds = ["ARPD", "MEAN", "BEST", ...(table.ranking ? (["RANKS"] as const) : [])] as const;
  const files: [string, string | Uint8Array][] = [];
  for (const kind of kinds) {
    const write = (format: "LATEX" | "CSV"): Promise<string> =>
      writeTable(comparison, kind, format, choices.withPaper ?? false, false);
    files.push(
      [`${kind.toLowerCase()}.tex`, await write("LATEX")],
      [`${kind.toLowerCase()}.csv`, await write("CSV")],
    );
  }
  const figures = await figuresOf(comparison, choices);
  const [runs, ...drawn] = await Promise.all([
    text(runsCsv(comparison)),
    ...figures.map(({ name, figure }) => figureFiles(threads, name, figure)),
  ]);
  const { name = "", notes = "" } = comparison.origin.report ?? {};
  const opening = [name, ...notes.split("\n")].filter((line) => line.trim());
  const paragraphs = [...opening, await summaryOf(comparison), ...allCaveats(comparison, table)];
  const tables = kinds.map((kind) => kind.toLowerCase());
  files.push(
    ...drawn.flat(),
    ["runs.csv", runs],
    ["results.tex", document(paragraphs, tables, figures, queryText(comparison, choices.withPaper ?? false))],
  );
  const entries = files.map(([name, content]) => [
    name,
    typeof content === "string" ? Buffer.from(content) : content,
  ]);
  // Compressing would hold up the API, and the files are small.
  return zipSync(Object.fromEntries(entries), { level: 0 });
}

function document(
  paragraphs: readonly string[],
  tables: readonly string[],
  figures: readonly NamedFigure[],
  query: string,
): string {
  const shown = figures.map(({ name, caption }) =>
    [
      "\\begin{figure}[p]",
      "  \\centering",
      `  \\includegraphics[width=85mm,height=0.6\\textheight,keepaspectratio]{${name}.pdf}`,
      `  \\caption{${latexText(caption)}}`,
      "\\end{figure}",
    ].join("\n"),
  );
  return [
    asComment(`Written by arplab. Compile it with pdflatex. This query gives the same numbers:\n${query}`),
    "\\documentclass{article}",
    "\\usepackage{amssymb,booktabs,graphicx}",
    "% Names of algorithms and instances cannot always be hyphenated.",
    "\\sloppy",
    "\\begin{document}",
    "\\suppressfloats[t]",
    ...paragraphs.map((paragraph) => `\\noindent ${latexText(paragraph)}\\par\\medskip`),
    ...tables.map((name) => `\\input{${name}.tex}`),
    // LaTeX holds back only so many floats.
    ...shown.map((figure, at) => (at % 8 === 0 ? `\\clearpage\n${figure}` : figure)),
    "\\end{document}\n",
  ].join("\n");
}

export function asComment(lines: string): string {
  return lines.replace(/^/gm, "% ");
}
