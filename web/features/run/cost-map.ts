import type { MovingBody } from "../../../shared/orbits/moving-body.ts";
import { CheapestArc } from "../../../shared/problem/cheapest-arc.ts";
import { timeBounds } from "../../../shared/problem/designed-mission.ts";
import type { Mission } from "../../../shared/problem/instance.ts";
import { NO_ARC_KM_PER_S } from "../../../shared/problem/transfer.ts";

const GRID = 128;
const OVERSAMPLING = 1.5;
/** The dearest share of the plane gets one colour, so that the rest show the valleys. */
const COLOURED_SHARE = 0.7;

/** Viridis, cheapest first: it reads in grey and to colour-blind eyes. */
export const BANDS = [
  "#fde725",
  "#c2df23",
  "#86d549",
  "#52c569",
  "#2ab07f",
  "#1e9b8a",
  "#25858e",
  "#2d708e",
  "#38588c",
  "#433e85",
  "#482173",
  "#440154",
];

export type LegCost = (waitDays: number, transitDays: number) => number;
type Span = readonly [low: number, high: number];

/**
 * What the objective charges for a leg that can start on `day`: both burns and the price of the time, km/s. It is
 * `NO_ARC_KM_PER_S` or more where the mission allows no arc.
 */
export function legCost(
  from: MovingBody,
  to: MovingBody,
  day: number,
  mission: Mission,
  leg: number,
): LegCost {
  const arc = new CheapestArc(mission);
  return (waitDays, transitDays) => {
    from.moveTo(day + waitDays);
    to.moveTo(day + waitDays + transitDays);
    return (
      arc.solve(from, to, transitDays, leg === 0) + mission.timePriceKmPerSPerDay * (waitDays + transitDays)
    );
  };
}

/** A mission may fix a time, and an axis needs a length all the same. */
export function spansOf(mission: Mission, leg: number): { wait: Span; transit: Span } {
  const span = ([low, high]: Span): Span => [low, Math.max(high, low + 1)];
  return { wait: span(timeBounds(mission, 2 * leg)), transit: span(timeBounds(mission, 2 * leg + 1)) };
}

interface CostMap {
  /** The costs at the ends of the colour scale, km/s. */
  readonly scale: Span;
  /** Filled contours as a data URL, with wait across and transit up. An SVG image keeps its shape, so it needs the size. */
  readonly image: (widthPx: number, heightPx: number) => string;
}

export function costMap(cost: LegCost, { wait, transit }: ReturnType<typeof spansOf>): CostMap {
  const at = ([low, high]: Span, step: number): number => low + ((high - low) * step) / (GRID - 1);
  const costs = Float64Array.from({ length: GRID * GRID }, (_, cell) =>
    cost(at(wait, cell % GRID), at(transit, GRID - 1 - Math.floor(cell / GRID))),
  );
  const sorted = costs.filter((value) => value < NO_ARC_KM_PER_S).sort();
  const low = Math.floor(sorted[0] ?? 0);
  const scale = [
    low,
    Math.max(low + 1, Math.ceil(sorted[Math.floor(COLOURED_SHARE * sorted.length)] ?? 0)),
  ] as const;
  const pixels = (cssPx: number): number => Math.max(1, Math.round(cssPx * OVERSAMPLING));
  return { scale, image: (widthPx, heightPx) => contours(costs, scale, pixels(widthPx), pixels(heightPx)) };
}

/** Interpolates the grid before it chooses a band, which keeps the contours smooth. */
function contours(costs: Float64Array, [low, high]: Span, width: number, height: number): string {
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
    const above = costs[cell] + (x - column) * (costs[cell + 1] - costs[cell]);
    const below = costs[cell + GRID] + (x - column) * (costs[cell + GRID + 1] - costs[cell + GRID]);
    const share = (above + (y - row) * (below - above) - low) / (high - low);
    pixels[pixel] = colours[Math.min(BANDS.length - 1, Math.floor(share * BANDS.length))];
  }
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  // The hint keeps the canvas off the GPU, from which it would have to be read back.
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(picture, 0, 0);
  return canvas.toDataURL();
}
