import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { BACKED_UP_TABLES } from "../../../../server/features/backup/format.ts";
import { Prisma } from "../../../../server/platform/database/client.ts";
import { runCli, scratchDataDir, scratchDir } from "../../../support/cli.ts";
import { createDatabase, sql, startServer } from "../../../support/service.ts";

const backup = join(scratchDir(), "lab.backup");
const exportOf = async (server, id) =>
  (await server.fetch(`/exports/experiments/${id}/experiment.json`)).text();
let saved;

beforeAll(async () => {
  const dataDir = scratchDataDir();
  const working = await startServer({ dataDir });
  const done = await working.start({ name: "\\. tricky", notes: "a\n\\.\n\tb\r ünï", repetitions: 3 });
  await working.finished(done);
  await working.stop();
  const token = (await runCli(["member", "add", "admin", "--data-dir", dataDir])).stdout.trim();
  const idle = (await startServer({ dataDir, workers: 0 })).as(token);
  saved = { token, done, waiting: await idle.start({ repetitions: 2 }), json: await exportOf(idle, done) };
  saved.result = await runCli(["backup", backup, "--data-dir", dataDir]);
});

test("every table is either backed up or belongs to the running processes", () => {
  expect([...BACKED_UP_TABLES, "Installation", "Worker"].sort()).toEqual(
    Object.values(Prisma.ModelName).sort(),
  );
});

test.each(["an embedded", "an external"])(
  "a backup of a running server restores into %s database, and waiting runs go on",
  async (kind) => {
    expect(saved.result.code).toBe(0);
    const target =
      kind === "an embedded" ? { dataDir: scratchDataDir() } : { databaseUrl: await createDatabase() };
    const env = { DATABASE_URL: target.databaseUrl ?? "", ARPLAB_DATA_DIR: target.dataDir ?? "" };
    expect(await runCli(["restore", backup], { env })).toMatchObject({ code: 0 });
    const server = (await startServer(target)).as(saved.token);
    expect(await exportOf(server, saved.done)).toBe(saved.json);
    expect(await server.finished(saved.waiting, "status")).toEqual(Array(2).fill({ status: "COMPLETED" }));
    expect(Number(await server.start({}))).toBe(Number(saved.waiting) + 1);
    expect(await runCli(["restore", backup], { env })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("never overwrites"),
    });
  },
);

test.each([
  ["cut short", (bytes) => bytes.subarray(0, -2000)],
  ["wrong in its checksum", (bytes) => bytes.with(-6, bytes.at(-6) ^ 1)],
  ["no backup", () => "hello"],
])("a file that is %s changes nothing", async (_, spoil) => {
  const [file, url] = [join(scratchDir(), "spoilt"), await createDatabase()];
  writeFileSync(file, spoil(readFileSync(backup)));
  expect(await runCli(["restore", file], { env: { DATABASE_URL: url } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Nothing was changed"),
  });
  expect(await sql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
});
