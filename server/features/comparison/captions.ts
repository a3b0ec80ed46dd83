// Every caption, for the dashboard, copied tables and exports alike.
import { formatCount } from "../../../shared/limits.ts";
import { LOST_MARK } from "../../../shared/reports/figure-table.ts";
import { SIGNIFICANCE_LEVEL } from "../../../shared/statistics/pair-test.ts";
import { curveCaveats, poolCaveats, runCaveats } from "./caveats.ts";
import type { Comparison } from "./comparison.ts";
import type { TableKindName } from "./input-types.ts";
import { citedColumns, countLostRuns, type FullTable } from "./table.ts";
import type { Sweep } from "./sweep-types.ts";
import { counted, listed, pText, sentences } from "./wording.ts";

/** The evaluations looked at and the runs' budget are two things, so both are always named. */
export function afterEvaluations({ series, evaluations }: Comparison): string {
  const searches = series.filter(({ constructive }) => !constructive);
  const budgets = [...new Set((searches.length > 0 ? searches : series).map(({ budget }) => budget))].sort(
    (a, b) => a - b,
  );
  const of = budgets.length > 1 ? "budgets" : "a budget";
  return `after ${counted(evaluations, "evaluation")}${budgets.length > 0 ? ` of ${of} of ${listed(budgets.map(formatCount))}` : ""}`;
}

function scope(comparison: Comparison): string {
  const { setting, objective } = comparison;
  return `${afterEvaluations(comparison)}, under ${objective}${setting ? `, ${setting.toLowerCase()} setting` : ""}`;
}

function reference(
  { instances, series }: Comparison,
  rows: readonly number[] = [...instances.keys()],
): string {
  const cited = rows
    .map((row) => instances[row])
    .filter(({ referenceValue }) => referenceValue !== undefined);
  const lowest = "the lowest value of any run shown";
  if (cited.length === 0) return `Measured from ${lowest} on each instance.`;
  const setting = new Set(series.map((one) => one.setting)).size > 1 ? "either" : "this";
  const elsewhere =
    cited.length < rows.length
      ? ` on ${listed(cited.map(({ name }) => name))}, and elsewhere from ${lowest}`
      : "";
  return `Measured from the best value of Santucci (2024) in ${setting} setting${elsewhere}.`;
}

function marks(
  { series, baselineColumn, holm, testsAsInPaper }: Comparison,
  { rows }: FullTable,
): string | false {
  const methods = new Set(rows.flatMap(({ cells }) => cells.flatMap(({ test }) => test?.method ?? [])));
  const tests = [
    methods.has("MANN_WHITNEY") && "Mann-Whitney U",
    methods.has("SIGN") && "exact sign test against a deterministic value",
    holm && "Holm-corrected",
    `level ${SIGNIFICANCE_LEVEL}`,
  ];
  const baseline = `${series[baselineColumn].label} is `;
  return (
    methods.size > 0 &&
    sentences(
      // Beside one's own algorithm, a bare "worse" reads as if it had lost. The paper's tables are about their baseline.
      `▲: ${baseline}significantly better; ▽: ${testsAsInPaper ? "" : baseline}significantly worse (${tests.filter(Boolean).join(", ")}).`,
      testsAsInPaper &&
        series.some(({ deterministic }) => deterministic) &&
        "As in the paper, a deterministic value is copied into a sample, which finds a difference more often than that level allows.",
    )
  );
}

function unequalRuns({ series }: Comparison, { rows }: FullTable): string | false {
  const counts = rows.map(({ cells }) =>
    cells.filter(({ runs }, column) => runs > 0 && !series[column].deterministic).map(({ runs }) => runs),
  );
  const own = counts.find((row) => new Set(row).size > 1);
  return (
    own !== undefined &&
    `The series have from ${Math.min(...own)} to ${Math.max(...own)} runs on an instance, and more runs find lower values.`
  );
}

