import { memo, useMemo, useState, type ReactNode } from "react";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { Columns, Panel } from "../../ui/layout.tsx";
import { seriesStylesOf } from "../../../shared/figures/series-style.ts";
import { Loading, Notice } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import { Answer } from "./answer.tsx";
import { BoxPlots } from "./box-plots.tsx";
import styles from "./comparison.module.css";
import { Controls, SeriesFilters } from "./controls.tsx";
import { Convergence } from "./convergence.tsx";
import { Ecdf } from "./ecdf.tsx";
import { Ranks } from "./ranks.tsx";
import { Sweeps } from "./sweeps.tsx";
import { Tables } from "./tables.tsx";
import { TooLarge } from "./too-large.tsx";
import { COMPARISON, DEFAULT_VIEW, readView, type ComparisonData, type View } from "./view.ts";

const Views = memo(function Views({ figures, view }: { figures: ComparisonData; view: View }): ReactNode {
  // Styles are assigned before any filter, so that hiding one series does not restyle the others.
  const allStyles = useMemo(() => seriesStylesOf(figures.availableSeries), [figures]);
  const seriesStyles = useMemo(
    () => allStyles.filter((seriesStyle) => figures.series.some(({ id }) => id === seriesStyle.id)),
    [allStyles, figures],
  );
  const props = { figures, seriesStyles };
  // While results come in, the texts keep room for their caveats, so that nothing below them jumps.
  const [isGrowing] = useState(figures.countedRuns < figures.plannedRuns);
  return (
    <div className={styles.views} data-growing={isGrowing || undefined}>
      <Answer figures={figures} />
      <Controls {...props} view={view} />
      <SeriesFilters figures={figures} seriesStyles={allStyles} view={view} />
      <Sweeps figures={figures} />
      <Tables {...props} input={view.input} />
      <Columns minRem={32}>
        <Ranks {...props} input={view.input} />
        <Convergence {...props} view={view} />
        <BoxPlots {...props} />
        <Ecdf {...props} view={view} />
      </Columns>
    </div>
  );
});

interface ComparisonProps {
  /** Ids with commas between them. */
  readonly experiments: string;
  /** Changes when there are new results. */
  readonly refreshKey: string;
}

export function Comparison({ experiments, refreshKey }: ComparisonProps): ReactNode {
  const { params, setParams } = useUrl();
  const view = useMemo(() => readView(experiments.split(","), params), [experiments, params]);
  const { input, curve } = view;
  const { data, error } = useQuery(
    COMPARISON,
    { input, curve, withPaper: input.reference === "PAPER" },
    refreshKey,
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
