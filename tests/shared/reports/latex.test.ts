import { expect, test } from "vitest";
import { latexTable } from "../../../shared/reports/latex-table.ts";
import { latexText } from "../../../shared/reports/latex-text.ts";

test.each([
  ["(μ+λ)-EA", "($\\mu$+$\\lambda$)-EA"],
  ["µ ≤ 2", "$\\mu$ $\\leq$ 2"],
  ["López-Iba\u0301ñez", "L\\'{o}pez-Ib\\'{a}\\~{n}ez"],
  ["中🚀", "{[}U+4E2D]{[}U+1F680]"],
  ["＼x", "\\textbackslash{}x"],
])("%s is written as %s", (text, latex) => {
  expect(latexText(text)).toBe(latex);
});

test("every character comes out as ASCII", () => {
  const all = Array.from({ length: 0x3000 }, (_, code) => String.fromCodePoint(code)).join(" ");
  expect(latexText(all)).toMatch(/^[ -~]+$/);
});

test("a table too large for a page goes on in further parts, and loses no figure", () => {
  const columns = Array.from({ length: 20 }, (_, column) => `FAT-RLS informed, ${column}`);
  const rows = Array.from({ length: 70 }, (_, row) => ({
    name: `30_${row}`,
    figures: columns.map((_, column) => ({ value: 20 * row + column, decimals: 3 })),
  }));
  const latex = latexTable({ caption: "Values", corner: "Instance", columns, rows });
  expect(
    latex
      .match(/\d+\.000/g)
      .map(Number)
      .sort((a, b) => a - b),
  ).toEqual([...Array(1400).keys()]);
  expect(latex.match(/\\begin\{table\}/g).length).toBeGreaterThan(1);
  expect(latex.match(/\\caption/g)).toHaveLength(1);
});
