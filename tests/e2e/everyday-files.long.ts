// What was understood of a file is shown, and can be corrected, on the command line, in the API and on the page.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { everydayBytes, everydayPath } from "../shared/formats/samples.ts";
import { button, card, dropFile, field, openPage, rowsOf, textOf } from "../support/browser.ts";
import { runCli, scratchDir } from "../support/cli.ts";
import { comparisonOf, exportOf, importText } from "../support/exchange.ts";
import { startServer, sql } from "../support/service.ts";

const WORKBOOK = "libreoffice-sheets.xlsx";
/** Two runs of twelve evaluations, under titles that arplab does not know. */
const FOREIGN_RUNS = everydayBytes("runs-clean.csv").toString().replace("seed,evaluation", "lauf,schritt");

let server;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
});

const cli = (...args) => runCli(args, { env: { DATABASE_URL: server.databaseUrl } });
const post = async (path, body) => (await server.fetch(path, { method: "POST", body })).json();
const stored = () =>
  sql(
    server.databaseUrl,
    'SELECT (SELECT count(*) FROM "Run") AS runs, (SELECT count(*) FROM "Catalog") AS catalogs',
  );

test("a run that was killed does not count", async () => {
  const { experimentId } = await importText(server, everydayBytes("runs-status-killed.csv"));
  const { rows } = await comparisonOf(
    server,
    { experiments: [experimentId] },
    "rows { cells { runs failedRuns mean } }",
  );
  expect(rows[0].cells).toEqual([{ runs: 2, failedRuns: 1, mean: expect.closeTo(275.1305, 4) }]);
});

test("final results count in the tests and not in the curves, and stay so through an export", async () => {
  const { experimentId } = await importText(server, everydayBytes("runs-final-only.csv"));
  const copies = [experimentId];
  for (const file of ["runs.csv", "experiment.json"]) {
    const text = (await exportOf(server, experimentId, file)).replace(
      /"uuid":"[^"]*"/,
      `"uuid":"${crypto.randomUUID()}"`,
    );
    copies.push((await importText(server, text)).experimentId);
  }
  for (const id of copies) {
    const { evaluations, series, rows, convergence } = await comparisonOf(
      server,
      { experiments: [id] },
      "evaluations series { deterministic } rows { cells { runs test { method pValue } } } convergence { caption bands { __typename } }",
    );
    expect([evaluations, series]).toEqual([400, Array(2).fill({ deterministic: false })]);
    expect(rows[0].cells.map(({ runs }) => runs)).toEqual([5, 5]);
    expect(rows[0].cells.flatMap(({ test }) => test ?? [])).toEqual([
      { method: "MANN_WHITNEY", pValue: expect.closeTo(0.007495, 6) },
    ]);
    expect(convergence).toEqual({ caption: expect.stringContaining("only final results"), bands: [] });
  }
});

test("the command line previews a file without storing it, and takes a sheet and a column", async () => {
  const runs = join(scratchDir(), "runs.csv");
  writeFileSync(runs, FOREIGN_RUNS);
  const choices = ["--column", "run=lauf", "--column", "evaluation=schritt"];
  const before = await stored();
  const [sheets, refused, corrected] = await Promise.all([
    cli("catalog", "add", "rocks", everydayPath(WORKBOOK), "--dry-run"),
    cli("import", runs, "--dry-run"),
    cli("import", runs, "--dry-run", ...choices),
  ]);
  expect(sheets.stdout).toMatch(
    /Sheets read +"Apollos", "Amors"\n +Sheets ignored +"Settings", "Old".*Epochs +2025-05-24/s,
  );
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("--column run=lauf") });
  expect(corrected.stdout).toMatch(/run = "lauf".*Runs +2\n +Evaluations +24 in all/s);
  expect(await stored()).toEqual(before);

  expect((await cli("import", runs, ...choices)).stdout).toContain("2 added");
  const added = await cli("instance", "add", "Amors", everydayPath(WORKBOOK), "--sheet", "Amors");
  expect(added.stdout).toContain("with 2 asteroids");
});

test("so do GraphQL and the routes", async () => {
  const before = await stored();
  const { previewElements, previewRuns } = await server.gql(
    `mutation ($book: String!, $runs: String!) {
      previewElements(file: { base64: $book }, sheets: ["Old"]) { sheets { name hidden read } asteroids { count lastEpochMjd } }
      previewRuns(input: { file: { text: $runs }, columns: [{ title: "lauf", meaning: "run" }] }) { refusal runs { count evaluations } }
    }`,
    { book: everydayBytes(WORKBOOK).toString("base64"), runs: FOREIGN_RUNS },
  );
  expect(previewElements.sheets.filter(({ read }) => read)).toEqual([
    { name: "Old", hidden: true, read: true },
  ]);
  expect(previewElements.asteroids).toEqual({ count: 4, lastEpochMjd: 59_000 });
  expect(previewRuns).toEqual({ refusal: null, runs: { count: 2, evaluations: 24 } });
  const { reading } = await post("/imports?dryRun=true", FOREIGN_RUNS);
  expect(reading.refusal).toContain('"lauf"');
  expect(reading.columns).toContainEqual({ title: "lauf", meaning: null });
  expect(await stored()).toEqual(before);

  const upload = await post("/uploads?sheet=Apollos&column=ignore=name", everydayBytes(WORKBOOK));
  expect(await server.gql(`{ catalog(id: ${upload.id}) { rows { nodes { asteroid { name } } } } }`)).toEqual({
    catalog: { rows: { nodes: ["1", "2"].map((name) => ({ asteroid: { name } })) } },
  });
});

test("the page for asteroids takes another sheet, and a column that was refused", async (context) => {
  const page = await openPage(context, server, "/instances/new/", { provoked: /400.*uploads/ });
  const names = () =>
    expect.poll(async () => (await rowsOf(page, "Asteroids in the file")).map((cells) => cells[1]));
  await page.locator("input[type=file]").setInputFiles(everydayPath(WORKBOOK));
  await names().toEqual(["Basalt", "Gneiss", "Marl", "Tuff"]);
  await page.getByRole("checkbox", { name: "Apollos" }).click();
  await names().toEqual(["Marl", "Tuff"]);

  await page.getByText("Use another file").click();
  await page.locator("input[type=file]").setInputFiles(everydayPath("epoch-in-remark.txt"));
  await textOf(page.getByRole("main").getByRole("alert")).toContain("may be the node or the perihelion");
  await field(page, "Omega[deg]").selectOption("node");
  await names().toEqual(["1", "2", "3", "4"]);
});

test("the page for runs shows what it understood before the import", async (context) => {
  const page = await openPage(context, server, "/import/");
  await dropFile(page, FOREIGN_RUNS.replaceAll("mine", "theirs"));
  const understood = card(page, "What was understood");
  await textOf(understood).toContain("as if it told runs or settings apart");
  await field(understood, "lauf").selectOption("run");
  await textOf(understood).toMatch(/Runs\s+2\s+Evaluations\s+24 in all/);
  await button(page, "Import").click();
  await textOf(page.getByRole("main")).toContain("2 runs added");
});
