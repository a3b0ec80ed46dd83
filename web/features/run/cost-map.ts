import type { Orbit } from "../../../shared/orbits/kepler.ts";
import type { Mission } from "../../../shared/problem/instance.ts";
import { Transfer } from "../../../shared/problem/transfer.ts";

const GRID = 96;
const PIXELS = 384;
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

/** What the objective charges for a leg that can start on `day`: both burns and the price of the time, km/s. */
export function legCost(from: Orbit, to: Orbit, day: number, mission: Mission): LegCost {
  const transfer = new Transfer();
  return (waitDays, transitDays) => {
    transfer.departureDay = day + waitDays;
    transfer.transitDays = transitDays;
    transfer.solve(from, to);
    return (
      transfer.departureKmPerS +
      transfer.arrivalKmPerS +
      mission.timePriceKmPerSPerDay * (waitDays + transitDays)
    );
  };
}

/** A mission may fix a time, and an axis needs a length all the same. */
export function spansOf({ minWaitDays, maxWaitDays, minTransitDays, maxTransitDays }: Mission): {
  wait: Span;
  transit: Span;
} {
  return {
    wait: [minWaitDays, Math.max(maxWaitDays, minWaitDays + 1)],
    transit: [minTransitDays, Math.max(maxTransitDays, minTransitDays + 1)],
  };
}

/** Filled contours as a data URL, with wait across and transit up, and the costs at the ends of the colour scale. */
export function costMap(cost: LegCost, mission: Mission): { image: string; scale: Span } {
  const { wait, transit } = spansOf(mission);
  const at = ([low, high]: Span, step: number): number => low + ((high - low) * step) / (GRID - 1);
  const costs = Float64Array.from({ length: GRID * GRID }, (_, cell) =>
    cost(at(wait, cell % GRID), at(transit, GRID - 1 - Math.floor(cell / GRID))),
  );
  const sorted = costs.toSorted();
  const low = Math.floor(sorted[0]);
  const high = Math.max(low + 1, Math.ceil(sorted[Math.floor(COLOURED_SHARE * sorted.length)]));

  const colours = BANDS.map((hex) =>
    [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16)).concat(255),
  );
  const words = new Uint32Array(Uint8Array.from(colours.flat()).buffer);
  const picture = new ImageData(PIXELS, PIXELS);
  const pixels = new Uint32Array(picture.data.buffer);
  for (let pixel = 0; pixel < pixels.length; pixel++) {
    const x = (((pixel % PIXELS) + 0.5) * (GRID - 1)) / PIXELS;
    const y = ((Math.floor(pixel / PIXELS) + 0.5) * (GRID - 1)) / PIXELS;
    const cell = Math.floor(y) * GRID + Math.floor(x);
    const above = costs[cell] + (x % 1) * (costs[cell + 1] - costs[cell]);
    const below = costs[cell + GRID] + (x % 1) * (costs[cell + GRID + 1] - costs[cell + GRID]);
    const share = (above + (y % 1) * (below - above) - low) / (high - low);
    pixels[pixel] = words[Math.min(BANDS.length - 1, Math.floor(share * BANDS.length))];
  }
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  canvas.getContext("2d", { willReadFrequently: true })?.putImageData(picture, 0, 0);
  return { image: canvas.toDataURL(), scale: [low, high] };
}
