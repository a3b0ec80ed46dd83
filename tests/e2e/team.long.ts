// A team's everyday ways through the dashboard, by keyboard alone, with axe at each stop.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { audit, button, card, field, link, openPage, rowsOf, textOf } from "../support/browser.ts";
import { runCli, scratchDir } from "../support/cli.ts";
import { comparisonOf } from "../support/exchange.ts";
import { startServer } from "../support/service.ts";
import { addTeam, change } from "../support/team.ts";

const TERMS = { instances: ["demo:8_1", "demo:8_2"], budget: 10, repetitions: 4 };

let server, ana, ben, viewer, old;
const sweep = (api, beta, name = "Tuning") =>
  api.start({ name, ...TERMS, algorithms: [{ algorithm: "fat-rls", parameters: { beta } }] });
beforeAll(async () => {
  server = await startServer();
  ({ ana, ben, viewer } = await addTeam(server, { ana: "MEMBER", ben: "MEMBER", viewer: "VIEWER" }));
  old = await sweep(ben, [7, 25]);
  let last;
  for (let count = 0; count < 26; count++) last = await ana.start({ name: "Tuning", budget: 3 });
  await Promise.all([ben.finished(old), ana.finished(last)]);
});

/** Reaches a control with Tab alone, and presses a key there. */
async function press(page, control, key = "Enter") {
  await control.waitFor();
  for (let tabs = 0; !(await control.evaluate((element) => element === document.activeElement)); tabs++) {
    if (tabs > 250) throw new Error(`Tab never reaches ${control}`);
    await page.keyboard.press("Tab");
  }
  if (key) await page.keyboard.press(key);
}

async function type(page, control, text) {
  await press(page, control, null);
  await page.keyboard.type(text);
}