function lostMark(table: FullTable, consequence: string | false): string | false {
  return (
    countLostRuns(table) > 0 &&
    `${LOST_MARK}: some runs failed or were cancelled${consequence ? `, and ${consequence}` : ""}.`
  );
}

function ranks(comparison: Comparison, table: FullTable): string {
  const { ranking, pool } = table;
  return sentences(
    `Mean rank by mean value on ${counted(pool.rows.length, "instance")}, ${scope(comparison)}; 1 is best.`,
    ranking &&
      pool.rows.length > 1 &&
      `Friedman test: χ² = ${ranking.chiSquare.toFixed(2)}, ${ranking.exactPValue === null ? "" : "exact "}${pText(ranking.exactPValue ?? ranking.pValue)}.`,
    `Pairs are tested by their rank sums, with Holm's correction over all pairs, at level ${SIGNIFICANCE_LEVEL}.`,
    lostMark(
      table,
      ranking?.lead.finding === "LOST_RUNS" && "the first rank is no lead once they count as the worst",
    ),
  );
}

export function tableCaption(
  comparison: Comparison,
  table: FullTable,
  kind: TableKindName,
  withPaper: boolean,
): string {
  return sentences(
    describeTable(comparison, table, kind, withPaper, "bold"),
    ...(kind === "RANKS" ? poolCaveats(comparison, table) : []),
    ...runCaveats(comparison, table),
  );
}

/** The caption without its caveats. */
export function describeTable(
  comparison: Comparison,
  table: FullTable,
  kind: TableKindName,
  withPaper: boolean,
  emphasis: "bold" | "starred",
): string {
  if (kind === "RANKS") return ranks(comparison, table);
  const [title, paper] = {
    ARPD: [
      "Average relative percentage deviation",
      "the means of Santucci (2024), measured from the same value",
    ],
    BEST: ["Best value, km/s,", "Santucci (2024)"],
    MEAN: ["Mean value, km/s,", "derived from the tables of Santucci (2024)"],
  }[kind];
  return sentences(
    `${title} ${scope(comparison)}.`,
    kind === "ARPD" && reference(comparison),
    kind === "BEST" ? `The lowest in each row is ${emphasis}.` : marks(comparison, table),
    kind === "BEST" && unequalRuns(comparison, table),
    lostMark(
      table,
      kind !== "BEST" && "a difference is marked only if it holds with them counted as the worst",
    ),
    withPaper && citedColumns(table).includes(true) && `Paper: ${paper}.`,
  );
}

/** `row` is the one instance drawn, or null for the pool. */
export function chartCaption(
  comparison: Comparison,
  table: FullTable,
  what: string,
  { row, relative, curves }: { row: number | null; relative: boolean; curves: boolean },
): string {
  const rows = row === null ? table.pool.rows : [row];
  const where =
    rows.length === 1
      ? comparison.instances[rows[0]].name
      : `${counted(rows.length, "instance")} of equal weight`;
  return sentences(
    `${what}${rows.length > 0 ? ` on ${where}` : ""}, ${scope(comparison)}.`,
    relative && reference(comparison, rows),
    ...(curves ? curveCaveats(comparison) : []),
    ...(row === null ? poolCaveats(comparison, table) : []),
    ...runCaveats(comparison, table),
  );
}

export function sweepCaption(
  comparison: Comparison,
  table: FullTable,
  sweep: Pick<Sweep, "instances">,
): string {
  const rows = sweep.instances.map((name) => comparison.instances.findIndex((one) => one.name === name));
  const leftOut = comparison.instances.filter((_, row) => !rows.includes(row)).map(({ name }) => name);
  return sentences(
    `Mean ARPD on ${counted(rows.length, "instance")} of equal weight, ${scope(comparison)}.`,
    reference(comparison, rows),
    "The intervals are for these instances, and need two runs on each.",
    rows.length > 0 &&
      leftOut.length > 0 &&
      `Left out because not every value has a run there: ${listed(leftOut)}.`,
    ...runCaveats(comparison, table),
  );
}
