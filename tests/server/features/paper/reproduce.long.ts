import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { runCli, scratchDir, spawnCli } from "../../../support/cli.ts";
import { until } from "../../../support/client.ts";
import { holdRuns } from "../../../support/hold.ts";
import { dataFolder, needsData } from "../../../support/published-data.ts";
import { createDatabase, sql, startServer } from "../../../support/service.ts";

test("the mutation queues the paper's protocol, CEGO last, and finds it again", async (context) => {
  needsData(context);
  const server = await startServer({ workers: 0 });
  const start = async () =>
    (await server.gql("mutation { reproducePaper { id budget variants { label } counts { total queued } } }"))
      .reproducePaper;
  const experiment = await start();
  expect(experiment).toMatchObject({ budget: 400, counts: { total: 2110, queued: 2110 } });
  expect(experiment.variants.map(({ label }) => label)).toEqual([
    "FAT-RLS",
    "CEGO",
    "UMM",
    "RS",
    "FAT-RLS informed",
    "CEGO informed",
    "UMM informed",
    "GNN",
  ]);
  const order = await sql(
    server.databaseUrl,
    `SELECT algorithm FROM "Run" r JOIN "Variant" v ON v.id = r."variantId" WHERE status = 'QUEUED' ORDER BY r.id`,
  );
  expect(order.findIndex(({ algorithm }) => algorithm === "cego")).toBe(1510);

  await server.gql(`mutation { cancelExperiment(id: ${experiment.id}) { id } }`);
  expect(await start()).toEqual(experiment);
});

test("--budget makes runs with that budget, and cites no figure of the paper's", async () => {
  const [url, out] = [await createDatabase({ migrated: true }), scratchDir()];
  const args =
    "reproduce --instances demo:8_1 --algorithms fat-rls,gnn --runs 6 --budget 30 --workers 1".split(" ");
  expect(await runCli([...args, "--out", out], { env: { DATABASE_URL: url } })).toMatchObject({ code: 0 });
  expect(await sql(url, 'SELECT max(evaluations) FROM "Run"')).toEqual([{ max: 30 }]);
  const table = readFileSync(join(out, "table-3.md"), "utf8");
  expect(table).toMatch(
    /after 30 evaluations of a budget of 30.*As in the paper, a deterministic value is copied/,
  );
  expect(table).not.toContain("Santucci");
});

test(
  "the command resumes after Ctrl-C, and writes our results beside the published ones",
  { timeout: 240_000 },
  async (context) => {
    needsData(context);
    const [url, out] = [await createDatabase({ migrated: true }), scratchDir()];
    const options = { env: { DATABASE_URL: url } };
    await runCli(["import", join(dataFolder, "results/m400/arp_20_42/randomsearch.csv.xz")], options);
    const args = [
      "reproduce",
      "--instances",
      "20_42",
      "--algorithms",
      "fat-rls,rs,gnn",
      "--workers",
      "1",
      "--out",
      out,
      "--no-published-runs",
    ];
    const completed = () =>
      sql(
        url,
        `SELECT id, attempt FROM "Run" WHERE status = 'COMPLETED' AND fingerprint IS NULL ORDER BY id`,
      );

    const first = spawnCli(args, { env: { ...options.env, ...holdRuns({ after: 3 }).env } });
    await until(async () => (await completed()).length > 0);
    expect(await first.stop("SIGINT"), first.stderr).toBe(130);
    expect(first.stderr).toContain("Run the same command again to resume.");
    const kept = await completed();

    expect(await runCli(args, options)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("91 of 91 runs"),
    });
    expect(await completed()).toEqual(expect.arrayContaining(kept));
    const tables = [1, 2, 3, 4].flatMap((number) =>
      ["csv", "md", "tex"].map((type) => `table-${number}.${type}`),
    );
    expect(readdirSync(out)).toEqual([
      "fidelity.md",
      ...[2, 3, 4].flatMap((number) => [`figure-${number}.pdf`, `figure-${number}.svg`]),
      ...tables,
    ]);

    const read = (name) => readFileSync(join(out, name), "utf8");
    const [row] = parse(read("table-1.csv"), { columns: true });
    expect(row).toMatchObject({
      Instance: "20_42",
      "FAT-RLS, paper": "10.31",
      "RS, paper": "25.59",
      "RS mark": "baseline better",
    });
    expect(Math.abs(row["FAT-RLS"] - 10.31)).toBeLessThan(5);
    expect(read("table-1.tex")).toContain("$\\blacktriangle$ &");
    expect(read("table-4.md")).toMatch(/\| 20_42 +\| +\*\*[\d.]+\*\* \| +689\.3 \| +841\.7 \| +841\.7 \|/);
    expect(read("fidelity.md")).toMatch(/Holm[^]*\| 20_42 +\| [01]\.\d{3} \|/);
    // Three boxes, and a flat one for the paper's mean of FAT-RLS.
    expect(read("figure-3.svg").match(/<path [^>]*fill-opacity[^>]*ecmeta_series_index/g)).toHaveLength(4);
  },
);

test("--with-leg-gp adds Leg-GP to the chosen algorithms, in both settings", async () => {
  const out = scratchDir();
  const args = "reproduce --instances demo:3_1 --algorithms rs --runs 1 --workers 1 --with-leg-gp --out";
  const env = { DATABASE_URL: await createDatabase({ migrated: true }) };
  expect(await runCli([...args.split(" "), out], { env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("3 of 3 runs"),
  });
  const header = (name) =>
    parse(readFileSync(join(out, name), "utf8"))[0].filter((cell) => !cell.endsWith("mark"));
  expect(header("table-2.csv")).toEqual(["Instance", "RS", "Leg-GP"]);
  expect(header("table-4.csv")).toEqual(["Instance", "Leg-GP informed"]);
});
