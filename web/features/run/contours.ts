// Filled contours of a square grid of values, at round levels, with places for their labels.
import { GRID } from "./cost-map.ts";

const OVERSAMPLING = 1.5;
/** The dearest share of the plane gets one colour, so that the rest show the valleys. */
const COLOURED_SHARE = 0.5;
/** Labels keep so many cells from each other and from the edge. */
const [LABEL_GAP, LABEL_MARGIN] = [14, 6];
const LABELS_PER_LEVEL = 2;

/** Viridis, cheapest first: it reads in grey and to colour-blind eyes. */
export const BANDS = [
  "#fde725",
  "#b5de2b",
  "#6ece58",
  "#35b779",
  "#1f9e89",
  "#26828e",
  "#31688e",
  "#3e4989",
  "#482878",
  "#440154",
];

/** Band b holds the values from `low` + b × `step`. The last has no upper end. */
export interface Scale {
  readonly low: number;
  readonly step: number;
}

export function scaleOf(values: Float64Array): Scale {
  const sorted = values.filter(Number.isFinite).sort();
  const least = sorted.at(0) ?? 0;
  const range = (sorted.at(Math.floor(COLOURED_SHARE * sorted.length)) ?? 0) - least;
  const rough = Math.max(0.1, range / BANDS.length);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 2.5, 5].find((factor) => factor * decade >= 0.8 * rough) ?? 10);
  return { low: step * Math.floor(least / step), step };
}

export function levelOf({ low, step }: Scale, band: number): number {
  return Number((low + band * step).toPrecision(6));
}

/** Each label goes where its contour is least crowded by the next. Columns and rows count from the top left. */
export function contourLabels(
  values: Float64Array,
  scale: Scale,
): { column: number; row: number; level: number }[] {
  const labels: ReturnType<typeof contourLabels> = [];
  for (let band = 1; band < BANDS.length; band++) {
    const level = levelOf(scale, band);
    const crossings = [];
    for (let row = LABEL_MARGIN; row < GRID - LABEL_MARGIN; row++) {
      for (let column = LABEL_MARGIN; column < GRID - LABEL_MARGIN; column++) {
        const [here, right, below] = [0, 1, GRID].map((offset) => values[row * GRID + column + offset]);
        const share = (level - here) / (below - here);
        if (share >= 0 && share < 1 && Number.isFinite(right))
          crossings.push({ column, row: row + share, slope: Math.hypot(right - here, below - here) });
      }
    }
    const most = labels.length + LABELS_PER_LEVEL;
    for (const { column, row } of crossings.sort((a, b) => a.slope - b.slope)) {
      const isClear = labels.every((other) => Math.hypot(other.column - column, other.row - row) > LABEL_GAP);
      if (isClear && labels.push({ column, row, level }) === most) break;
    }
  }
  return labels;
}

/** As a data URL. It interpolates before it chooses a band, which keeps the contours smooth. */
export function contourImage(
  values: Float64Array,
  { low, step }: Scale,
  widthPx: number,
  heightPx: number,
): string {
  const [width, height] = [widthPx, heightPx].map((cssPx) => Math.max(1, Math.round(cssPx * OVERSAMPLING)));
  const bytes = BANDS.flatMap((hex) =>
    [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16)).concat(255),
  );
  const colours = new Uint32Array(Uint8Array.from(bytes).buffer);
  const picture = new ImageData(width, height);
  const pixels = new Uint32Array(picture.data.buffer);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const x = (((pixel % width) + 0.5) * (GRID - 1)) / width;
    const y = ((Math.floor(pixel / width) + 0.5) * (GRID - 1)) / height;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    const cell = row * GRID + column;
    const above = values[cell] + (x - column) * (values[cell + 1] - values[cell]);
    const below = values[cell + GRID] + (x - column) * (values[cell + GRID + 1] - values[cell + GRID]);
    const band = Math.floor((above + (y - row) * (below - above) - low) / step);
    // Where there is no arc, the band is NaN and gets the dearest colour.
    pixels[pixel] = colours[band < BANDS.length ? band : BANDS.length - 1];
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  // The hint keeps the canvas off the GPU, from which it would have to be read back.
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(picture, 0, 0);
  return canvas.toDataURL();
}
