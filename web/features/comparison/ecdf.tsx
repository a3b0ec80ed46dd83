import { useCallback, type ReactNode } from "react";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import {
  axis,
  evaluationsAxis,
  evaluationsTitle,
  frame,
  line,
  tooltip,
  type Drawing,
} from "../../ui/chart/parts.ts";
import { fixed } from "../../ui/format.ts";
import { CurveInstance } from "./curve-instance.tsx";
import { waitingText, withStyles, type View, type ViewProps } from "./view.ts";

export function Ecdf({ figures, seriesStyles, view }: ViewProps & { view: View }): ReactNode {
  const drawing = useCallback<Drawing>(
    (theme) => {
      const { evaluations } = figures.ecdf;
      const curves = withStyles(figures.ecdf.curves, seriesStyles);
      return {
        ...frame(theme),
        xAxis: evaluationsAxis(theme, figures.evaluations),
        yAxis: { type: "value", min: 0, max: 100, ...axis(theme, "y", "Targets reached, %") },
        tooltip: tooltip(theme, "line", (index) => ({
          title: evaluationsTitle(evaluations[index]),
          rows: curves.map(([{ share }, seriesStyle]) => ({
            seriesStyle,
            label: seriesStyle.label,
            value: `${fixed(100 * share[index], 1)}%`,
          })),
        })),
        series: curves.map(([{ share }, seriesStyle]) =>
          line(
            theme,
            seriesStyle,
            share.map((value, index) => [evaluations[index], 100 * value]),
          ),
        ),
      };
    },
    [figures, seriesStyles],
  );
  const targets = figures.ecdf.targetsPercent;
  return (
    <ChartCard
      title="ECDF"
      hint={`${targets.length} targets, from ${Math.min(...targets)}% to ${Math.max(...targets)}% above the reference`}
      drawing={drawing}
      seriesStyles={seriesStyles}
      note={figures.ecdf.caption}
      waiting={waitingText(figures, view.curve)}
      controls={<CurveInstance figures={figures} view={view} />}
    />
  );
}
