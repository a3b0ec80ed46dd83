import { beforeAll, expect, test } from "vitest";
import { button, card, dropFile, field, link, openPage, rowsOf, textOf } from "../support/browser.ts";
import { startServer } from "../support/service.ts";

const HEADER = "name,epoch,a,e,i,om,w,ma";
const rock = (number, e = 0.1) =>
  `<i>rock</i> ${number},59600,${2 + number / 50},${e},${number % 9},${10 * number},40,${7 * number}`;
const rocks = (count) => Array.from({ length: count }, (_, index) => rock(index + 1));

let server;
beforeAll(async () => {
  server = await startServer({ workers: 0 });
});

const drop = (page, lines) => dropFile(page, [HEADER, ...lines].join("\n"));

test("a dropped file is previewed, and chosen rows become an instance with its own mission", async (context) => {
  const page = await openPage(context, server, "/instances/new/");
  await drop(page, [...rocks(6), rock(7, 1.5)]);
  await textOf(page.getByRole("main").getByRole("alert")).toMatch(/line 8/i);
  await page.getByRole("checkbox", { name: "Skip rows" }).click();
  await textOf(card(page, "Preview")).toMatch(/6 asteroids.*1 row skipped/s);

  await field(page, "Rows").fill("1-4");
  await page.getByRole("checkbox", { name: "Row 2," }).uncheck();
  expect(await field(page, "Rows").inputValue()).toBe("1, 3-4");
  await field(page, "Name of the instance").fill("Near & far");
  await field(page, "Start date").fill("2040-03-01");
  await field(page, "Longest wait, days").fill("-1");
  await button(page, "Add the instance").click();
  await textOf(card(page, "Create an instance").getByRole("alert")).toContain("The longest wait");
  await field(page, "Longest wait, days").fill("200");
  await button(page, "Add the instance").click();

  await textOf(card(page, "Mission")).toMatch(/2040-03-01.*0 to 200 days/s);
  expect((await rowsOf(page, "Elements")).map((cells) => cells[1])).toEqual(
    [1, 3, 4].map((number) => `<i>rock</i> ${number}`),
  );
  await button(page, "Delete").click();
  await button(page, "Delete permanently").click();
  await page.waitForURL("**/instances/");
  expect(await server.gql('{ instance(name: "Near & far") { name } }')).toEqual({ instance: null });
});

test("a whole file is kept as a catalogue, and drawn from", async (context) => {
  const page = await openPage(context, server, "/instances/new/");
  await drop(page, rocks(30));
  await button(page, "Next").click();
  await textOf(card(page, "Preview")).toContain("26–30 of 30 rows");
  await field(page, "Name of the catalogue").fill("belt");
  await button(page, "Save as a catalogue").click();
  await link(page, "belt:10_42").click();
  await expect.poll(async () => (await rowsOf(page, "Elements")).length).toBe(10);
});
