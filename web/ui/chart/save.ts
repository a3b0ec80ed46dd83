import type { Drawing } from "../../../shared/figures/parts.ts";
import type { PrintedFigure } from "../../../shared/figures/print.ts";
import type { SeriesStyle } from "../../../shared/figures/series-style.ts";
import { saveFile } from "../save-file.ts";

const SIZE = { widthPx: 640, heightPx: 360 };
const PNG_SCALE = 4;

async function toPng({ svg, widthPx, heightPx }: PrintedFigure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(widthPx * PNG_SCALE, heightPx * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Draws it again for print, so that a file depends on neither the window nor the theme that it came from. */
export async function saveChart(
  title: string,
  format: "svg" | "png",
  drawing: Drawing,
  seriesStyles: readonly SeriesStyle[],
): Promise<void> {
  const { printFigure } = await import("../../../shared/figures/print.ts");
  const figure = printFigure(drawing, seriesStyles, SIZE);
  saveFile(
    `${title.toLowerCase().replace(/\W+/g, "-")}.${format}`,
    format === "png" ? await toPng(figure) : new Blob([figure.svg], { type: "image/svg+xml" }),
  );
}
