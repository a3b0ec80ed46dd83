// The figures over evaluations.
import type { CustomSeriesOption, EChartsOption } from "echarts";
import type { Improvement } from "../problem/improvement.ts";
import { axis, evaluationsAxis, frame, line, withStyles, type Theme } from "./parts.ts";
import type { SeriesStyle } from "./series-style.ts";

type Point = [number, number];
type Values = readonly number[];

interface Convergence {
  readonly evaluations: Values;
  readonly relative: boolean;
  readonly bands: readonly {
    seriesId: string;
    lowerQuartile: Values;
    median: Values;
    upperQuartile: Values;
  }[];
}

interface SingleRun {
  readonly seriesId: string;
  readonly improvements: readonly Improvement[];
}

/** More bands than this hide one another, so only that of a highlighted series shows. */
export const MAX_BANDS = 4;

/** Shapes that stay out of the tooltip. One datum holds their range, which is all that the axes need to know. */
function backdrop(
  id: string,
  type: "polygon" | "polyline",
  shapes: Point[][],
  style: object,
): CustomSeriesOption {
  const values = shapes.flat().map(([, value]) => value);
  const range = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  return {
    type: "custom",
    id,
    data: shapes.length > 0 ? [[0, ...range]] : [],
    encode: { x: 0, y: [1, 2] },
    clip: true,
    silent: true,
    tooltip: { show: false },
    renderItem: (_, { coord }) => ({
      type: "group",
      children: shapes.map((points) => ({
        type,
        shape: { points: points.map((point) => coord(point)) },
        style,
      })),
    }),
  };
}

function staircase({ improvements }: SingleRun, budget: number): Point[] {
  const within = improvements.filter(({ evaluation }) => evaluation <= budget);
  return within.flatMap(({ evaluation, value }, index): Point[] => [
    [evaluation, value],
    [within[index + 1]?.evaluation ?? budget, value],
  ]);
}

export function convergenceFigure(
  theme: Theme,
  styles: readonly SeriesStyle[],
  { evaluations, relative, bands }: Convergence,
  singleRuns: readonly SingleRun[] = [],
  highlighted: string | null = null,
): EChartsOption {
  const last = evaluations[evaluations.length - 1];
  const along = (values: Values): Point[] => values.map((value, index) => [evaluations[index], value]);
  return {
    ...frame(theme),
    xAxis: evaluationsAxis(theme, last),
    yAxis: {
      type: "value",
      scale: true,
      ...axis(theme, "y", relative ? "Above the reference, %" : "Best value, km/s"),
    },
    series: withStyles(bands, styles).flatMap(([band, style]) => {
      const colour = style.colour[theme.name];
      const outline = [...along(band.lowerQuartile), ...along(band.upperQuartile).reverse()];
      // A hidden band still holds the axis still.
      const opacity =
        highlighted === null ? (bands.length > MAX_BANDS ? 0 : 0.14) : highlighted === style.id ? 0.25 : 0;
      const stairs = (relative ? [] : singleRuns)
        .filter(({ seriesId }) => seriesId === style.id)
        .map((run) => staircase(run, last));
      return [
        line(theme, style, along(band.median)),
        backdrop(`band-${style.id}`, "polygon", [outline], { fill: colour, opacity }),
        backdrop(`runs-${style.id}`, "polyline", stairs, {
          stroke: colour,
          fill: "none",
          lineWidth: 0.75,
          opacity: 0.35,
        }),
      ];
    }),
  };
}

export function ecdfFigure(
  theme: Theme,
  styles: readonly SeriesStyle[],
  { evaluations, curves }: { evaluations: Values; curves: readonly { seriesId: string; share: Values }[] },
): EChartsOption {
  return {
    ...frame(theme),
    xAxis: evaluationsAxis(theme, evaluations[evaluations.length - 1]),
    yAxis: { type: "value", min: 0, max: 100, ...axis(theme, "y", "Targets reached, %") },
    series: withStyles(curves, styles).map(([{ share }, style]) =>
      line(
        theme,
        style,
        share.map((value, index) => [evaluations[index], 100 * value]),
      ),
    ),
  };
}
