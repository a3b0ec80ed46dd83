// Drawing takes a while, and loads large libraries that nothing else needs.
import {
  BOXES_PER_COLUMN,
  boxesFigure,
  sizesOf,
  type SizedBox,
} from "../../../../../shared/figures/boxes.ts";
import { convergenceFigure, ecdfFigure } from "../../../../../shared/figures/curves.ts";
import { COLUMN_PX, printFigure, type PrintedFigure } from "../../../../../shared/figures/print.ts";
import { ranksFigure, ranksHeightPx } from "../../../../../shared/figures/ranks.ts";
import type { SeriesStyle } from "../../../../../shared/figures/series-style.ts";
import { STRENGTH_STYLES, strengthFigure } from "../../../../../shared/figures/strength.ts";
import { sweepFigure } from "../../../../../shared/figures/sweep.ts";
import { inFont, toPdf } from "./pdf.ts";

const RANK_LABEL_PX = 150;

export type Figure = { readonly styles: readonly SeriesStyle[] } & (
  | { readonly kind: "strength" }
  | { readonly kind: "boxes"; readonly boxes: readonly SizedBox[] }
  | { readonly kind: "ranks"; readonly friedman: Parameters<typeof ranksFigure>[2] }
  | { readonly kind: "ecdf"; readonly ecdf: Parameters<typeof ecdfFigure>[2] }
  | { readonly kind: "sweep"; readonly sweep: Parameters<typeof sweepFigure>[2] }
  | {
      readonly kind: "convergence";
      readonly convergence: Parameters<typeof convergenceFigure>[2];
      readonly singleRuns: Parameters<typeof convergenceFigure>[3];
    }
);

function print(figure: Figure, styles: readonly SeriesStyle[]): PrintedFigure {
  switch (figure.kind) {
    case "strength":
      return printFigure(strengthFigure, STRENGTH_STYLES);
    case "boxes": {
      const sizes = sizesOf(figure.boxes);
      const widthPx = COLUMN_PX * (sizes.length * styles.length > BOXES_PER_COLUMN ? 2 : 1);
      return printFigure((...look) => boxesFigure(...look, sizes, figure.boxes), styles, { widthPx });
    }
    case "ranks": {
      const heightPx = 8 + ranksHeightPx(figure.friedman, styles.length);
      return printFigure((theme) => ranksFigure(theme, styles, figure.friedman, RANK_LABEL_PX), [], {
        heightPx,
      });
    }
    case "ecdf":
      return printFigure((...look) => ecdfFigure(...look, figure.ecdf), styles);
    case "sweep":
      return printFigure((...look) => sweepFigure(...look, figure.sweep), styles);
    case "convergence":
      return printFigure(
        (...look) => convergenceFigure(...look, figure.convergence, figure.singleRuns),
        styles,
      );
  }
}

export async function draw(figure: Figure): Promise<{ svg: string; pdf: Uint8Array }> {
  const printed = print(figure, figure.styles);
  const spelt = figure.styles.map((style) => ({ ...style, label: inFont(style.label) }));
  const differs = spelt.some(({ label }, at) => label !== figure.styles[at].label);
  return { svg: printed.svg, pdf: await toPdf(differs ? print(figure, spelt) : printed) };
}
