import { CandidateCollector, type Candidates } from "../../../shared/design/candidates.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { elementsAt } from "../../../shared/problem/packed-asteroids.ts";
import type { Queries } from "../../platform/database/client.ts";
import { toBytes, toDoubles, type Bytes } from "../../platform/database/packing.ts";

/** Both are part of the stored format. A draw reads a chunk for each asteroid, so chunks are small. */
export const ROWS_PER_CHUNK = 256;
const FIELDS = ["epochMjd", "aAu", "e", "iDeg", "nodeDeg", "periDeg", "meanAnomalyDeg"] as const;
const ROWS_PER_READ = 64 * ROWS_PER_CHUNK;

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
  const chunks = new Map(stored.map((chunk) => [chunk.index, unpackRows(chunk)]));
  return rows.map((row) => {
    const asteroidAt = chunks.get(chunkOf(row));
    if (!asteroidAt) throw new Error(`Catalogue ${catalogId} has no row ${row}.`);
    return asteroidAt(row % ROWS_PER_CHUNK);
  });
}

/** The whole catalogue, or its `rows`, which count from 1. */
export async function storedCandidates(
  db: Queries,
  { id, size }: { id: number; size: number },
  rows?: readonly number[] | null,
): Promise<Candidates> {
  const collector = new CandidateCollector(rows);
  for (let first = 0; first < size; first += ROWS_PER_READ) {
    const wanted = Array.from({ length: Math.min(ROWS_PER_READ, size - first) }, (_, step) => first + step);
    (await readCatalogRows(db, id, wanted)).forEach((asteroid, step) =>
      collector.add(asteroid, first + step + 1),
    );
  }
  return collector.finish(size);
}

function unpackRows(chunk: { names: string; elements: Uint8Array }): (place: number) => Asteroid {
  const [names, numbers] = [chunk.names.split("\n"), toDoubles(chunk.elements)];
  return (place) => ({ name: names[place], ...elementsAt({ numbers }, place) });
}
