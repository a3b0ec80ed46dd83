import type { ReactNode } from "react";
import { LOST_MARK } from "../../../shared/reports/figure-table.ts";
import { pluralise, fixed, pValue } from "../../ui/format.ts";
import { Card, Columns } from "../../ui/layout.tsx";
import styles from "./comparison.module.css";
import { CopyTable } from "./copy-table.tsx";
import { SeriesTable, type Cell } from "./series-table.tsx";
import { lostRunsOf, type View, type ViewProps } from "./view.ts";

const MARKS = { BASELINE_BETTER: "▲", BASELINE_WORSE: "▽", NO_DIFFERENCE: "" };

/** Such a cell is set in italics. */
function isProvisional({ runs, plannedRuns, shortRuns }: Cell): true | undefined {
  return runs < plannedRuns || shortRuns > 0 || undefined;
}

function lostMark(cell: Cell): ReactNode {
  return lostRunsOf(cell) > 0 && LOST_MARK;
}

function arpdCell(cell: Cell): ReactNode {
  const { arpd, test, runs, plannedRuns, shortRuns } = cell;
  const count = runs < plannedRuns ? `${runs}/${plannedRuns} runs` : pluralise(runs, "run");
  const basis = shortRuns > 0 ? `${count}, ${shortRuns} short` : count;
  return (
    <div
      data-partial={isProvisional(cell)}
      title={test ? `${basis}, effect size A12 = ${fixed(test.a12, 2)}` : basis}
    >
      {test && (
        <span className={styles.mark} data-verdict={test.verdict}>
          {MARKS[test.verdict]}
        </span>
      )}
      {fixed(arpd, 2)}
      {lostMark(cell)}
      <small>{test ? pValue(test.adjustedPValue) : plannedRuns > 0 && basis}</small>
    </div>
  );
}

function bestCell(cell: Cell): ReactNode {
  const { best, isBest, mean, standardDeviation } = cell;
  return (
    <div data-partial={isProvisional(cell)}>
      {isBest ? <strong className={styles.best}>{fixed(best, 1)}</strong> : fixed(best, 1)}
      {lostMark(cell)}
      <small>{standardDeviation !== null && `${fixed(mean)} ± ${fixed(standardDeviation)}`}</small>
    </div>
  );
}

export function Tables({ figures, seriesStyles, view }: ViewProps & { view: View }): ReactNode {
  const { rows, standings, baseline, countedRuns } = figures;
  // Until the first run is in, every column keeps its place.
  const columns = [...seriesStyles.keys()]
    .filter(
      (column) =>
        countedRuns === 0 || rows.some(({ cells }) => cells[column].runs + lostRunsOf(cells[column]) > 0),
    )
    .map((column) => ({
      column,
      cited: view.withPaper && rows.some(({ cells }) => cells[column].paper),
    }));
  const shared = { figures, seriesStyles, columns };
  const record = (column: number): string => {
    const { seriesId, wins, ties, losses } = standings[column];
    if (seriesId === baseline?.id) return "baseline";
    return wins + ties + losses > 0 ? `${wins}–${ties}–${losses}` : "";
  };
  return (
    <Columns
      minRem={Math.max(
        24,
        columns.reduce((rem, { cited }) => rem + 4.9 + (cited ? 3.75 : 0), 6),
      )}
    >
      <Card
        title="ARPD"
        hint="How far the mean is above the reference, %. The last row counts wins–ties–losses against the baseline"
        actions={<CopyTable view={view} kind="ARPD" />}
        note={figures.arpdCaption}
      >
        <SeriesTable
          {...shared}
          label="ARPD"
          about={({ referenceValue }) => `ref. ${fixed(referenceValue, 1)}`}
          ours={arpdCell}
          paper={({ arpd }) => fixed(arpd, 2)}
          total={[
            "Mean",
            (column) => (
              <>
                {fixed(standings[column].meanArpd, 2)}
                <small>{record(column)}</small>
              </>
            ),
          ]}
        />
      </Card>
      <Card
        title="Best values"
        hint="The lowest value of any run, over the mean ± standard deviation, km/s"
        actions={<CopyTable view={view} kind="BEST" />}
        note={figures.bestCaption}
      >
        <SeriesTable
          {...shared}
          label="Best values"
          about={({ size }) => pluralise(size, "asteroid")}
          ours={bestCell}
          paper={({ best }) => fixed(best, 1)}
          total={["Times best", (column) => fixed(standings[column].timesBest)]}
        />
      </Card>
    </Columns>
  );
}
