// The critical-difference diagram.
import type { CustomSeriesOption, EChartsOption } from "echarts";
import { axis, frame, LETTER_PX, marker, withStyles, type Theme } from "./parts.ts";
import type { SeriesStyle } from "./series-style.ts";

const ROW_PX = 28;
const BAR_GAP_PX = 9;
const AXIS_PX = 44;

interface Friedman {
  readonly ranks: readonly { seriesId: string; meanRank: number }[];
  readonly groups: readonly (readonly string[])[];
}

type Ranked = readonly (readonly [{ meanRank: number }, SeriesStyle])[];

/** A line from each name to its rank on the axis, and between axis and names a bar for each group of ranks. */
function connectors(theme: Theme, ranked: Ranked, bars: readonly number[][]): CustomSeriesOption {
  return {
    type: "custom",
    id: "connectors",
    silent: true,
    tooltip: { show: false },
    data: ranked.length > 0 ? [[1, 0]] : [],
    renderItem: (_, { coord }) => ({
      type: "group",
      children: [
        ...ranked.map(([{ meanRank }, { colour, dash }], row) => {
          const [x, y] = coord([meanRank, row]);
          const points = [
            [coord([1, row])[0] - 10, y],
            [x, y],
            [x, AXIS_PX],
          ];
          const style = {
            stroke: colour[theme.name],
            fill: "none",
            lineWidth: 1.5,
            lineDash: dash.map((px) => px / 2),
          };
          return { type: "polyline" as const, shape: { points }, style };
        }),
        ...bars.map((ranks, bar) => {
          const [from, to] = [Math.min(...ranks), Math.max(...ranks)].map((rank) => coord([rank, 0])[0]);
          const shape = {
            x: from - 5,
            y: AXIS_PX + (bar + 1) * BAR_GAP_PX,
            width: to - from + 10,
            height: 4,
            r: 2,
          };
          return { type: "rect" as const, shape, style: { fill: theme.token("ink") } };
        }),
      ],
    }),
  };
}

const barsPxOf = (friedman: Friedman | null): number => ((friedman?.groups.length ?? 0) + 1) * BAR_GAP_PX;

export function ranksHeightPx(friedman: Friedman | null, rows: number): number {
  return AXIS_PX + barsPxOf(friedman) + ROW_PX * rows;
}

export function ranksFigure(
  theme: Theme,
  seriesStyles: readonly SeriesStyle[],
  friedman: Friedman | null,
  maxLabelPx = 200,
): EChartsOption {
  const barsPx = barsPxOf(friedman);
  const ranked = withStyles(friedman?.ranks ?? [], seriesStyles);
  const rankOf = new Map(friedman?.ranks.map(({ seriesId, meanRank }) => [seriesId, meanRank]));
  const bars = friedman?.groups.map((ids) => ids.map((id) => rankOf.get(id) ?? NaN)) ?? [];
  const labelPx = Math.min(
    maxLabelPx,
    12 + LETTER_PX * Math.max(4, ...ranked.map(([, { label }]) => label.length)),
  );
  const rows = {
    type: "category" as const,
    inverse: true,
    data: ranked.map(([, { id }]) => id),
    ...axis(theme, "y", ""),
    splitLine: { show: false },
  };
  return {
    ...frame(theme),
    grid: { ...frame(theme).grid, left: labelPx + 18, right: 52, top: AXIS_PX + barsPx, bottom: 8 },
    xAxis: {
      type: "value",
      min: 1,
      max: Math.max(2, ranked.length),
      minInterval: 1,
      position: "top",
      offset: barsPx,
      ...axis(theme, "x", "Mean rank, 1 is best"),
      axisTick: { show: true },
    },
    yAxis: [
      {
        ...rows,
        axisLabel: {
          color: theme.token("ink"),
          margin: 16,
          width: labelPx,
          overflow: "break",
          interval: 0,
          formatter: (_: string, row: number) => ranked[row][1].label,
        },
      },
      {
        ...rows,
        axisPointer: { show: false },
        axisLabel: {
          color: theme.token("ink"),
          margin: 16,
          interval: 0,
          formatter: (_: string, row: number) => ranked[row][0].meanRank.toFixed(2),
        },
      },
    ],
    series: [
      connectors(theme, ranked, bars),
      {
        type: "scatter",
        id: "ranks",
        symbolSize: 10,
        z: 3,
        data: ranked.map(([{ meanRank }, seriesStyle], row) => ({
          value: [meanRank, row],
          ...marker(theme, seriesStyle),
        })),
      },
    ],
  };
}
