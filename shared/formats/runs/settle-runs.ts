// What the rows of a file amount to: traces or final results. It is judged for each algorithm, on all its runs.
import { ArpError, quote } from "../../errors.ts";
import { formatCount } from "../../limits.ts";
import { columnFlag, IGNORE, listTitles, type ReadingLog } from "../reading.ts";
import { invalidFile } from "../text/refusal.ts";
import type { RunColumns } from "./columns.ts";
import { configurationOf, describeRun, type ImportedRun } from "./imported-run.ts";
import { EVERY_EVALUATION, tellRunsApart, type RunBuilder } from "./run-builder.ts";
import { keyOf } from "./titles.ts";
import { onlyImproves, type UnknownColumns } from "./unknown-columns.ts";

/** Random tours improve so many times in a row in one run of 40,000. */
const SURE_IMPROVEMENTS = 7;
/** And so many times in one run of 720. */
const SUSPECT_IMPROVEMENTS = 5;

export interface Evidence {
  readonly columns: RunColumns;
  readonly unknown: UnknownColumns;
  readonly log: ReadingLog;
}

/** In the order of `builders`. */
export function settleRuns(builders: readonly RunBuilder[], evidence: Evidence): ImportedRun[] {
  const groups = new Map<string, RunBuilder[]>();
  for (const builder of builders) {
    const key = configurationOf(builder.identity);
    if (!groups.get(key)?.push(builder)) groups.set(key, [builder]);
  }
  const built = new Map<RunBuilder, ImportedRun>();
  for (const group of groups.values()) {
    const runs = isFinal(group, evidence.columns) ? finalResults(group, evidence) : traces(group, evidence);
    group.forEach((builder, at) => built.set(builder, runs[at]));
  }
  const runs = builders.map((builder) => built.get(builder) as ImportedRun);
  warnOfStatuses(builders, runs, evidence);
  return runs;
}

function isFinal(group: readonly RunBuilder[], columns: RunColumns): boolean {
  const single = group.filter(({ lines }) => lines.length === 1);
  if (!columns.has("evaluation")) return 2 * single.length > group.length;
  // A lone row that says that it is the first evaluation is a whole trace.
  return (
    2 * single.filter(({ numbers }) => numbers[0] > 1).length > group.length / 2 &&
    2 * single.length > group.length
  );
}

function finalResults(group: readonly RunBuilder[], { columns, log }: Evidence): ImportedRun[] {
  const [first] = group;
  const name = quote(first.identity.label ?? first.identity.algorithm);
  const complete = group.filter(({ status }) => !status.stopped(columns.titleOf("status")));
  const counts = new Set(complete.map(({ numbers }) => numbers[0]));
  const counted = columns.countsEvaluations && counts.size === 1 ? [...counts][0] : null;
  const stated = group.find(({ details }) => details.budget)?.details.budget ?? counted;
  if (stated) {
    return group.map((run) => {
      const budget = run.details.budget || stated;
      if (columns.countsEvaluations && run.numbers[0] > budget) {
        throw invalidFile(
          `Line ${run.lines[0]}: The run of ${describeRun(run.identity)} made ${formatCount(run.numbers[0])} evaluations, ` +
            `more than its budget of ${formatCount(budget)}. Correct either, or ignore the count (${columnFlag(IGNORE, columns.titleOf("evaluation"))}).`,
        );
      }
      return { ...run.buildFinal(columns, budget), ...(budget === 1 && { finalAt: null }) };
    });
  }
  // A heuristic that builds one tour has no budget, and gives the same result every time.
  const results = new Set(group.map(({ identity, values }) => `${values[0]} ${identity.instance}`));
  const isOneTour = results.size === new Set(group.map(({ identity }) => identity.instance)).size;
  const isGreedy = first.identity.algorithm === "gnn";
  if (!columns.has("evaluation") && (isGreedy || (isOneTour && !isBest(columns)))) {
    if (!isGreedy)
      log.warn(
        `Each run of ${name} has one row, which is taken as its only evaluation. If it is a final result, give the budget (--budget).`,
      );
    return group.map((run) => ({ ...run.buildTrace(columns), budget: null }));
  }
  const strangers = columns.unknown.map((at) => columns.titleOf(at));
  throw new ArpError(
    "INVALID_FILE",
    `Line ${first.lines[0]}: The runs of ${name} have one row each, so these seem to be final results, but no budget is stated. ` +
      "Give the number of evaluations that a run was allowed, with the import (--budget) or in a column named budget: 1 if it tried only this tour." +
      (strangers.length > 0
        ? ` If it is among ${listTitles(strangers)}, say which (--column budget=TITLE).`
        : ""),
    "budget",
  );
}

