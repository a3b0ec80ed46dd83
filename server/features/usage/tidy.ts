import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { PAPER_INSTANCES } from "../../../shared/problem/generator.ts";
import { Prisma, type Database } from "../../platform/database/client.ts";
import { expireUploads } from "../instances/catalog-store.ts";
import { deleteUnusedInstances } from "../instances/store.ts";
import { expireRequests } from "../queue/requests.ts";

/** Every server stores these at its start. */
const ALWAYS_STORED = PAPER_INSTANCES.flatMap((name) => [name, `${DEMO_CATALOG_NAME}:${name}`]);

/** Deletes what nothing uses. A draw from a built-in catalogue comes again by its name; any other might not. */
export async function tidy(db: Database): Promise<void> {
  await expireUploads(db);
  await expireRequests(db);
  await deleteUnusedInstances(
    db,
    Prisma.sql`(designed OR kind IN ('BENCHMARK', 'SYNTHETIC') AND name <> ALL(${ALWAYS_STORED}::text[])
      AND "createdAt" < now() - interval '1 day')`,
  );
}
