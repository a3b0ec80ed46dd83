import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../../../support/cli.ts";
import { dataFolder, needsData } from "../../../support/published-data.ts";
import { startServer } from "../../../support/service.ts";

const REPORT = "{ addedRuns knownRuns experiment { id } }";

test("the published runs import once, and give the paper's tables", async (context) => {
  needsData(context);
  const server = await startServer({ workers: 0 });
  const fileOf = (name) => join(dataFolder, "results", `${name}.csv.xz`);

  const base64 = readFileSync(fileOf("m400-er0/arp_10_42/umm-maxmindist"), "base64");
  const { importRuns } = await server.gql(
    `mutation ($base64: String) { importRuns(input: { file: { base64: $base64 } }) ${REPORT} }`,
    { base64 },
  );
  expect(importRuns).toMatchObject({ addedRuns: 30, knownRuns: 0 });
  const { importPublishedRuns } = await server.gql(`mutation { importPublishedRuns ${REPORT} }`);
  expect(importPublishedRuns).toEqual({ addedRuns: 1480, knownRuns: 30, experiment: importRuns.experiment });
  const again = await runCli(["import", fileOf("m400/arp_10_42/randomsearch")], {
    env: { DATABASE_URL: server.databaseUrl },
  });
  expect(again.stdout).toContain("0 added, 30 already here");

  const cells = [];
  for (const setting of ["UNINFORMED", "INFORMED"]) {
    const { comparison } =
      await server.gql(`{ comparison(input: { experiments: [${importRuns.experiment.id}], setting: ${setting}, reference: PAPER }) {
      series { source } rows { cells { best arpd paper { best arpd } } } } }`);
    expect(comparison.series).toEqual(Array(3).fill({ source: expect.stringContaining("López-Ibáñez") }));
    cells.push(...comparison.rows.flatMap((row) => row.cells));
  }
  expect(cells).toHaveLength(60);
  const worst = (key) => Math.max(...cells.map((cell) => Math.abs(cell[key] - cell.paper[key])));
  expect(worst("best")).toBeLessThan(0.1);
  expect(worst("arpd")).toBeLessThan(0.03);
});