function traces(group: readonly RunBuilder[], { columns, unknown, log }: Evidence): ImportedRun[] {
  const longest = group.reduce((most, run) => (run.lines.length > most.lines.length ? run : most));
  const start = `Line ${longest.lines[0]}: The run of ${describeRun(longest.identity)}`;
  const isCounted = columns.has("evaluation");
  if (!isCounted) checkRowCount(longest, start, columns);
  unknown.check(group);
  const runs = group.map((run) => run.buildTrace(columns));

  const rises = ({ values }: RunBuilder): boolean => values.some((value, at) => value > values[at - 1]);
  if (!isCounted && isBest(columns) && group.some(rises)) {
    throw invalidFile(
      `Column ${quote(columns.titleOf("value"))} rises within a run, so its rows seem to be the results of several runs. ${tellRunsApart(columns)}`,
    );
  }
  const isLong = longest.lines.length > SUSPECT_IMPROVEMENTS;
  const improvements = group.reduce(
    (sum, { values }) => sum + values.filter((value, at) => value < values[at - 1]).length,
    0,
  );
  if (improvements >= SUSPECT_IMPROVEMENTS && group.every(onlyImproves) && !columns.countsEvaluations) {
    const message = `${start} improves on every row, so the file seems to hold only improvements, or to be sorted by value. ${EVERY_EVALUATION} If these are all the evaluations, number them in a column named evaluation.`;
    if (!isCounted && improvements >= SURE_IMPROVEMENTS) throw invalidFile(message);
    log.warn(message);
  } else if (!columns.countsEvaluations && isLong && !group.some(rises)) {
    log.warn(
      `${start} never gets worse, as if each row held the best of a generation, but each counts as one evaluation. ${EVERY_EVALUATION}`,
    );
  } else if (!isCounted && isLong && improvements === 0) {
    log.warn(
      `${start} never improves on the row before, so the file seems to be sorted by value. Number the rows in a column named evaluation.`,
    );
  }

  const { budget } = longest.details;
  const length = runs[group.indexOf(longest)].values.length;
  // The greedy heuristic builds one tour, whatever its experiment's budget.
  const shouldSpendIt = longest.identity.algorithm !== "gnn" && runs.some(({ stopped }) => !stopped);
  if (budget && (length > budget || (length < budget && shouldSpendIt)))
    log.warn(
      `${start} is the longest, with ${formatCount(length)} evaluations, but its budget is ${formatCount(budget)}.`,
    );
  return columns.isBudgetGuessed && columns.has("budget")
    ? runs.map((run) => ({ ...run, budget: null }))
    : runs;
}

/** With no counter, the budget is all that says how many rows a run should have. */
function checkRowCount(run: RunBuilder, start: string, columns: RunColumns): void {
  const [rows, { budget }] = [run.lines.length, run.details];
  if (!budget || (2 * rows > budget && rows < 2 * budget) || run.status.stopped(columns.titleOf("status")))
    return;
  const cause =
    rows > budget
      ? "It seems to be several runs."
      : "Its rows seem to be the final results of several runs, or only its improvements.";
  throw invalidFile(
    `${start} has ${formatCount(rows)} rows, but a budget of ${formatCount(budget)}. ${cause} ${tellRunsApart(columns)} ` +
      "If the rows are all its evaluations, number them in a column named evaluation.",
  );
}

function isBest(columns: RunColumns): boolean {
  return /best|final/.test(keyOf(columns.titleOf("value")));
}

function warnOfStatuses(
  builders: readonly RunBuilder[],
  runs: readonly ImportedRun[],
  { columns, log }: Evidence,
): void {
  const stopped = builders.filter((_, at) => runs[at].stopped);
  const complete = builders.filter((_, at) => !runs[at].stopped);
  const title = quote(columns.titleOf("status"));
  if (stopped.length > 0) {
    log.warn(
      `Runs that did not complete count as failed or cancelled: ${formatCount(stopped.length)} here, ` +
        `with the status ${listTitles([...new Set(stopped.map(({ status }) => status.word))])}.`,
    );
  }
  const mixed = complete.find(({ status }) => status.doubtfulWord);
  if (mixed) {
    log.warn(
      `Column ${title} changes within the run of ${describeRun(mixed.identity)}, and says ${quote(mixed.status.doubtfulWord ?? "")} on the way. The run counts as completed.`,
    );
  }
  const silent = complete.find(({ status }) => status.word === "");
  if (silent && builders.some(({ status }) => status.word !== ""))
    log.warn(
      `Column ${title} is empty for the run of ${describeRun(silent.identity)}. Such a run counts as completed.`,
    );
}
