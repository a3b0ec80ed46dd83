import { beforeAll, expect, test } from "vitest";
import {
  button,
  card,
  countOf,
  download,
  field,
  link,
  openPage,
  rowsOf,
  textOf,
} from "../support/browser.ts";
import { importText } from "../support/exchange.ts";
import { needsData } from "../support/published-data.ts";
import { startServer } from "../support/service.ts";

const INSTANCES = ["demo:8_1", "demo:12_1"];
const MARKUP = "<img src=x onerror=alert(1)>{a}{b|c}$&";

let server, id;
beforeAll(async () => {
  server = await startServer();
  const algorithms = [{ algorithm: "fat-rls" }, { algorithm: "rs" }, { algorithm: "gnn" }];
  id = await server.start({ name: "Main", instances: INSTANCES, algorithms, repetitions: 8, budget: 60 });
  await server.finished(id);
});

const chartOf = (page, title) => card(page, title).getByRole("img", { name: title });

const comparison = async (input, fields) =>
  (
    await server.gql(`query ($input: ComparisonInput!) { comparison(input: $input) { ${fields} } }`, {
      input: { experiments: [id], ...input },
    })
  ).comparison;

test("the controls act on every view, and their URL survives a reload", async (context) => {
  const page = await openPage(context, server, `/experiment/?id=${id}`);
  await page.getByRole("radio", { name: "Uninformed" }).check();
  await countOf(field(page, "Baseline").locator("option")).toBe(2);
  await field(page, "Baseline").selectOption({ label: "RS" });
  await field(page, "Cut runs short at").fill("25");
  await field(page, "Holm correction of marks").check();
  await button(page, "demo:8_1").click();
  await field(page, "Single runs").check();
  await page.waitForURL(/cut=25/);

  const baseline = await field(page, "Baseline").inputValue();
  const input = { setting: "UNINFORMED", baseline, evaluations: 25, holm: true };
  const [row] = (await comparison({ ...input, instances: ["demo:12_1"] }, "rows { cells { arpd } }")).rows;
  const check = async () => {
    await textOf(card(page, "Best values")).toContain("after 25 evaluations");
    await textOf(card(page, "ARPD")).toMatch(/▲: RS is significantly better.*Holm/);
    await expect
      .poll(() => rowsOf(page, "ARPD"))
      .toEqual([
        [
          expect.stringContaining("demo:12_1"),
          ...row.cells.map(({ arpd }) => expect.stringContaining(arpd.toFixed(2))),
        ],
      ]);
    for (const title of ["Convergence", "ECDF"]) await textOf(chartOf(page, title)).toMatch(/\b25\b/);
    await countOf(chartOf(page, "Convergence").locator('path[stroke-width="0.75"]')).toBe(16);
    await textOf(card(page, "ARPD").locator("tfoot")).toMatch(/\d–\d–\d[^]*baseline/);
    await textOf(card(page, "Critical difference")).toContain(
      "on 1 instance, after 25 evaluations of a budget of 60",
    );
  };
  await check();
  await page.reload();
  await check();
});

test("the page opens with the answer on one setting, shows bands on hover, and enlarges a chart", async (context) => {
  const algorithms = ["fat-rls", "fat-ea", "umm"].flatMap((algorithm) => [
    { algorithm },
    { algorithm, informed: true },
  ]);
  const both = await server.start({ algorithms, repetitions: 4, budget: 20 });
  await server.finished(both);
  const page = await openPage(context, server, `/experiment/?id=${both}`);
  const { summary } = await comparison({ experiments: [both], setting: "UNINFORMED" }, "summary");
  await textOf(card(page, "Summary")).toBe(summary);
  const bands = chartOf(page, "Convergence").locator('[fill-opacity="0.14"], [fill-opacity="0.25"]');
  await countOf(bands).toBe(3);
  await page.getByRole("radio", { name: "Informed", exact: true }).check();
  await textOf(card(page, "ARPD")).toContain("▲: FAT-RLS informed is");
  await page.getByRole("radio", { name: "Both" }).check();
  await countOf(bands).toBe(0);
  await card(page, "Convergence").getByText("UMM informed", { exact: true }).hover();
  await countOf(bands).toBe(1);

  await button(card(page, "ECDF"), "Fill the window").click();
  const large = page.getByRole("dialog").getByRole("img", { name: "ECDF" }).locator("svg");
  await expect.poll(() => large.boundingBox()).toSatisfy(({ width, height }) => width > 1300 && height > 650);
  await page.keyboard.press("Escape");
  await countOf(page.getByRole("dialog")).toBe(0);
});

test("an address with a view that does not exist says so, and offers a way out", async (context) => {
  const page = await openPage(context, server, `/experiment/?id=${id}&baseline=999&budget=soon`);
  await textOf(page.getByRole("main").getByRole("alert")).toContain("is not in this comparison");
  await button(page, "Reset the view").click();
  await textOf(card(page, "ARPD")).toContain("after 60 evaluations");
  await page.goto(`/experiment/?id=${id}&instance=demo:12_1&curve=demo:8_1`);
  await textOf(chartOf(page, "Convergence")).toContain("Above the reference");
});

