// A figure as a file: on white, with a legend of its own, and at the width of a journal's column.
import { init } from "./echarts.ts";
import { LETTER_PX, line, type Drawing, type Theme } from "./parts.ts";
import { forPrint, type SeriesStyle } from "./series-style.ts";

/** In a column of 85 mm, 12 px of this width come to 8 pt. */
export const COLUMN_PX = 360;
const PLOT_HEIGHT_PX = 250;
const KEY = { widthPx: 30, gapPx: 8, linePx: 13 };
const KEY_PX = KEY.widthPx + 2 * KEY.gapPx;

const TOKENS: Record<string, string> = {
  font: "Arial, Helvetica, sans-serif",
  surface: "#ffffff",
  ink: "#000000",
  muted: "#222222",
  line: "#dddddd",
  "line-strong": "#777777",
};
const PRINT: Theme = { name: "light", token: (name) => TOKENS[name] ?? TOKENS.ink };

export interface PrintedFigure {
  readonly svg: string;
  readonly widthPx: number;
  readonly heightPx: number;
}

/** Breaks at spaces where it can. */
function inLines(text: string, letters: number): string[] {
  return text.match(new RegExp(`\\S.{0,${letters - 1}}(?= |$)|\\S{${letters}}`, "gu")) ?? [text];
}

/** The rows are laid out here, because the plot must know where the legend ends. An empty name starts a new row. */
function legendRows(labels: readonly string[][], roomPx: number): { names: string[]; heightPx: number } {
  const names: string[] = [];
  let [usedPx, heightPx] = [Infinity, 0];
  labels.forEach((lines, index) => {
    const widthPx = lines.length > 1 ? roomPx : KEY_PX + LETTER_PX * lines[0].length;
    if (usedPx + widthPx > roomPx) {
      if (index > 0) names.push("");
      [usedPx, heightPx] = [0, heightPx + KEY.gapPx + KEY.linePx * lines.length];
    }
    usedPx += widthPx;
    names.push(String(index));
  });
  return { names, heightPx };
}

/** `legend` may be empty, for a figure that names its series itself. */
export function printFigure(
  drawing: Drawing,
  legend: readonly SeriesStyle[],
  { widthPx = COLUMN_PX, heightPx = PLOT_HEIGHT_PX } = {},
): PrintedFigure {
  const styles = forPrint(legend);
  const option = drawing(PRINT, styles);
  const labels = styles.map(({ label }) => inLines(label, Math.floor((widthPx - KEY_PX) / LETTER_PX)));
  const rows = legendRows(labels, widthPx);
  // ECharts draws a legend's keys for series, so each gets one with no data.
  const keys = styles.map((style, index) => ({
    ...line(PRINT, style, []),
    id: `key-${index}`,
    name: String(index),
  }));
  const size = { width: widthPx, height: heightPx + rows.heightPx };
  const chart = init(null, null, { renderer: "svg", ssr: true, ...size });
  chart.setOption({
    ...option,
    tooltip: undefined,
    backgroundColor: TOKENS.surface,
    ...(styles.length > 0 && {
      grid: { ...option.grid, top: 14 + rows.heightPx },
      legend: {
        ...{ top: 2, left: 2, padding: 2, itemWidth: KEY.widthPx, itemHeight: 8, itemGap: KEY.gapPx },
        data: rows.names,
        formatter: (name: string) => labels[Number(name)].join("\n"),
        textStyle: { color: TOKENS.ink, lineHeight: KEY.linePx },
      },
    }),
    series: [...[option.series ?? []].flat(), ...keys],
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return { svg, widthPx, heightPx: size.height };
}
