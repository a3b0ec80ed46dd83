import { buffer } from "node:stream/consumers";
import SVGtoPDF from "@pdfmake/svg-to-pdfkit";
// PDF's own fonts lack Greek. This one has it, and is about as wide as the Arial that the layout reckons with.
import font from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf";
import PDFDocument from "pdfkit";
import { COLUMN_PX, type PrintedFigure } from "../../../../../shared/figures/print.ts";

/** 85 mm. */
const COLUMN_PT = 241;

/** Latin, Greek, Cyrillic, punctuation and mathematics. Others are written as code points, as in LaTeX. */
export function inFont(text: string): string {
  return text.replace(
    /[^ -\u04ff\u1e00-\u22ff\u25a0-\u25ff]/gu,
    (character) => `[U+${(character.codePointAt(0) as number).toString(16).toUpperCase()}]`,
  );
}

export function toPdf({ svg, widthPx, heightPx }: PrintedFigure): Promise<Uint8Array> {
  const [width, height] = [widthPx, heightPx].map((px) => (px * COLUMN_PT) / COLUMN_PX);
  // With no date of its own, the same figure is the same file.
  const info = { CreationDate: new Date(0) };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: "", info });
  document.registerFont("figure", Buffer.from(font));
  SVGtoPDF(document, svg.replace(/ width="\d+" height="\d+"/, ""), 0, 0, {
    width,
    height,
    fontCallback: () => "figure",
  });
  document.end();
  return buffer(document);
}
