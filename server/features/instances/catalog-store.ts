import { ArpError, quote } from "../../../shared/errors.ts";
import { readElements } from "../../../shared/formats/elements/read-elements.ts";
import type { ReadingChoices } from "../../../shared/formats/reading.ts";
import type { FileText } from "../../../shared/formats/sheets.ts";
import { checkInteger, MAX_INSTANCE_SIZE } from "../../../shared/limits.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { BENCHMARK_CATALOG_NAME } from "../../../shared/problem/generator.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { asteroidAt } from "../../../shared/problem/packed-asteroids.ts";
import { requireOwner, type Actor } from "../../platform/actor.ts";
import { notify } from "../../platform/database/change-feed.ts";
import { asJson, lock, type Database, type Prisma, type Queries } from "../../platform/database/client.ts";
import { LOCKS } from "../../platform/database/connection.ts";
import type { Catalog } from "../../platform/database/generated/client.ts";
import { checkCount, cleanName, requireFound, toRowId } from "../../platform/validation.ts";
import { checkStorage } from "../access/storage-store.ts";
import {
  packRows,
  readCatalogRows,
  ROWS_PER_CHUNK,
  storedCandidates,
  type StoredRow,
} from "./catalog-chunks.ts";

const CHUNKS_PER_INSERT = 32;
const UPLOAD_LIFETIME_MS = 24 * 3_600_000;

export interface UploadSettings extends ReadingChoices {
  readonly skipBadRows: boolean;
  readonly ownerId: number | null;
  /** Makes it a catalogue at once. */
  readonly name?: string;
  /** Makes it the one copy of that built-in catalogue. If there is one already, that is given instead. */
  readonly builtIn?: string;
}

/** Streams a file of elements into the database. A refusal anywhere in it stores nothing. */
export function storeUpload(db: Database, text: FileText, settings: UploadSettings): Promise<Catalog> {
  return db.$transaction(async (tx) => {
    const name = settings.name === undefined ? null : await freeCatalogName(tx, settings.name);
    const blank = { format: "", size: 0, skippedCount: 0, skipped: [] };
    const { ownerId, builtIn } = settings;
    if (builtIn) {
      await lock(tx, LOCKS.builtInCatalogs);
      const earlier = await tx.catalog.findUnique({ where: { builtIn } });
      if (earlier) return earlier;
    }
    const { id } = await tx.catalog.create({ data: { ...blank, name, ownerId, builtIn } });
    const rows: StoredRow[] = [];
    const chunks: Prisma.CatalogChunkCreateManyInput[] = [];
    let index = 0;
    // Each chunk is packed at once, so that its rows are freed while they are young.
    const pack = (): number => chunks.push({ catalogId: id, ...packRows(index++, rows.splice(0)) });
    const flush = async (): Promise<void> =>
      void (await tx.catalogChunk.createMany({ data: chunks.splice(0) }));
    const { format, count, skippedCount, skipped, reading } = await readElements(
      text,
      settings,
      (asteroid, fileRow) => {
        if (rows.push({ asteroid, fileRow }) < ROWS_PER_CHUNK) return undefined;
        return pack() === CHUNKS_PER_INSERT ? flush() : undefined;
      },
    );
    if (rows.length > 0) pack();
    await flush();
    await checkStorage(tx, ownerId);
    await notify(tx, "instances");
    return tx.catalog.update({
      where: { id },
      data: { format, size: count, skippedCount, skipped: asJson(skipped), reading: asJson(reading) },
    });
  });
}

async function freeCatalogName(db: Queries, text: string): Promise<string> {
  const name = cleanName("name", text);
  if (!/^[\p{L}\d][\p{L}\d._-]{0,39}$/u.test(name)) {
    const message = `${quote(name)} is not a valid catalogue name. Use up to 40 letters, digits, dots, dashes or underscores.`;
    throw new ArpError("BAD_USER_INPUT", message, "name");
  }
  if ([DEMO_CATALOG_NAME, BENCHMARK_CATALOG_NAME].includes(name.toLowerCase()))
    throw new ArpError(
      "CONFLICT",
      `The name ${quote(name)} is taken by a built-in catalogue. Choose another.`,
      "name",
    );
  // Draws from a deleted catalogue keep their names, and would pass for draws from this one.
  const draws = await db.$queryRaw<
    unknown[]
  >`SELECT name FROM "Instance" WHERE kind = 'CATALOG' AND starts_with(name, ${`${name}:`}) LIMIT 1`;
  if (draws.length === 0 && !(await db.catalog.findUnique({ where: { name } }))) return name;
  throw new ArpError(
    "CONFLICT",
    `The name ${quote(name)} is taken by a catalogue, or by instances drawn from one. Choose another.`,
    "name",
  );
}

export async function requireCatalog(db: Database, id: string, field = "id"): Promise<Catalog> {
  return requireFound(
    await db.catalog.findUnique({ where: { id: toRowId(id) } }),
    "upload or catalogue",
    id,
    field,
  );
}

export async function keepAsCatalog(db: Database, actor: Actor, id: string, name: string): Promise<Catalog> {
  const upload = await requireCatalog(db, id, "upload");
  requireOwner(actor, upload.ownerId, "upload");
  const taken = upload.name ?? upload.builtIn;
  if (taken !== null)
    throw new ArpError(
      "CONFLICT",
      `This upload is already saved as the catalogue ${quote(taken)}.`,
      "upload",
    );
  const catalog = await db.catalog.update({
    where: { id: upload.id },
    data: { name: await freeCatalogName(db, name) },
  });
  await notify(db, "instances");
  return catalog;
}

/** `rows` count from 1, and with `fileRows` as in the file. Without them, every row. */
export async function chosenRows(
  db: Database,
  catalog: Catalog,
  rows: readonly number[] | null | undefined,
  fileRows?: boolean | null,
): Promise<Asteroid[]> {
  if (!rows && catalog.size > MAX_INSTANCE_SIZE) {
    throw new ArpError(
      "LIMIT_EXCEEDED",
      `An instance can have at most ${MAX_INSTANCE_SIZE} asteroids. Choose some rows.`,
      "rows",
    );
  }
  const chosen = rows ?? Array.from({ length: catalog.size }, (_, row) => row + 1);
  checkCount("rows", chosen, MAX_INSTANCE_SIZE);
  if (rows && fileRows && catalog.skippedCount > 0) {
    const { asteroids } = await storedCandidates(db, catalog, { rows, fileRows });
    return Array.from({ length: asteroids.size }, (_, place) => asteroidAt(asteroids, place));
  }
  for (const row of chosen) checkInteger("rows", row, 1, catalog.size);
  return readCatalogRows(
    db,
    catalog.id,
    chosen.map((row) => row - 1),
  );
}

export async function deleteCatalog(db: Database, actor: Actor, catalog: Catalog): Promise<void> {
  requireOwner(actor, catalog.ownerId, "catalogue");
  await db.catalog.deleteMany({ where: { id: catalog.id } });
  await notify(db, "instances");
}

export async function expireUploads(db: Database): Promise<void> {
  await db.catalog.deleteMany({
    where: {
      name: null,
      builtIn: null,
      createdAt: { lt: new Date(Date.now() - UPLOAD_LIFETIME_MS) },
      designs: { none: { status: { in: ["QUEUED", "RUNNING"] } } },
    },
  });
}
