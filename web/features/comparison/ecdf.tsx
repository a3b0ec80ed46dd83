import { useCallback, type ReactNode } from "react";
import { ecdfFigure } from "../../../shared/figures/curves.ts";
import { withStyles, type Drawing } from "../../../shared/figures/parts.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { evaluationsTitle, tooltip } from "../../ui/chart/tooltip.ts";
import { fixed } from "../../ui/format.ts";
import { CurveInstance } from "./curve-instance.tsx";
import { waitingText, type View, type ViewProps } from "./view.ts";

export function Ecdf({ figures, seriesStyles, view }: ViewProps & { view: View }): ReactNode {
  const drawing = useCallback<Drawing>(
    (theme, styles) => ({
      ...ecdfFigure(theme, styles, figures.ecdf),
      tooltip: tooltip(theme, "line", (index) => ({
        title: evaluationsTitle(figures.ecdf.evaluations[index]),
        rows: withStyles(figures.ecdf.curves, styles).map(([{ share }, seriesStyle]) => ({
          seriesStyle,
          label: seriesStyle.label,
          value: `${fixed(100 * share[index], 1)}%`,
        })),
      })),
    }),
    [figures],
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
