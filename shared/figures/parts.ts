// Each figure is described once, as an ECharts option, for the dashboard and for files alike.
// Users' text reaches ECharts only through functions and DOM nodes. In a string formatter it would be read as a
// template or as HTML, and beside a `rich` style as markup.
import type { EChartsOption, LineSeriesOption, XAXisComponentOption } from "echarts";
import type { SeriesStyle } from "./series-style.ts";

export interface Theme {
  readonly name: "light" | "dark";
  /** The value of one of the dashboard's tokens, such as `ink` or `font`. */
  readonly token: (name: string) => string;
}

/** A figure in a theme. `styles` are those of its series, which differ between the screen and print. */
export type Drawing = (theme: Theme, styles: readonly SeriesStyle[]) => EChartsOption;

/** At least the mean width of a letter in a figure. */
export const LETTER_PX = 6.8;

type Axis = Pick<
  XAXisComponentOption,
  "name" | "nameLocation" | "nameGap" | "nameTextStyle" | "axisLine" | "splitLine"
> & {
  axisTick: { show: boolean };
  axisLabel: { color: string; hideOverlap: boolean };
};

export function frame({ token }: Theme): EChartsOption {
  return {
    animation: false,
    textStyle: { fontFamily: token("font"), fontSize: 12 },
    // Fixed margins, so that the plot stays put when live data changes the width of a label.
    grid: { left: 60, right: 20, top: 12, bottom: 44, outerBoundsMode: "none" },
  };
}

export function axis({ token }: Theme, direction: "x" | "y", name: string): Axis {
  return {
    name,
    nameLocation: "middle",
    nameGap: direction === "x" ? 28 : 46,
    nameTextStyle: { color: token("muted") },
    axisLine: { show: direction === "x", onZero: false, lineStyle: { color: token("line-strong") } },
    axisTick: { show: false },
    axisLabel: { color: token("muted"), hideOverlap: true },
    splitLine: { show: direction === "y", lineStyle: { color: token("line") } },
  };
}

export function marker(
  { name, token }: Theme,
  seriesStyle: SeriesStyle,
): { symbol: string; itemStyle: object } {
  const colour = seriesStyle.colour[name];
  return {
    symbol: seriesStyle.marker,
    itemStyle: {
      color: seriesStyle.hollow ? token("surface") : colour,
      borderColor: colour,
      borderWidth: 1.5,
      opacity: 1,
    },
  };
}

const MARKERS_PER_LINE = 5;

export function line(
  theme: Theme,
  seriesStyle: SeriesStyle,
  points: readonly (readonly [number, number])[],
): LineSeriesOption {
  const every = Math.ceil(points.length / MARKERS_PER_LINE);
  return {
    type: "line",
    id: `line-${seriesStyle.id}`,
    ...marker(theme, seriesStyle),
    symbolSize: 7,
    data: points.map((point, index) => ({
      value: [...point],
      symbol: (points.length - 1 - index) % every === 0 ? seriesStyle.marker : "none",
    })),
    lineStyle: {
      color: seriesStyle.colour[theme.name],
      width: 2,
      type: seriesStyle.dash.length > 0 ? seriesStyle.dash : "solid",
    },
    emphasis: { disabled: true },
    z: 3,
  };
}

export function evaluationsAxis(theme: Theme, budget: number): XAXisComponentOption {
  return { type: "value", min: 0, max: budget, minInterval: 1, ...axis(theme, "x", "Evaluations") };
}

/** Pairs a chart's items with their styles. A series with no run has no item. */
export function withStyles<Item extends { seriesId: string }>(
  items: readonly Item[],
  seriesStyles: readonly SeriesStyle[],
): [Item, SeriesStyle][] {
  return items.flatMap((item) =>
    seriesStyles
      .filter(({ id }) => id === item.seriesId)
      .map((seriesStyle): [Item, SeriesStyle] => [item, seriesStyle]),
  );
}
