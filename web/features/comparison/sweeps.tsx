import { useCallback, useMemo, type ReactNode } from "react";
import type { Drawing } from "../../../shared/figures/parts.ts";
import { sweepFigure, sweepStyles, sweepValues } from "../../../shared/figures/sweep.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { tooltip } from "../../ui/chart/tooltip.ts";
import { fixed } from "../../ui/format.ts";
import { Columns } from "../../ui/layout.tsx";
import type { Sweep, SweepPoint } from "./sweep-fragment.ts";
import type { ComparisonData } from "./view.ts";

function pointText({ meanArpd, lower, upper }: SweepPoint): string {
  return `${fixed(meanArpd, 2)}%${lower === null ? "" : ` (${fixed(lower, 2)} to ${fixed(upper, 2)})`}`;
}

function SweepChart({ sweep }: { sweep: Sweep }): ReactNode {
  const seriesStyles = useMemo(() => sweepStyles(sweep), [sweep]);
  const drawing = useCallback<Drawing>(
    (theme, styles) => {
      const values = sweepValues(sweep);
      return {
        ...sweepFigure(theme, styles, sweep),
        tooltip: tooltip(theme, "line", (index) => ({
          title: `${sweep.parameter} = ${values[index]}`,
          rows: styles.flatMap((seriesStyle, line) => {
            const point = sweep.lines[line].points.find(
              ({ value, meanArpd }) => value === values[index] && meanArpd !== null,
            );
            // The settings in brackets tell the lines apart, and the tooltip is narrow.
            const label = seriesStyle.label.replace(/^[^ (]+ (?=.*\()/, "");
            return point ? [{ seriesStyle, label, value: pointText(point) }] : [];
          }),
        })),
      };
    },
    [sweep],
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
