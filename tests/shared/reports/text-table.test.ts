import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { renderTable } from "../../../shared/reports/text-table.ts";

const table = {
  caption: "▲ means 5% better",
  corner: "Instance",
  columns: ["=SUM(A1)", "a|b \\input{x} <i>"],
  rows: [
    {
      name: "30_42",
      figures: [
        { value: 1.234, decimals: 2, bold: true },
        { value: 10, decimals: 1, mark: "▲" },
      ],
    },
    { name: "[x]\ny", figures: [null, { value: -2, decimals: 1, mark: "▽" }] },
  ],
};

test("Markdown keeps names as text", () => {
  expect(renderTable(table, "MARKDOWN").split("\n").slice(2, 6)).toEqual([
    "| Instance | =SUM(A1) | a\\|b \\\\input{x} \\<i\\> |",
    "| -------- | -------: | --------------------: |",
    "| 30_42    | **1.23** |                10.0 ▲ |",
    "| \\[x\\] y  |        – |                -2.0 ▽ |",
  ]);
});

test("CSV keeps figures as numbers and lets no formula out", () => {
  expect(parse(renderTable(table, "CSV"))).toEqual([
    ["Instance", "'=SUM(A1)", "'=SUM(A1) mark", table.columns[1], `${table.columns[1]} mark`],
    ["30_42", "1.23", "best", "10", "baseline better"],
    ["[x]\ny", "", "", "-2", "baseline worse"],
  ]);
});

test("LaTeX lets no command out", () => {
  const latex = renderTable(table, "LATEX");
  expect(latex).toContain("\\caption{$\\blacktriangle$ means 5\\% better}");
  expect(latex).toContain("a\\textbar{}b \\textbackslash{}input\\{x\\} \\textless{}i\\textgreater{} \\\\");
  expect(latex).toContain("30\\_42 & \\textbf{1.23} & 10.0 $\\blacktriangle$ \\\\");
  expect(latex).toContain("{[}x] y & -- & -2.0 $\\triangledown$ \\\\");
});
