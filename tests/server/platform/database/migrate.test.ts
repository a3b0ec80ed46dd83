import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { connect } from "../../../../server/platform/database/connection.ts";
import { applyMigrations, readMigrations } from "../../../../server/platform/database/migrate.ts";
import { schemaDiff } from "../../../../server/tooling/schema-diff.ts";
import { runCli, scratchDir } from "../../../support/cli.ts";
import { createDatabase, sql, startServer } from "../../../support/service.ts";

const CATALOG = `
  SELECT concat_ws(' ', table_name, column_name, udt_name, is_nullable, column_default, datetime_precision) AS line
    FROM information_schema.columns WHERE table_schema = 'public'
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
  UNION ALL SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype <> 'n'
  UNION ALL SELECT enumtypid::regtype || ' ' || enumlabel FROM pg_enum ORDER BY 1`;

test("the migrations build exactly the Prisma schema", async () => {
  const [migrated, direct] = await Promise.all([createDatabase(), createDatabase()]);
  for (const migration of readMigrations()) await sql(migrated, migration.sql);
  await sql(direct, await schemaDiff(null, readFileSync("prisma/schema.prisma", "utf8"), direct));
  const expected = await sql(direct, CATALOG);
  expect(expected.length).toBeGreaterThan(100);
  expect(await sql(migrated, CATALOG)).toEqual(expected);
});

// A restore rebuilds the schema of the backup's own migrations, and refuses if one of them was edited.
test.each(readMigrations().map(({ name }) => name))(
  "a database written under %s opens whole",
  async (name) => {
    const fixture = (file) => readFileSync(join("tests/fixtures/databases", name, file), "utf8");
    const [databaseUrl, backup] = [await createDatabase(), join(scratchDir(), "backup.gz")];
    writeFileSync(backup, gzipSync(fixture("backup.txt")));
    expect(await runCli(["restore", backup], { env: { DATABASE_URL: databaseUrl } })).toMatchObject({
      code: 0,
    });

    const { token, query, data, exported } = JSON.parse(fixture("expected.json"));
    const server = (await startServer({ databaseUrl, workers: 0 })).as(token);
    expect(await server.gql(query)).toEqual(data);

    const elsewhere = await startServer({ workers: 0 });
    const report = await (
      await elsewhere.fetch("/imports", { method: "POST", body: JSON.stringify(exported) })
    ).json();
    expect(report).toMatchObject({ addedRuns: exported.runCount, unconfirmedRuns: 0 });
  },
);

test("an older program refuses a newer database, and changes nothing", async () => {
  const { databaseUrl, stop } = await startServer({ workers: 0 });
  await stop();
  await sql(
    databaseUrl,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '29990101000000_future', now());
    UPDATE "Installation" SET "programVersion" = '9.9.9'`,
  );
  for (const args of [["serve", "--port", "0"], ["worker"], ["backup", join(scratchDir(), "b.gz")]]) {
    const { code, stderr } = await runCli(args, { env: { DATABASE_URL: databaseUrl } });
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(
        /^error: The database was written by a newer arplab.*29990101000000_future.*Upgrade arplab\.\n$/,
      ),
    ]);
  }
  expect(await sql(databaseUrl, 'SELECT "programVersion" FROM "Installation"')).toEqual([
    { programVersion: "9.9.9" },
  ]);
});

test("only a server upgrades a database", async () => {
  const client = await connect(await createDatabase());
  await applyMigrations(client, readMigrations());
  const newer = [
    ...readMigrations(),
    { name: "29990101000000_next", checksum: "x", sql: "CREATE TABLE next ()" },
  ];
  await expect(applyMigrations(client, newer)).rejects.toThrow(/older arplab.*arplab serve/);
  await applyMigrations(client, newer, true);
  expect((await client.query("SELECT * FROM next")).rows).toEqual([]);
  await client.end();
});

test("servers that start together migrate once, and queue one demo", async () => {
  const databaseUrl = await createDatabase();
  const env = { ARPLAB_DATA_SOURCE: scratchDir() };
  const [server] = await Promise.all(
    [0, 1].map(() => startServer({ databaseUrl, workers: 0, args: ["--demo"], env })),
  );
  const { experiments } = await server.gql("{ experiments { nodes { name instances { synthetic } } } }");
  expect(experiments.nodes).toEqual([
    { name: "Demo on synthetic instances", instances: Array(4).fill({ synthetic: true }) },
  ]);
});
