import type { Candidates } from "../../../shared/design/candidates.ts";
import { ArpError } from "../../../shared/errors.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import type { Database } from "../../platform/database/client.ts";
import { storedCandidates } from "../instances/catalog-chunks.ts";
import type { DesignRow } from "./store.ts";

/** Null for the synthetic belt, which every thread can make. */
export async function loadCandidates(
  db: Database,
  { catalogName, catalogId, request }: DesignRow,
): Promise<Candidates | null> {
  if (catalogName === DEMO_CATALOG_NAME) return null;
  const catalog = await db.catalog.findUnique({ where: { id: catalogId ?? 0 } });
  if (!catalog) throw new ArpError("NOT_FOUND", "Its catalogue was deleted before the search began.");
  return storedCandidates(db, catalog, request);
}
