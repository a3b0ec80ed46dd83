// Users' text reaches ECharts only through functions and DOM nodes. In a string formatter it would be read as a
// template or as HTML, and beside a `rich` style as markup.
import type { EChartsOption, LineSeriesOption, TooltipComponentOption, XAXisComponentOption } from "echarts";
import { pluralise } from "../format.ts";
import type { SeriesStyle } from "../series-style.ts";
import type { Theme } from "../theme.ts";
import styles from "./chart.module.css";

/** A chart for a theme: it is drawn in the page's, and again when it is saved. */
export type Drawing = (theme: Theme) => EChartsOption;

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

interface TooltipRow {
  readonly label: string;
  readonly value: string;
  readonly seriesStyle?: SeriesStyle;
}

interface TooltipContent {
  readonly title: string;
  readonly rows: readonly TooltipRow[];
}

function element(tag: string, ...children: (string | Node)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function tooltipElement({ title, rows }: TooltipContent, themeName: Theme["name"]): HTMLElement {
  const lines = rows.map(({ label, value, seriesStyle }) => {
    const dot = element("i");
    if (seriesStyle) dot.style.background = seriesStyle.colour[themeName];
    return element("div", seriesStyle ? dot : "", element("span", label), element("b", value));
  });
  const tip = element("div", element("strong", title), ...lines);
  tip.className = styles.tip;
  tip.role = "tooltip";
  return tip;
}

/** `describe` is given the index of the point under the pointer. */
export function tooltip(
  { name, token }: Theme,
  pointer: "line" | "shadow",
  describe: (index: number) => TooltipContent,
): TooltipComponentOption {
  return {
    trigger: "axis",
    confine: true,
    transitionDuration: 0,
    backgroundColor: token("surface"),
    borderColor: token("line"),
    axisPointer: {
      type: pointer,
      lineStyle: { color: token("line-strong") },
      shadowStyle: { color: token("muted"), opacity: 0.08 },
    },
    formatter: (points) => tooltipElement(describe([points].flat()[0].dataIndex), name),
  };
}

export function evaluationsAxis(theme: Theme, budget: number): XAXisComponentOption {
  return { type: "value", min: 0, max: budget, minInterval: 1, ...axis(theme, "x", "Evaluations") };
}

export function evaluationsTitle(count: number): string {
  return `After ${pluralise(count, "evaluation")}`;
}
