import { useCallback, useMemo, type ReactNode } from "react";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import type { Drawing } from "../../ui/chart/parts.ts";
import { Columns } from "../../ui/layout.tsx";
import { seriesStylesOf } from "../../ui/series-style.ts";
import { drawSweep } from "./sweep-drawing.ts";
import type { Sweep } from "./sweep-fragment.ts";
import type { ComparisonData } from "./view.ts";

function SweepChart({ sweep }: { sweep: Sweep }): ReactNode {
  const seriesStyles = useMemo(
    () => seriesStylesOf(sweep.lines.map(({ label }) => ({ id: label, label, algorithm: sweep.algorithm }))),
    [sweep],
  );
  const drawing = useCallback<Drawing>(
    (theme) => drawSweep(theme, sweep, seriesStyles),
    [sweep, seriesStyles],
  );
  return (
    <ChartCard
      title={`Sweep of ${sweep.parameter}`}
      hint="Mean ARPD, with 95% confidence intervals"
      drawing={drawing}
      seriesStyles={seriesStyles}
      waiting={sweep.instances.length === 0 && "No instance has a run for every value yet"}
      note={sweep.caption}
    />
  );
}

export function Sweeps({ figures }: { figures: ComparisonData }): ReactNode {
  if (figures.sweeps.length === 0) return null;
  return (
    <Columns minRem={32}>
      {figures.sweeps.map((sweep) => (
        <SweepChart key={`${sweep.algorithm} ${sweep.parameter}`} sweep={sweep} />
      ))}
    </Columns>
  );
}