const idsShown = async (page) =>
  (await rowsOf(page, "Experiments")).map((cells) => /#(\d+)/.exec(cells[1])[1]);

test("an old experiment is found by a parameter's value", async (context) => {
  const page = await openPage(context, server, "/experiments/", { token: ana.token });
  await expect.poll(() => idsShown(page)).toHaveLength(25);
  expect(await idsShown(page)).not.toContain(old);
  expect(await audit(page)).toEqual([]);
  await type(page, field(page, "Search"), "beta=25");
  await expect.poll(() => idsShown(page)).toEqual([old]);
  expect((await rowsOf(page, "Experiments"))[0].join("|")).toMatch(
    /FAT-RLS \(beta=7, 25\)\|demo:8_1, demo:8_2\|10\s+evaluations\|[\d.]+ km\/s[^]*\|ben\|/,
  );
  await press(page, link(page, "Tuning"));
  await card(page, "Sweep of beta").waitFor();
});

test("three are tagged and compared, and only one's own are archived", async (context) => {
  const ids = [await sweep(ana, 2, "Three"), await sweep(ana, 3, "Three"), await sweep(ana, 4, "Three")];
  await Promise.all(ids.map((id) => ana.finished(id)));
  const page = await openPage(context, server, "/experiments/?search=beta", { token: ana.token });
  for (const id of ids.toReversed()) await press(page, field(page, `Select Three #${id}`), "Space");
  await press(page, button(page, "Tag"));
  await type(page, field(page, "Add tags"), "thesis, <b>draft</b>");
  expect(await audit(page)).toEqual([]);
  await page.keyboard.press("Enter");
  await expect.poll(() => link(page, "Tag <b>draft</b>").count()).toBe(3);
  expect(await audit(page)).toEqual([]);
  await press(page, link(page.getByRole("group", { name: "Selection" }), "Compare"));
  await textOf(card(page, "Summary")).toContain(
    (await comparisonOf(ana, { experiments: ids }, "summary")).summary,
  );
  expect(await idsShown(page)).toEqual(ids.toReversed());
  await type(page, field(page, "Search to add"), "beta=7");
  await press(page, field(page, `Select Tuning #${old}`), "Space");
  await textOf(card(page, "ARPD")).toContain("FAT-RLS (beta=25)");
  expect(await audit(page)).toEqual([]);

  await page.goto("/experiments/?search=beta");
  for (const name of [`Three #${ids[0]}`, `Tuning #${old}`])
    await press(page, field(page, `Select ${name}`), "Space");
  await textOf(page.getByRole("group", { name: "Selection" })).toContain("1 of these is not yours");
  await press(page, button(page, "Archive"));
  await expect.poll(() => idsShown(page)).toEqual([ids[2], ids[1], old]);
  await field(page, "Archived (1)").selectOption("Only");
  await expect.poll(() => idsShown(page)).toEqual([ids[0]]);
});

test("a report is saved, opened by a viewer, rebuilt by the command, and says what was deleted", async (context) => {
  const other = await ana.start({ name: "Random", ...TERMS });
  await ana.finished(other);
  const page = await openPage(context, server, `/compare/?id=${old}&id=${other}&cut=6&holm=on`, {
    token: ana.token,
  });
  await press(page, button(page, "Save as a report"));
  await type(page, field(page, "Name"), "Chapter <4> & 5");
  await type(page, field(page, "Notes"), "For the 100% draft");
  await press(page, button(page.getByRole("dialog"), "Save"));
  await page.waitForURL(/\/report\//);
  const id = new URL(page.url()).searchParams.get("id");

  const input = { experiments: [old, other], evaluations: 6, holm: true };
  const { summary, table } = await comparisonOf(ana, input, "summary table(kind: ARPD, format: CSV)");
  const seen = await openPage(context, server, "/reports/", { token: viewer.token });
  await press(seen, link(seen, "Chapter <4> & 5"));
  await textOf(card(seen, "Summary")).toContain(summary);
  await textOf(seen.locator("main")).toContain("For the 100% draft");
  expect(await button(seen, "Edit").count()).toBe(0);
  expect(await audit(seen)).toEqual([]);
  await expect(change(ben, `updateReport ${id}`, "UpdateReportInput", { name: "Mine" })).rejects.toThrow(
    "Only its owner",
  );
  await expect(
    change(viewer, "saveReport", "SaveReportInput", { name: "x", comparison: input }),
  ).rejects.toThrow("role member");

  const out = scratchDir();
  const rebuild = () =>
    runCli([
      "compare",
      "--report",
      id,
      "--out",
      out,
      "--overwrite",
      "--url",
      server.url,
      "--token",
      viewer.token,
    ]);
  expect((await rebuild()).stdout).toContain(summary);
  expect(readFileSync(join(out, "arpd.csv"), "utf8")).toBe(table);
  expect(readFileSync(join(out, "results.tex"), "utf8")).toContain("For the 100\\% draft");

  await ana.gql(`mutation { deleteExperiment(id: ${other}) }`);
  const caveat = `Deleted: this report has lost Random (#${other})`;
  await textOf(card(seen, "Summary")).toContain(caveat);
  expect(
    (await viewer.gql(`{ report(id: ${id}) { comparison { caveats } } }`)).report.comparison.caveats[0],
  ).toContain(caveat);
  expect((await rebuild()).stdout).toContain(caveat);
  await press(seen, link(seen, "Open in Compare"));
  await expect.poll(() => field(seen, "Cut runs short at").inputValue()).toBe("6");
});

test("a report says so if a baseline that it showed is gone, even after that was run again", async () => {
  const own = await ana.start({ ...TERMS, budget: 9 });
  const compare = () => change(ana, `compareAgainst ${own}`, "BaselinesInput", { against: ["fat-ea"] });
  await compare();
  const { series } = await comparisonOf(
    ana,
    { experiments: [own] },
    "series { id variants { experiment { id } } }",
  );
  const comparison = { experiments: [own], series: series.map(({ id }) => id) };
  const { id } = await change(ana, "saveReport", "SaveReportInput", { name: "Both", comparison });
  await ana.gql(`mutation { deleteExperiment(id: ${series[1].variants[0].experiment.id}) }`);
  await compare();
  const { report } = await ana.gql(`{ report(id: ${id}) { comparison { caveats } } }`);
  expect(report.comparison.caveats[0]).toContain("Deleted: this report has lost 1 of its algorithms");
});

test("a teammate's run arrives live in the standings, and leads to its experiment", async (context) => {
  const page = await openPage(context, server, "/standings/?instance=demo:8_1&instance=demo:8_2", {
    token: ana.token,
  });
  await textOf(card(page, "Ranking")).toContain("FAT-RLS (beta=25)");
  const flags = `--name Newcomer --instances ${TERMS.instances} --budget 10 --runs 4 --algorithms umm --tag new,quick`;
  expect((await runCli(["start", ...flags.split(" "), "--url", server.url, "--token", ben.token])).code).toBe(
    0,
  );
  await textOf(card(page, "Ranking")).toMatch(/UMM\s+4 runs on each instance, in Newcomer #\d+, by ben/);
  expect(await audit(page)).toEqual([]);
  await press(page, link(page, "UMM"));
  await link(page, "Tag quick").waitFor();
});

test("the tab's title shows progress, and the browser tells of the end if it is asked to", async (context) => {
  const { id } = await change(ana, "createExternalExperiment", "ExternalExperimentInput", {
    name: "Slow",
    budget: 1,
  });
  const own = { experiment: id, algorithm: "own" };
  await change(
    ana,
    "queueExternalRuns",
    "QueueExternalRunsInput",
    { ...own, instances: ["demo:3_1"], repetitions: 2 },
    "",
  );
  const complete = async (seed) => {
    const run = await change(ana, "openExternalRun", "OpenExternalRunInput", {
      ...own,
      instance: "demo:3_1",
      seed,
    });
    await ana.gql(
      `mutation { evaluateTours(run: ${run.id}, requestId: "1", tours: [[0, 1, 2]]) { remaining } }`,
    );
  };
  const page = await openPage(context, server, `/experiment/?id=${id}`, { token: ana.token });
  // Headless Chromium shows no notifications.
  await page.evaluate(() => {
    window.told = [];
    window.Notification = class {
      static requestPermission = async () => "granted";
      constructor(title, { body }) {
        window.told.push(`${title}. ${body}`);
      }
    };
  });
  await complete(1);
  await expect.poll(() => page.title()).toBe("50% · Slow · arplab");
  await press(page, button(page, "Notify me at the end"));
  await complete(2);
  await expect.poll(() => page.title()).toBe("Slow · arplab");
  await expect
    .poll(() => page.evaluate(() => window.told))
    .toEqual(["Slow has ended. Completed: 2 of 2 runs done."]);
});
