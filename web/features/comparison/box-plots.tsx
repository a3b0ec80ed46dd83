import { useCallback, type ReactNode } from "react";
import { boxesFigure, sizesOf } from "../../../shared/figures/boxes.ts";
import { withStyles, type Drawing } from "../../../shared/figures/parts.ts";
import { ChartCard } from "../../ui/chart/chart-card.tsx";
import { tooltip } from "../../ui/chart/tooltip.ts";
import { fixed } from "../../ui/format.ts";
import { waitingText, type ViewProps } from "./view.ts";

export function BoxPlots({ figures, seriesStyles }: ViewProps): ReactNode {
  const drawing = useCallback<Drawing>(
    (theme, styles) => {
      const { boxes, rows } = figures;
      const sizes = sizesOf(boxes.length > 0 ? boxes : rows);
      return {
        ...boxesFigure(theme, styles, sizes, boxes),
        tooltip: tooltip(theme, "shadow", (index) => ({
          title: `${sizes[index]} asteroids: median (quartiles)`,
          rows: withStyles(
            boxes.filter(({ size }) => size === sizes[index]),
            styles,
          ).map(([box, seriesStyle]) => ({
            seriesStyle,
            label: seriesStyle.label,
            value: `${fixed(box.median, 1)}% (${fixed(box.lowerQuartile, 1)} to ${fixed(box.upperQuartile, 1)})`,
          })),
        })),
      };
    },
    [figures],
  );
  return (
    <ChartCard
      title="Spread by size"
      hint="Box plots of every run's deviation"
      drawing={drawing}
      seriesStyles={seriesStyles}
      note={figures.boxesCaption}
      waiting={waitingText(figures)}
    />
  );
}
