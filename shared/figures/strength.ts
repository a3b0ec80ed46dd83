// Figure 2 of Santucci (2024), with the β that its experiments use added.
import type { EChartsOption } from "echarts";
import { skewedS } from "../algorithms/tabu-insertion.ts";
import { axis, frame, line, type Theme } from "./parts.ts";
import { seriesStylesOf, type SeriesStyle } from "./series-style.ts";

const CURVE_POINTS = 200;

/** The curves are not algorithms, and only borrow four colours that are easy to tell apart. */
export const STRENGTH_STYLES = seriesStylesOf([
  { id: "1", label: "β = 1", algorithm: "fat-rls" },
  { id: "2", label: "β = 2", algorithm: "cego" },
  { id: "3", label: "β = 3", algorithm: "umm" },
  { id: "1.2", label: "β = 1.2, as in the experiments", algorithm: "gnn" },
]);

export function strengthFigure(theme: Theme, styles: readonly SeriesStyle[]): EChartsOption {
  const shares = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => step / CURVE_POINTS);
  return {
    ...frame(theme),
    xAxis: { type: "value", min: 0, max: 1, ...axis(theme, "x", "Share of the budget spent, p") },
    yAxis: { type: "value", min: 0, max: 1, ...axis(theme, "y", "s(p)") },
    series: styles.map((style) =>
      line(
        theme,
        style,
        shares.map((p) => [p, skewedS(p, Number(style.id))]),
      ),
    ),
  };
}
