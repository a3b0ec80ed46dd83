import type { Asteroid } from "../../../shared/problem/instance.ts";
import type { Queries } from "../../platform/database/client.ts";
import { toBytes, toDoubles, type Bytes } from "../../platform/database/packing.ts";

/** Both are part of the stored format. A draw reads a chunk for each asteroid, so chunks are small. */
export const ROWS_PER_CHUNK = 256;
const FIELDS = ["epochMjd", "aAu", "e", "iDeg", "nodeDeg", "periDeg", "meanAnomalyDeg"] as const;

export function packRows(asteroids: readonly Asteroid[]): { names: string; elements: Bytes } {
  const numbers = new Float64Array(asteroids.length * FIELDS.length);
  asteroids.forEach((asteroid, row) =>
    FIELDS.forEach((field, at) => (numbers[row * FIELDS.length + at] = asteroid[field])),
  );
  return { names: asteroids.map(({ name }) => name).join("\n"), elements: toBytes(numbers) };
}

/** By 0-based rows, which must exist. */
export async function readCatalogRows(
  db: Queries,
  catalogId: number,
  rows: readonly number[],
): Promise<Asteroid[]> {
  const chunkOf = (row: number): number => Math.floor(row / ROWS_PER_CHUNK);
  const stored = await db.catalogChunk.findMany({
    where: { catalogId, index: { in: [...new Set(rows.map(chunkOf))] } },
  });
  const chunks = new Map(
    stored.map(({ index, names, elements }) => [
      index,
      { names: names.split("\n"), numbers: toDoubles(elements) },
    ]),
  );
  return rows.map((row) => {
    const chunk = chunks.get(chunkOf(row));
    if (!chunk) throw new Error(`Catalogue ${catalogId} has no row ${row}.`);
    const place = row % ROWS_PER_CHUNK;
    const elements = FIELDS.map((field, at) => [field, chunk.numbers[place * FIELDS.length + at]]);
    return { name: chunk.names[place], ...Object.fromEntries(elements) } as Asteroid;
  });
}
