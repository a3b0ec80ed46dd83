import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import {
  button,
  card,
  download,
  dropFile,
  field,
  link,
  openPage,
  pageHeader,
  rowsOf,
  textOf,
} from "../support/browser.ts";
import { asCsv, earthGrazer, nearEarth } from "../support/near-earth.ts";
import { startServer } from "../support/service.ts";

test("a dropped file becomes a mission, which is watched, stopped and downloaded", async (context) => {
  const page = await openPage(context, await startServer(), "/design/");
  await dropFile(page, asCsv(nearEarth(60).map((rock) => ({ ...rock, name: `<b>${rock.name}` }))));
  await textOf(field(page, "Catalogue")).toContain("Your file: 60 asteroids");
  const settings = {
    "Asteroids to visit": "3",
    "Must include": "9",
    "Start date": "2035-01-01",
    "Launch speed, km/s": "3",
  };
  for (const [label, text] of Object.entries({
    ...settings,
    "Deadline, days": "50",
    "Time limit, seconds": "3600",
  }))
    await field(page, label).fill(text);
  await button(page, "Design the mission").click();
  await textOf(card(page, "Mission").getByRole("alert")).toContain("The deadline of 50 days cannot be met");
  await field(page, "Deadline, days").fill("2500");
  await button(page, "Design the mission").click();

  await expect.poll(async () => (await rowsOf(page, "Tours")).length).toBeGreaterThan(1);
  await button(page, "Stop").click();
  await textOf(pageHeader(page)).toContain("Cancelled");
  await page.getByRole("radio", { name: "Tour 2" }).click();
  const [, deltaV, launch, , , targets] = (await rowsOf(page, "Tours"))[1];
  const file = await download(page, pageHeader(page), "Download", "itinerary.csv");
  const legs = parse(file.bytes, { columns: true, cast: true });
  expect(legs.map((leg) => leg.to).join(" → ")).toBe(targets);
  expect(legs.map((leg) => leg.to)).toContain("<b>rock 9");
  expect(legs.reduce((sum, leg) => sum + leg.delta_v_km_per_s, 0).toFixed(2)).toBe(deltaV);

  await link(page, "Open the run").click();
  await textOf(pageHeader(page)).toContain("Alternative 1");
  await textOf(page.getByRole("main")).toMatch(new RegExp(`Launch date\\s+${launch}`));
  await textOf(card(page, "Porkchop plot")).toContain(`${legs[0].delta_v_km_per_s.toFixed(2)} km/s`);
});

test("a named target is shown with its file, row, size and warnings, on its run's page too", async (context) => {
  const page = await openPage(context, await startServer(), "/design/");
  const [titles, ...rows] = asCsv([{ ...earthGrazer(60_001, 500_000), h: 22, u: 7 }]).split("\n");
  await field(page, "Skip rows that cannot be read, and list them").check();
  await dropFile(page, [`${titles},H,U`, "comet,60000,1,1.5,0,0,0,0,10,0", ...rows].join("\n"));
  await textOf(field(page, "Catalogue")).toContain("Your file");
  await field(page, "Targets by name").fill("Grazer");
  await field(page, "Start date").fill("2024-01-01");
  await button(page, "Design the mission").click();
  await textOf(pageHeader(page)).toMatch(/Completed.*rocks\.csv, elements of 2023-02-25/s);
  expect(await rowsOf(page, "Targets")).toEqual([["grazer", "2", "22.0", "140 m", "7", "2023-02-25"]]);
  const warnings = /grazer passes .* km from Earth.*grazer is poorly known/s;
  await textOf(page.getByRole("main")).toMatch(warnings);
  await link(page, "Open the run").click();
  await textOf(pageHeader(page)).toContain("Best tour");
  await textOf(page.getByRole("main")).toMatch(warnings);
});
