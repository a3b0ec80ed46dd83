import { square } from "../math/elementary.ts";

export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

export function mean(values: ArrayLike<number>): number {
  // Summing offsets from the first value gives a constant sample exactly that constant.
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

/** The sample standard deviation; null for a single value. */
export function standardDeviation(values: Float64Array): number | null {
  if (values.length < 2) return null;
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + square(value - centre), 0) / (values.length - 1));
}

/** By linear interpolation, the default of NumPy and R. */
export function quantile(ascending: Float64Array, share: number): number {
  const place = share * (ascending.length - 1);
  const below = ascending[Math.floor(place)];
  return below + (place % 1) * (ascending[Math.ceil(place)] - below);
}

type Quartiles = [lower: number, median: number, upper: number];

/**
 * The quartiles of several samples together, in which each sample weighs the same however large it is. A quartile is
 * the mean of the quantile function over one value's width, which for samples of one size is `quantile` of them all.
 */
export function quartiles(samples: readonly Float64Array[]): Quartiles {
  const all = new Float64Array(samples.reduce((count, { length }) => count + length, 0));
  samples.reduce((start, sample) => (all.set(sample, start), start + sample.length), 0);
  if (samples.every(({ length }) => length === samples[0].length)) {
    all.sort();
    return [quantile(all, 0.25), quantile(all, 0.5), quantile(all, 0.75)];
  }
  const weights = samples.flatMap(({ length }) => Array<number>(length).fill(1 / (length * samples.length)));
  const order = Uint32Array.from(all.keys()).sort((a, b) => all[a] - all[b]);
  // One over Kish's effective sample size.
  const width = weights.reduce((sum, weight) => sum + weight * weight, 0);
  const at = (share: number): number => {
    const low = share * (1 - width);
    let [start, sum] = [0, 0];
    for (const index of order) {
      const end = start + weights[index];
      sum += all[index] * Math.max(0, Math.min(end, low + width) - Math.max(start, low));
      start = end;
    }
    return sum / width;
  };
  return [at(0.25), at(0.5), at(0.75)];
}

/** The relative percentage deviation, whose mean over runs is the ARPD: equation 7 of Santucci (2024). */
export function percentAbove(value: number, best: number): number {
  return (100 * (value - best)) / best;
}

/** 1 for the lowest value. Tied values share the mean of their ranks. */
export function ranks(values: readonly number[]): number[] {
  return values.map(
    (value) =>
      values.reduce((below, other) => below + (other < value ? 1 : other === value ? 0.5 : 0), 0) + 0.5,
  );
}

export interface Box {
  readonly lowerWhisker: number;
  readonly lowerQuartile: number;
  readonly median: number;
  readonly upperQuartile: number;
  readonly upperWhisker: number;
  readonly outliers: readonly number[];
}

/** Tukey's box: whiskers reach the last value within 1.5 interquartile ranges of the box. */
export function box(samples: readonly Float64Array[]): Box {
  const ascending = sorted(samples.flatMap((sample) => [...sample]));
  const [lowerQuartile, median, upperQuartile] = quartiles(samples);
  const reach = 1.5 * (upperQuartile - lowerQuartile);
  const isInside = (value: number): boolean =>
    value >= lowerQuartile - reach && value <= upperQuartile + reach;
  const inside = ascending.filter(isInside);
  return {
    lowerWhisker: Math.min(inside[0] ?? Infinity, lowerQuartile),
    lowerQuartile,
    median,
    upperQuartile,
    upperWhisker: Math.max(inside.at(-1) ?? -Infinity, upperQuartile),
    outliers: Array.from(ascending.filter((value) => !isInside(value))),
  };
}
