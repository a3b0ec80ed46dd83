import type { EChartsOption } from "echarts";
import type { SeriesStyle } from "../series-style.ts";
import type { Theme } from "../theme.ts";
import { line, type Drawing } from "./parts.ts";

const WIDTH_PX = 800;
const HEIGHT_PX = 450;
const LEGEND_ROW_PX = 24;
const PNG_SCALE = 3;

/** On the page the legend is HTML. A file needs its own, which ECharts draws for series with no data. */
function withLegend(
  option: EChartsOption,
  theme: Theme,
  seriesStyles: readonly SeriesStyle[],
): EChartsOption {
  const widthPx = seriesStyles.reduce((sum, { label }) => sum + 60 + 7 * label.length, 0);
  const rows = Math.ceil(widthPx / (0.8 * WIDTH_PX));
  const keys = seriesStyles.map((seriesStyle, index) => ({
    ...line(theme, seriesStyle, []),
    id: `key-${index}`,
    name: String(index),
  }));
  return {
    ...option,
    grid: { ...option.grid, top: 20 + rows * LEGEND_ROW_PX },
    legend: {
      top: 8,
      itemWidth: 32,
      itemHeight: 9,
      data: keys.map(({ name }) => name),
      formatter: (name) => seriesStyles[Number(name)].label,
      textStyle: { color: theme.token("ink") },
    },
    series: [...[option.series ?? []].flat(), ...keys],
  };
}

async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(WIDTH_PX * PNG_SCALE, HEIGHT_PX * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Draws it again at one size, so that a file does not depend on the window that it came from. */
export async function saveChart(
  title: string,
  format: "svg" | "png",
  drawing: Drawing,
  theme: Theme,
  seriesStyles: readonly SeriesStyle[],
): Promise<void> {
  const { init } = await import("./echarts.ts");
  const host = document.createElement("div");
  const chart = init(host, null, { renderer: "svg", width: WIDTH_PX, height: HEIGHT_PX });
  chart.setOption({
    ...withLegend(drawing(theme), theme, seriesStyles),
    backgroundColor: theme.token("surface"),
  });
  // The browser's serialiser escapes attributes, such as a font list with quotes. ECharts' own does not.
  const svg = new XMLSerializer().serializeToString(host.querySelector("svg") as SVGElement);
  chart.dispose();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    format === "png" ? await toPng(svg) : new Blob([svg], { type: "image/svg+xml" }),
  );
  link.download = `${title.toLowerCase().replace(/\W+/g, "-")}.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
}
