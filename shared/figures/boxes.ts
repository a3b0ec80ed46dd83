import type { CustomSeriesOption, EChartsOption } from "echarts";
import type { Box } from "../statistics/summary.ts";
import { axis, frame, type Theme } from "./parts.ts";
import { MARKER_PATHS, type SeriesStyle } from "./series-style.ts";

export interface SizedBox extends Box {
  readonly seriesId: string;
  readonly size: number;
}

/** In print, more boxes than this in one column are too narrow to tell apart. */
export const BOXES_PER_COLUMN = 25;
const MAX_SLOT_PX = 34;

/** Drawn by hand, because ECharts' own box plot cannot put outliers over their box when boxes stand side by side. */
function boxSeries(
  theme: Theme,
  seriesStyle: SeriesStyle,
  boxes: readonly (Box | undefined)[],
  place: number,
  places: number,
): CustomSeriesOption {
  const colour = seriesStyle.colour[theme.name];
  const stroke = { stroke: colour, lineWidth: 1.25 };
  return {
    type: "custom",
    id: seriesStyle.id,
    encode: { x: 0, y: [1, 2] },
    data: boxes.map((box, group) =>
      box
        ? [group, Math.min(box.lowerWhisker, ...box.outliers), Math.max(box.upperWhisker, ...box.outliers)]
        : [group, "-", "-"],
    ),
    renderItem({ dataIndex }, { coord, getWidth }) {
      const box = boxes[dataIndex];
      if (!box) return null;
      const slotPx = Math.min(MAX_SLOT_PX, (0.8 * (getWidth() - 80)) / boxes.length / places);
      const x = coord([dataIndex, 0])[0] + (place - (places - 1) / 2) * slotPx;
      const y = (percent: number): number => coord([dataIndex, percent])[1];
      const half = 0.36 * slotPx;
      const [top, middle, bottom] = [box.upperQuartile, box.median, box.lowerQuartile].map(y);
      const markerScale = Math.min(1, slotPx / 11);
      return {
        type: "group",
        silent: true,
        children: [
          { type: "line", shape: { x1: x, x2: x, y1: y(box.upperWhisker), y2: top }, style: stroke },
          { type: "line", shape: { x1: x, x2: x, y1: bottom, y2: y(box.lowerWhisker) }, style: stroke },
          {
            type: "rect",
            shape: { x: x - half, y: top, width: 2 * half, height: bottom - top },
            style: {
              ...stroke,
              fill: colour,
              fillOpacity: seriesStyle.hollow ? 0 : 0.25,
              lineDash: seriesStyle.dash.map((px) => px / 2),
            },
          },
          {
            type: "line",
            shape: { x1: x - half, x2: x + half, y1: middle, y2: middle },
            style: { ...stroke, lineWidth: 2 },
          },
          {
            type: "path",
            x,
            y: middle,
            scaleX: markerScale,
            scaleY: markerScale,
            shape: { pathData: MARKER_PATHS[seriesStyle.marker] },
            style: { ...stroke, fill: seriesStyle.hollow ? theme.token("surface") : colour },
          },
          ...box.outliers.map((percent) => ({
            type: "circle" as const,
            shape: { cx: x, cy: y(percent), r: 1.5 },
            style: { fill: colour },
          })),
        ],
      };
    },
  };
}

/** For each size, a box for each series. */
export function boxesFigure(
  theme: Theme,
  styles: readonly SeriesStyle[],
  sizes: readonly number[],
  boxes: readonly SizedBox[],
): EChartsOption {
  return {
    ...frame(theme),
    xAxis: { type: "category", data: [...sizes], ...axis(theme, "x", "Asteroids in the instance") },
    yAxis: { type: "value", ...axis(theme, "y", "Above the reference, %") },
    series: styles.map((style, place) => {
      const own = sizes.map((size) => boxes.find((box) => box.size === size && box.seriesId === style.id));
      return boxSeries(theme, style, own, place, styles.length);
    }),
  };
}

export function sizesOf(items: readonly { size: number }[]): number[] {
  return [...new Set(items.map(({ size }) => size))].sort((a, b) => a - b);
}
