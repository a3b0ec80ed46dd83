import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { BACKED_UP_TABLES } from "../../../../server/features/backup/format.ts";
import { Prisma } from "../../../../server/platform/database/client.ts";
import { Cluster } from "../../../../server/platform/database/embedded/cluster.ts";
import { runCli, scratchDataDir, scratchDir } from "../../../support/cli.ts";
import { hasOldestPostgres, startOldestPostgres } from "../../../support/oldest-postgres.ts";
import { createDatabase, sql, startServer } from "../../../support/service.ts";
import { storeEverything } from "./everything.ts";

const backup = join(scratchDir(), "lab.backup");
const exportOf = async (server, id) =>
  (await server.fetch(`/exports/experiments/${id}/experiment.json`)).text();
const restore = (file, url) => runCli(["restore", file], { env: { DATABASE_URL: url } });

async function rowsOf(url) {
  const rows = {};
  for (const table of BACKED_UP_TABLES)
    rows[table] = (await sql(url, `SELECT t::text FROM "${table}" t`)).map(({ t }) => t).sort();
  return rows;
}

let saved;
beforeAll(async () => {
  const dataDir = scratchDataDir();
  const working = await startServer({ dataDir });
  const { secret: token } = (
    await working.gql('mutation { addMember(name: "admin", role: ADMIN) { secret } }')
  ).addMember;
  const done = await storeEverything(working.as(token), new Cluster(dataDir).address());
  await working.stop();
  const idle = (await startServer({ dataDir, workers: 0 })).as(token);
  const url = new Cluster(dataDir).address();
  saved = {
    token,
    url,
    done,
    waiting: await idle.start({ repetitions: 2 }),
    json: await exportOf(idle, done),
  };
  saved.rows = await rowsOf(url);
  expect(await runCli(["backup", backup, "--data-dir", dataDir])).toMatchObject({ code: 0 });
});

test("every table is either backed up or belongs to the running processes", () => {
  expect([...BACKED_UP_TABLES, "Installation", "Worker"].sort()).toEqual(
    Object.values(Prisma.ModelName).sort(),
  );
});

test("the backup has a row of every table and every enum value: add what is missing to everything.ts", async () => {
  const missing = BACKED_UP_TABLES.filter((table) => saved.rows[table].length === 0);
  const values = await sql(
    saved.url,
    `SELECT typname, enumlabel, string_agg(format('SELECT FROM %I WHERE %L = ANY(ARRAY[%I])', table_name, enumlabel, column_name), ' UNION ALL ') AS uses
    FROM pg_enum JOIN pg_type t ON t.oid = enumtypid JOIN information_schema.columns ON udt_name IN (typname, '_' || typname) GROUP BY 1, 2`,
  );
  for (const { typname, enumlabel, uses } of values)
    if ((await sql(saved.url, uses)).length === 0) missing.push(`${typname}.${enumlabel}`);
  expect([values.length > 20, missing]).toEqual([true, []]);
});

async function expectGoesOn(target) {
  const server = (await startServer(target)).as(saved.token);
  expect(await exportOf(server, saved.done)).toBe(saved.json);
  expect(await server.finished(saved.waiting, "status")).toEqual(Array(2).fill({ status: "COMPLETED" }));
  expect(Number(await server.start({}))).toBe(Number(saved.waiting) + 1);
}

test("a backup of a running server restores into a new data folder, once, and waiting runs go on", async () => {
  const dataDir = scratchDataDir();
  expect(await runCli(["restore", backup, "--data-dir", dataDir])).toMatchObject({ code: 0 });
  await expectGoesOn({ dataDir });
  expect(await runCli(["restore", backup, "--data-dir", dataDir])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("never overwrites"),
  });
});

describe.skipIf(!hasOldestPostgres)("on Postgres 15, if Debian's is installed", () => {
  let postgres;
  beforeAll(async () => {
    postgres = await startOldestPostgres();
    return postgres.stop;
  });

  test("every row is restored as it was, and waiting runs go on", async () => {
    const databaseUrl = await postgres.createDatabase();
    expect(await restore(backup, databaseUrl)).toMatchObject({ code: 0, stderr: "" });
    expect(await rowsOf(databaseUrl)).toEqual(saved.rows);
    await expectGoesOn({ databaseUrl });
  });

  test.each(readdirSync("tests/fixtures/databases"))("a backup written under %s restores", async (name) => {
    const file = join(scratchDir(), "backup.gz");
    writeFileSync(file, gzipSync(readFileSync(join("tests/fixtures/databases", name, "backup.txt"))));
    expect(await restore(file, await postgres.createDatabase())).toMatchObject({ code: 0, stderr: "" });
  });
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -2000)],
  ["wrong in its checksum", (bytes) => bytes.with(-6, bytes.at(-6) ^ 1)],
  ["no backup", () => "hello"],
])("a file that is %s changes nothing", async (_, spoil) => {
  const [file, url] = [join(scratchDir(), "spoilt"), await createDatabase()];
  writeFileSync(file, spoil(readFileSync(backup)));
  expect(await restore(file, url)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Nothing was changed. Give a whole file"),
  });
  expect(await sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
});

test("a fault of the database is not blamed on the file", async () => {
  const url = await createDatabase();
  await sql(url, 'CREATE TABLE "Run" ()');
  expect((await restore(backup, url)).stderr).toMatch(/"Run" already exists.*not the file's/);
});
