import { memo, useMemo, useState, type ReactNode } from "react";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { Columns, Panel } from "../../ui/layout.tsx";
import { seriesStylesOf } from "../../../shared/figures/series-style.ts";
import { LOST_MARK } from "../../../shared/reports/figure-table.ts";
import { Loading, Notice } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import { Answer } from "./answer.tsx";
import { BoxPlots } from "./box-plots.tsx";
import { useChosenExperiments } from "./chosen-experiments.ts";
import styles from "./comparison.module.css";
import { Controls, SeriesFilters } from "./controls.tsx";
import { Convergence } from "./convergence.tsx";
import { Ecdf } from "./ecdf.tsx";
import { Ranks } from "./ranks.tsx";
import { Sweeps } from "./sweeps.tsx";
import { Tables } from "./tables.tsx";
import { TakeOut } from "./take-out.tsx";
import { TooLarge } from "./too-large.tsx";
import { COMPARISON, DEFAULT_VIEW, lostRunsOf, readView, type ComparisonData, type View } from "./view.ts";

const Views = memo(function Views({ figures, view }: { figures: ComparisonData; view: View }): ReactNode {
  // Styles are assigned before any filter, so that hiding one series does not restyle the others.
  const allStyles = useMemo(() => {
    const cells = figures.rows.flatMap((row) => row.cells);
    const lost = new Set(cells.filter((cell) => lostRunsOf(cell) > 0).map(({ seriesId }) => seriesId));
    return seriesStylesOf(figures.availableSeries).map((one) =>
      lost.has(one.id) ? { ...one, label: one.label + LOST_MARK } : one,
    );
  }, [figures]);
  const seriesStyles = useMemo(
    () => allStyles.filter((seriesStyle) => figures.series.some(({ id }) => id === seriesStyle.id)),
    [allStyles, figures],
  );
  const props = { figures, seriesStyles };
  // While results come in, the texts keep room for their caveats, so that nothing below them jumps.
  const [isGrowing] = useState(figures.countedRuns < figures.plannedRuns);
  return (
    <div className={styles.views} data-growing={isGrowing || undefined}>
      <Answer figures={figures}>
        <TakeOut figures={figures} view={view} />
      </Answer>
      {!view.input.report && (
        <>
          <Controls {...props} view={view} />
          <SeriesFilters figures={figures} seriesStyles={allStyles} view={view} />
        </>
      )}
      <Sweeps figures={figures} />
      <Tables {...props} view={view} />
      <Columns minRem={32}>
        <Ranks {...props} view={view} />
        <Convergence {...props} view={view} />
        <BoxPlots {...props} />
        <Ecdf {...props} view={view} />
      </Columns>
    </div>
  );
});

/** `experiments` are ids with commas between them. */
export function Comparison({ experiments }: { experiments: string }): ReactNode {
  const { params } = useUrl();
  const view = useMemo(() => readView(experiments.split(","), params), [experiments, params]);
  return <ComparisonView view={view} />;
}

export function ComparisonView({ view }: { view: View }): ReactNode {
  const { params, setParams } = useUrl();
  const { input, curve, withPaper } = view;
  // A comparison is costly, so it is fetched again only when this cheap summary of its experiments has changed.
  const { data: known, error: failure } = useChosenExperiments(input.experiments);
  const { data, error } = useQuery(
    COMPARISON,
    known || failure ? { input, curve, withPaper } : null,
    String(JSON.stringify(known)),
  );
  if (error?.code === "LIMIT_EXCEEDED") return <TooLarge input={input} message={error.message} />;
  if (error) {
    const resettable = Object.keys(DEFAULT_VIEW).some((name) => params.has(name));
    return (
      <Notice
        tone="bad"
        actions={resettable && <Button onClick={() => setParams(DEFAULT_VIEW)}>Reset the view</Button>}
      >
        {error.message}
      </Notice>
    );
  }
  return data ? (
    <Views figures={data.comparison} view={view} />
  ) : (
    <Panel>
      <Loading rows={10} />
    </Panel>
  );
}
