// Users' text goes into DOM nodes. In a string formatter ECharts would read it as a template or as HTML.
import type { TooltipComponentOption } from "echarts";
import type { Theme } from "../../../shared/figures/parts.ts";
import type { SeriesStyle } from "../../../shared/figures/series-style.ts";
import { pluralise } from "../format.ts";
import styles from "./chart.module.css";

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

export function evaluationsTitle(count: number): string {
  return `After ${pluralise(count, "evaluation")}`;
}
