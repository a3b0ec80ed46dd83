import { memo, useMemo, type ReactNode } from "react";
import { useQuery } from "../../api/use-query.ts";
import { Button } from "../../ui/button.tsx";
import { Columns, Panel } from "../../ui/layout.tsx";
import { looksOf } from "../../ui/series-look.ts";
import { Loading, Notice } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import { BoxPlots } from "./box-plots.tsx";
import { Controls, Selection } from "./controls.tsx";
import { Convergence } from "./convergence.tsx";
import { Ecdf } from "./ecdf.tsx";
import { Ranks } from "./ranks.tsx";
import { Tables } from "./tables.tsx";
import { COMPARISON, DEFAULT_VIEW, readView, type Figures, type View } from "./view.ts";

const Views = memo(function Views({ figures, view }: { figures: Figures; view: View }): ReactNode {
  // Looks are dealt before any filter, so that hiding one series does not restyle the others.
  const allLooks = useMemo(() => looksOf(figures.availableSeries), [figures]);
  const looks = useMemo(
    () => allLooks.filter((look) => figures.series.some(({ id }) => id === look.id)),
    [allLooks, figures],
  );
  const props = { figures, looks };
  return (
    <>
      <Controls {...props} view={view} />
      <Selection figures={figures} looks={allLooks} view={view} />
      <Tables {...props} input={view.input} />
      <Columns minRem={32}>
        <Convergence {...props} view={view} />
        <BoxPlots {...props} />
        <Ecdf {...props} view={view} />
        <Ranks {...props} />
      </Columns>
    </>
  );
});

interface ComparisonProps {
  /** Ids with commas between them. */
  readonly experiments: string;
  /** Changes when there are new results. */
  readonly cue: string;
}

export function Comparison({ experiments, cue }: ComparisonProps): ReactNode {
  const { params, setParams } = useUrl();
  const view = useMemo(() => readView(experiments.split(","), params), [experiments, params]);
  const { data, refusal } = useQuery(COMPARISON, { input: view.input, curve: view.curve }, cue);
  if (refusal) {
    const resettable = Object.keys(DEFAULT_VIEW).some((name) => params.has(name));
    return (
      <Notice
        tone="bad"
        actions={resettable && <Button onClick={() => setParams(DEFAULT_VIEW)}>Reset the view</Button>}
      >
        {refusal.message}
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
