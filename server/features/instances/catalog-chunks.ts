import { CandidateCollector, type Candidates } from "../../../shared/design/candidates.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { elementsAt, packProperties, propertiesAt } from "../../../shared/problem/packed-asteroids.ts";
import type { Queries } from "../../platform/database/client.ts";
import type { CatalogChunk } from "../../platform/database/generated/client.ts";
import { toBytes, toDoubles, type Bytes } from "../../platform/database/packing.ts";

/** Both are part of the stored format. A draw reads a chunk for each asteroid, so chunks are small. */
export const ROWS_PER_CHUNK = 256;
const FIELDS = ["epochMjd", "aAu", "e", "iDeg", "nodeDeg", "periDeg", "meanAnomalyDeg"] as const;
const ROWS_PER_READ = 64 * ROWS_PER_CHUNK;

export interface StoredRow {
  readonly asteroid: Asteroid;
  /** From 1, counting the rows that were skipped too. */
  readonly fileRow: number;
}

/** The chunk with this `index`. */
export function packRows(
  index: number,
  rows: readonly StoredRow[],
): {
  index: number;
  names: string;
  elements: Bytes;
  properties: Bytes;
  fileRows: Bytes | null;
} {
  const [elements, properties] = [FIELDS.length, 2].map((width) => new Float64Array(rows.length * width));
  rows.forEach(({ asteroid }, row) => {
    FIELDS.forEach((field, at) => (elements[row * FIELDS.length + at] = asteroid[field]));
    properties.set(packProperties(asteroid), 2 * row);
  });
  const hasNoSkips = rows.every(({ fileRow }, row) => fileRow === index * ROWS_PER_CHUNK + row + 1);
  return {
    index,
    names: rows.map(({ asteroid }) => asteroid.name).join("\n"),
    elements: toBytes(elements),
    properties: toBytes(properties),
    fileRows: hasNoSkips ? null : toBytes(Float64Array.from(rows, ({ fileRow }) => fileRow)),
  };
}

/** By 0-based places among the rows that were read, which must exist. */
export async function readStoredRows(
  db: Queries,
  catalogId: number,
  places: readonly number[],
): Promise<StoredRow[]> {
  const chunkOf = (place: number): number => Math.floor(place / ROWS_PER_CHUNK);
  const stored = await db.catalogChunk.findMany({
    where: { catalogId, index: { in: [...new Set(places.map(chunkOf))] } },
  });
  const chunks = new Map(stored.map((chunk) => [chunk.index, unpackRows(chunk)]));
  return places.map((place) => {
    const rowAt = chunks.get(chunkOf(place));
    if (!rowAt) throw new Error(`Catalogue ${catalogId} has no row ${place}.`);
    return rowAt(place % ROWS_PER_CHUNK);
  });
}

export async function readCatalogRows(
  db: Queries,
  catalogId: number,
  places: readonly number[],
): Promise<Asteroid[]> {
  return (await readStoredRows(db, catalogId, places)).map(({ asteroid }) => asteroid);
}

/** The whole catalogue, or its `rows`. They count from 1: as in the file, or else among those that were read. */
export async function storedCandidates(
  db: Queries,
  { id, size, skippedCount }: { id: number; size: number; skippedCount: number },
  { rows, fileRows }: { rows?: readonly number[] | null; fileRows?: boolean | null },
): Promise<Candidates> {
  const collector = new CandidateCollector(rows);
  for (let first = 0; first < size; first += ROWS_PER_READ) {
    const wanted = Array.from({ length: Math.min(ROWS_PER_READ, size - first) }, (_, step) => first + step);
    (await readStoredRows(db, id, wanted)).forEach(({ asteroid, fileRow }, step) =>
      collector.add(asteroid, fileRows ? fileRow : first + step + 1),
    );
  }
  return collector.finish(fileRows ? size + skippedCount : size);
}

/** A chunk that arplab 0.2 stored has no properties, and does not know where rows were skipped. */
function unpackRows(chunk: CatalogChunk): (place: number) => StoredRow {
  const names = chunk.names.split("\n");
  const [numbers, properties, fileRows] = [chunk.elements, chunk.properties, chunk.fileRows].map((bytes) =>
    bytes ? toDoubles(bytes) : new Float64Array(0),
  );
  return (place) => ({
    asteroid: {
      name: names[place],
      ...elementsAt({ numbers }, place),
      ...propertiesAt({ properties }, place),
    },
    fileRow: fileRows[place] ?? chunk.index * ROWS_PER_CHUNK + place + 1,
  });
}
