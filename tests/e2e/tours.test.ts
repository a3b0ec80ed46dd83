import { beforeAll, expect, test } from "vitest";
import {
  button,
  card,
  countOf,
  download,
  field,
  link,
  openPage,
  pageHeader,
  rowsOf,
  textOf,
} from "../support/browser.ts";
import { startServer } from "../support/service.ts";

let server, id, runs;
beforeAll(async () => {
  server = await startServer();
  id = await server.start({
    algorithms: [{ algorithm: "rs" }, { algorithm: "gnn" }],
    repetitions: 30,
    budget: 5,
  });
  runs = await server.finished(id);
});

/** The canvas is painted up to a frame after the text beside it. */
const pictureOf = (page) =>
  page.locator("canvas").evaluate(async (canvas) => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    return canvas.toDataURL();
  });

test("a run's legs and porkchop plot agree with the server's numbers", async (context) => {
  const [run] = runs;
  const page = await openPage(context, server, `/run/?id=${run.id}`);
  await field(page, "Leg 3").check();
  const legs = await rowsOf(page, "Legs");
  await textOf(card(page, "Trajectory").locator("time")).toBe(legs.at(-1)[6]);
  expect(legs.map((cells) => [cells[3], cells[5], cells[9]])).toEqual(
    run.legs.map((leg) => [leg.waitDays.toFixed(1), leg.transitDays.toFixed(1), leg.deltaVKmPerS.toFixed(2)]),
  );

  await page.waitForURL(/leg=3/);
  await page.reload();
  const { waitDays, transitDays, deltaVKmPerS } = run.legs[2];
  const cost = deltaVKmPerS + (2 / 30) * (waitDays + transitDays);
  await textOf(card(page, "Porkchop plot")).toContain(
    `transit ${transitDays.toFixed(0)} days, ${cost.toFixed(2)} km/s`,
  );
  await countOf(card(page, "Porkchop plot").locator("image")).toBe(1);
  expect((await download(page, card(page, "Porkchop plot"), "Save", "PNG")).name).toBe("porkchop-plot.png");
  const { bytes } = await download(page, page, "Download", "itinerary.json");
  expect(JSON.parse(bytes).legs[2].arrival.date).toContain(legs[2][6]);
});

test("the trajectory rotates, zooms, scrubs and plays without WebGL, and its view survives a reload", async (context) => {
  const page = await openPage(context, server, `/run/?id=${runs[0].id}`);
  const date = card(page, "Trajectory").locator("time");
  expect(await page.evaluate(() => document.createElement("canvas").getContext("webgl"))).toBeNull();
  await page.locator("canvas").hover();
  const home = await pictureOf(page);

  const { x, y, width, height } = await page.locator("canvas").boundingBox();
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 100, y + height / 2);
  await page.mouse.up();
  await page.waitForURL(/camera=40_/);
  await button(page, "Zoom in").click();
  await page.waitForURL(/camera=40_\d+_1.3/);
  await expect.poll(() => pictureOf(page)).not.toBe(home);
  await field(page, "Mission date").fill("365");
  await page.waitForURL(/day=365/);
  await textOf(date).toBe("2122-01-01");

  const turned = await pictureOf(page);
  await page.reload();
  await expect.poll(() => pictureOf(page)).toBe(turned);
  await button(page, "Play").click();
  await textOf(date).not.toBe("2122-01-01");
});

test("a tour is planned on the instance page, takes its place on the leaderboard, and is retimed", async (context) => {
  const page = await openPage(context, server, "/instances/?search=demo:8_1");
  await link(page, "demo:8_1").click();
  await expect.poll(async () => (await rowsOf(page, "Elements")).length).toBe(8);
  await field(page, "Exact").check();
  await button(page, "Plan").click();
  await textOf(card(page, "Exact")).toMatch(/Proved optimal.*Legs solved/s);
  await countOf(card(page, "Trajectory")).toBe(1);
  await textOf(card(page, "Leaderboard").getByRole("row", { name: "Exact" })).toMatch(/[\d,]+ legs/);
  await textOf(card(page, "Leaderboard").getByRole("row", { name: "Exact" })).not.toContain("evaluation");

  await button(page, "Retime this tour").click();
  await textOf(pageHeader(page)).toMatch(/Retimed on demo:8_1\s+Completed\s+Free timing/);
  await link(page, "demo:8_1").click();
  await textOf(card(page, "Leaderboard")).toContain("Exact");
  await textOf(card(page, "Leaderboard")).not.toContain("Retimed");
  await field(page, "free-timing").check();
  await textOf(card(page, "Leaderboard")).toContain("Retimed");
});

test("the list of runs filters, sorts and pages, and all of it survives a reload", async (context) => {
  const page = await openPage(context, server, "/runs/");
  await field(page, "Algorithm").selectOption("rs");
  await page.getByRole("button", { name: "Best value" }).click();
  const sorted = runs
    .filter((run) => run.variant.algorithm === "rs")
    .sort((a, b) => a.bestValue - b.bestValue)
    .map((run) => `#${run.id}`);
  const shown = () => expect.poll(async () => (await rowsOf(page, "Runs")).map(([run]) => run));
  await shown().toEqual(sorted.slice(0, 25));
  await button(page, "Next").click();
  await page.waitForURL(/after=/);
  await page.reload();
  await shown().toEqual(sorted.slice(25));
  await textOf(page.getByRole("main")).toContain("26–30 of 30 runs");
  await button(page, "Previous").click();
  await shown().toEqual(sorted.slice(0, 25));
  await field(page, "Status").selectOption("FAILED");
  await textOf(page.getByRole("main")).toContain("No run matches");
});
