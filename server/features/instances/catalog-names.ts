// Up to 0.2.0 a catalogue could be stored under the benchmark's name. Where one was, that name alone means neither.
import { ArpError } from "../../../shared/errors.ts";
import { BENCHMARK_CATALOG_NAME, BUILT_IN_BENCHMARK } from "../../../shared/problem/generator.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Catalog } from "../../platform/database/generated/client.ts";

const STORED_NAMESAKE = `stored:${BENCHMARK_CATALOG_NAME}`;

export async function storedCatalog(db: Database, name: string): Promise<Catalog | null> {
  if (name.includes("\0")) return null;
  return db.catalog.findUnique({ where: { name: name === STORED_NAMESAKE ? BENCHMARK_CATALOG_NAME : name } });
}

export async function refuseNamesake(db: Database): Promise<void> {
  if (!(await storedCatalog(db, STORED_NAMESAKE))) return;
  throw new ArpError(
    "CONFLICT",
    `A catalogue that was added is named ${BENCHMARK_CATALOG_NAME}, as the benchmark's is. ` +
      `Give ${STORED_NAMESAKE} for the one that was added, or ${BUILT_IN_BENCHMARK} for the benchmark's.`,
    "catalog",
  );
}