test("tables copy, charts save and the experiment exports", async (context) => {
  const page = await openPage(context, server, `/experiment/?id=${id}`);
  for (const [title, kind, format] of [
    ["ARPD", "ARPD", "LaTeX"],
    ["ARPD", "ARPD", "Markdown"],
    ["Best values", "BEST", "CSV"],
  ]) {
    await card(page, title).getByRole("button", { name: /^Cop/ }).click();
    await button(page, format).click();
    const { table } = await comparison({}, `table(kind: ${kind}, format: ${format.toUpperCase()})`);
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(table);
    await textOf(card(page, title).getByRole("status")).toBe(`Copied as ${format}`);
  }
  const svg = await download(page, card(page, "Convergence"), "Save", "SVG");
  expect(svg.name).toBe("convergence.svg");
  expect(String(svg.bytes)).toMatch(/^<svg.*Evaluations.*FAT-RLS/s);
  const png = await download(page, card(page, "Spread by size"), "Save", "PNG");
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  const csv = await download(page, page, "Export", "runs.csv");
  expect(String(csv.bytes).trim().split("\n")).toHaveLength(1 + 2 * 17);
});

test("imported runs are compared with an experiment", async (context) => {
  const runs = await server.runs(id);
  const lines = runs
    .filter((run) => run.instance.name === INSTANCES[0] && run.variant.algorithm === "rs")
    .map((run) => `${run.seed},${run.bestTour.join(" ")},${run.bestValue}`);
  const page = await openPage(context, server, "/import/");
  await page.locator("[type=file]").setInputFiles({
    name: "runs.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(["seed,tour,value", ...lines].join("\n")),
  });
  await field(page, "Source").fill("Notebook");
  await field(page, "Algorithm").fill("annealing");
  await button(page, "Import").click();
  await textOf(page.getByRole("main").getByRole("alert")).toContain("instance");
  await field(page, "Instance").fill(INSTANCES[0]);
  await field(page, "Budget").fill("60");
  await button(page, "Import").click();
  await textOf(page.getByRole("main")).toContain("8 runs added");

  await link(page, "Compare").click();
  await page.getByRole("checkbox", { name: "Main" }).check();
  await page.getByRole("checkbox", { name: "Notebook" }).check();
  await page.waitForURL(/id=\d+&id=\d+/);
  await page.reload();
  await textOf(card(page, "ARPD").locator("thead")).toMatch(/FAT-RLS.*annealing \(Notebook\)/s);
});

test("a comparison that is too large offers a start, and a column of failed runs is marked", async (context) => {
  const [run] = await server.runs(id);
  const rows = Array.from({ length: 101 }, (_, label) =>
    [
      run.instance.name,
      `L${label}`,
      run.bestValue,
      run.bestTour.join(" "),
      label === 1 ? "FAILED" : "",
    ].join(),
  );
  const { experimentId } = await importText(
    server,
    ["instance,algorithm,value,tour,status", ...rows].join("\n"),
  );
  const page = await openPage(context, server, `/experiment/?id=${experimentId}`);
  await button(page, "Start with 10 algorithms").click();
  await textOf(card(page, "Summary")).toContain("no completed run: L1.");
  await textOf(card(page, "ARPD").locator("thead")).toMatch(/L0\s+L1†\s+L2/);
  await button(page, "L100").click();
  await textOf(card(page, "ARPD").locator("thead")).toContain("L100");
});

test("markup in names and notes stays text, in charts and their tooltips too", async (context) => {
  const algorithms = [
    { algorithm: "rs", label: MARKUP },
    { algorithm: "fat-rls", label: `{c}${MARKUP}` },
  ];
  const marked = await server.start({ name: MARKUP, notes: `<b>${MARKUP}</b>`, algorithms, budget: 10 });
  const [run] = await server.finished(marked);
  const page = await openPage(context, server, `/experiment/?id=${marked}`);
  await textOf(page.getByRole("heading", { level: 1 })).toBe(MARKUP);
  await textOf(page.getByRole("main")).toContain(`<b>${MARKUP}</b>`);
  await textOf(chartOf(page, "Critical difference")).toContain("{c}");

  const tooltipOf = (title) =>
    expect.poll(async () => {
      const chart = chartOf(page, title);
      await chart.hover({ position: { x: 300, y: 100 } });
      return (await chart.locator("[role=tooltip]").allTextContents()).join();
    });
  for (const title of ["Convergence", "Spread by size", "ECDF", "Critical difference"])
    await tooltipOf(title).toContain(MARKUP);
  const { bytes } = await download(page, card(page, "ECDF"), "Save", "SVG");
  const saved = await page.evaluate(
    (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent,
    String(bytes),
  );
  expect(saved).toContain(MARKUP);
  expect(await page.locator("img").count()).toBe(0);

  await page.goto(`/run/?id=${run.id}`);
  await tooltipOf("Convergence").toContain(run.variant.label);
  expect(await page.locator("img").count()).toBe(0);
});

test("the paper's figures stand beside ours, from the same reference", async (context) => {
  needsData(context);
  const benchmark = await server.start({ instances: ["15_42"], algorithms: [{ algorithm: "gnn" }] });
  const page = await openPage(context, server, `/experiment/?id=${benchmark}`);
  await expect.poll(() => rowsOf(page, "ARPD")).toEqual([["15_42\nref. 508.1", "0.00\n1 run", "0.00"]]);
  await field(page, "Measure from the paper's best").check();
  await expect.poll(() => rowsOf(page, "ARPD")).toEqual([["15_42\nref. 490.9", "3.51\n1 run", "3.51"]]);
  await field(page, "Published figures").uncheck();
  await expect.poll(() => rowsOf(page, "ARPD")).toEqual([["15_42\nref. 490.9", "3.51\n1 run"]]);
});
