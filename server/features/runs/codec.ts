import type { Improvement } from "../../../shared/problem/improvement.ts";
import type { Leg, Tour } from "../../../shared/problem/tour.ts";
import { fromCurve, toCurve } from "../../../shared/statistics/samples.ts";
import { toBytes, toDoubles, toPositions, type Bytes } from "../../platform/database/packing.ts";

/** Small enough to turn into text without holding up other requests. */
const LEGS_PER_CHUNK = 100_000;

export interface Detail {
  readonly tour: Tour;
  readonly legs: readonly Leg[] | null;
  readonly improvements: readonly Improvement[];
}

export interface PackedDetail {
  readonly tour: Bytes;
  readonly legs: Bytes | null;
  readonly improvements: Bytes;
}

export interface PackedChunk {
  readonly firstEvaluation: number;
  readonly values: Bytes;
  readonly tours: Bytes;
}

export function packDetail({ tour, legs, improvements }: Detail): PackedDetail {
  return {
    tour: toBytes(Uint16Array.from(tour)),
    legs:
      legs &&
      toBytes(new Float64Array(legs.flatMap((leg) => [leg.waitDays, leg.transitDays, leg.deltaVKmPerS]))),
    improvements: toBytes(toCurve(improvements)),
  };
}

export function unpackTour(bytes: Uint8Array | null): Tour | null {
  return bytes && Array.from(toPositions(bytes));
}

export function unpackLegs(bytes: Uint8Array | null): Leg[] | null {
  if (!bytes) return null;
  const numbers = toDoubles(bytes);
  return Array.from({ length: numbers.length / 3 }, (_, leg) => ({
    waitDays: numbers[3 * leg],
    transitDays: numbers[3 * leg + 1],
    deltaVKmPerS: numbers[3 * leg + 2],
  }));
}

export function unpackImprovements(bytes: Uint8Array | null): Improvement[] {
  return bytes ? fromCurve(toDoubles(bytes)) : [];
}

export function packTrace(values: Float64Array, tours: Uint16Array): PackedChunk[] {
  const size = tours.length / values.length;
  const step = Math.ceil(LEGS_PER_CHUNK / Math.max(size, 10));
  const chunks: PackedChunk[] = [];
  for (let start = 0; start < values.length; start += step) {
    chunks.push({
      firstEvaluation: start + 1,
      values: toBytes(values.subarray(start, start + step)),
      tours: toBytes(tours.subarray(start * size, (start + step) * size)),
    });
  }
  return chunks;
}

export interface Evaluation {
  readonly evaluation: number;
  readonly value: number;
  readonly tour: Tour;
}

/** The chunk's evaluations, up to the 1-based `last` of the run. */
export function unpackChunk(chunk: PackedChunk, last: number): Evaluation[] {
  const [values, tours] = [toDoubles(chunk.values), toPositions(chunk.tours)];
  const size = tours.length / values.length;
  return Array.from(values.subarray(0, Math.max(0, last - chunk.firstEvaluation + 1)), (value, index) => {
    const tour = Array.from(tours.subarray(index * size, (index + 1) * size));
    return { evaluation: chunk.firstEvaluation + index, value, tour };
  });
}
