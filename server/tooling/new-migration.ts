// Usage: npm run migration -- NAME. Writes the SQL from the last committed Prisma schema to the edited one.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedPostgres } from "../platform/database/embedded/embedded.ts";
import { schemaDiff } from "./schema-diff.ts";

const name = process.argv[2] ?? "";
if (!/^\w+$/.test(name))
  throw new Error("Name the migration with letters and underscores: npm run migration -- add_tags");

const committed = spawnSync("git", ["show", "HEAD:prisma/schema.prisma"], { encoding: "utf8" });
const scratch = mkdtempSync(join(tmpdir(), "arplab-migration-"));
const postgres = await openEmbeddedPostgres(scratch);
try {
  const from = committed.status === 0 ? committed.stdout : null;
  const sql = await schemaDiff(from, readFileSync("prisma/schema.prisma", "utf8"), postgres.url);
  const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/migration.sql`, sql);
  console.log(`Wrote ${folder}/migration.sql`);
} finally {
  await postgres.release();
  rmSync(scratch, { recursive: true });
}
process.exit();
