import type { ReactNode } from "react";
import { PAPER_OBJECTIVE } from "../../../shared/paper/tables.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { pluralise, fixed, pValue } from "../../ui/format.ts";
import { Card, Columns } from "../../ui/layout.tsx";
import styles from "./comparison.module.css";
import { CopyTable } from "./copy-table.tsx";
import { SeriesTable, type Cell } from "./series-table.tsx";
import type { ComparisonInput, ComparisonData, ViewProps } from "./view.ts";

const MARKS = { BASELINE_BETTER: "▲", BASELINE_WORSE: "▽", NO_DIFFERENCE: "" };

function arpdCell({ arpd, test, runs, plannedRuns }: Cell): ReactNode {
  const basis = runs < plannedRuns ? `${runs}/${plannedRuns} runs` : pluralise(runs, "run");
  return (
    <div
      data-partial={runs < plannedRuns || undefined}
      title={test ? `${basis}, effect size A12 = ${fixed(test.a12, 2)}` : basis}
    >
      {test && (
        <span className={styles.mark} data-verdict={test.verdict}>
          {MARKS[test.verdict]}
        </span>
      )}
      {fixed(arpd, 2)}
      <small>{test ? pValue(test.adjustedPValue) : plannedRuns > 0 && basis}</small>
    </div>
  );
}

function bestCell({ best, isBest, mean, standardDeviation, runs, plannedRuns }: Cell): ReactNode {
  return (
    <div data-partial={runs < plannedRuns || undefined}>
      {isBest ? <strong className={styles.best}>{fixed(best, 1)}</strong> : fixed(best, 1)}
      <small>{standardDeviation !== null && `${fixed(mean)} ± ${fixed(standardDeviation)}`}</small>
    </div>
  );
}

function referenceNote(
  { rows, series, objective }: ComparisonData,
  input: ComparisonInput,
  cited: boolean,
): string {
  const inPaper = rows.filter(({ instance }) => PAPER_INSTANCES.includes(instance)).length;
  if (input.reference === "TABLE" || objective !== PAPER_OBJECTIVE || inPaper === 0)
    return "The reference is the row's best value, in km/s.";
  const elsewhere = inPaper < rows.length ? ", or the row's best on other instances" : "";
  if (new Set(series.map(({ setting }) => setting)).size === 1)
    return `The reference is the best value of Santucci (2024) in this setting${elsewhere}, in km/s.`;
  const caveat =
    " The references differ: the paper measures each setting from its own best. Choose one setting to match it.";
  return `The reference is the best value of Santucci (2024) in either setting${elsewhere}, in km/s.${cited ? caveat : ""}`;
}

export function Tables({ figures, seriesStyles, input }: ViewProps & { input: ComparisonInput }): ReactNode {
  const { rows, standings, baseline, evaluations, excluded } = figures;
  const cited = seriesStyles.map(
    (_, column) => input.reference === "PAPER" && rows.some(({ cells }) => cells[column].paper),
  );
  const citedCount = cited.filter(Boolean).length;
  const after = `after ${pluralise(evaluations, "evaluation")}`;
  const shared = { figures, seriesStyles, cited };
  return (
    <Columns minRem={Math.max(24, 6 + 4.9 * seriesStyles.length + 3.75 * citedCount)}>
      <Card
        title="ARPD"
        hint={`How far the mean is above the reference ${after}, %`}
        actions={<CopyTable input={input} kind="ARPD" />}
        note={`▲ ${baseline?.label ?? "The baseline"} is significantly better, ▽ significantly worse (Mann-Whitney U${input.holm ? ", Holm-corrected" : ""}, level 0.05). ${referenceNote(figures, input, citedCount > 0)}`}
      >
        <SeriesTable
          {...shared}
          label="ARPD"
          about={({ referenceValue }) => `ref. ${fixed(referenceValue, 1)}`}
          ours={arpdCell}
          paper={({ arpd }) => fixed(arpd, 2)}
          total={["Mean", (column) => fixed(standings[column].meanArpd, 2)]}
        />
      </Card>
      <Card
        title="Best values"
        hint={`The lowest value of any run ${after}, km/s`}
        actions={<CopyTable input={input} kind="BEST" />}
        note={`Each row's lowest value is bold. Below each value is the mean ± standard deviation. Values in italics are provisional: some runs have not completed. The mean ARPD and the ranks use only the instances that every algorithm has run.${excluded.length > 0 ? " The planner is left out, because it has no evaluation budget." : ""}`}
      >
        <SeriesTable
          {...shared}
          label="Best values"
          about={({ size }) => `n = ${size}`}
          ours={bestCell}
          paper={({ best }) => fixed(best, 1)}
          total={["Times best", (column) => rows.filter(({ cells }) => cells[column].isBest).length]}
        />
      </Card>
    </Columns>
  );
}
