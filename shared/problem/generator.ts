import { ArpError, quote } from "../errors.ts";
import { formatCount, MAX_INSTANCE_SIZE } from "../limits.ts";
import { numpyIntegers } from "../random/numpy.ts";
import { BENCHMARK_MISSION, type Asteroid, type Instance } from "./instance.ts";

export const BENCHMARK_CATALOG_NAME = "gtoc11";
/** It means the benchmark's even where a stored catalogue has the same name. */
export const BUILT_IN_BENCHMARK = `built-in:${BENCHMARK_CATALOG_NAME}`;
/** The rows of the GTOC 11 catalogue. */
export const BENCHMARK_CATALOG_SIZE = 83_453;

/** The ten instances of Santucci (2024). */
export const PAPER_INSTANCES: readonly string[] = [10, 15, 20, 25, 30].flatMap((n) => [`${n}_42`, `${n}_73`]);

export interface Catalog {
  readonly size: number;
  /** By 0-based row. */
  asteroid(row: number): Asteroid;
}

/** What a name such as `30_42` or `demo:30_42` asks for. */
export interface Draw {
  readonly name: string;
  /** Null for the GTOC 11 catalogue. */
  readonly catalog: string | null;
  readonly size: number;
  readonly seed: bigint;
}

/** Null if the name is not of that form. Leading zeros are not, so that a draw has one name. */
export function parseDraw(name: string): Draw | null {
  const match = /^(?:([^:]+):)?(0|[1-9]\d*)_(0|[1-9]\d{0,37})$/.exec(name);
  if (!match) return null;
  const size = Number(match[2]);
  if (size < 1 || size > MAX_INSTANCE_SIZE) {
    throw new ArpError(
      size < 1 ? "UNKNOWN_INSTANCE" : "LIMIT_EXCEEDED",
      `There is no instance ${quote(name)}: the number of asteroids, before the underscore, ` +
        `must be from 1 to ${formatCount(MAX_INSTANCE_SIZE)}.`,
    );
  }
  return { name, catalog: match[1] ?? null, size, seed: BigInt(match[3]) };
}

/** The 0-based rows of a draw. As in the benchmark it is with replacement: `100_8` holds an asteroid twice. */
export function drawRows(draw: Draw, catalogSize: number): number[] {
  return numpyIntegers(draw.seed, catalogSize, draw.size);
}

export function drawInstance(draw: Draw, catalog: Catalog): Instance {
  const asteroids = drawRows(draw, catalog.size).map((row) => catalog.asteroid(row));
  return { name: draw.name, asteroids, mission: BENCHMARK_MISSION };
}
