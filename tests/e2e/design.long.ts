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
  await page.getByText("More settings").click();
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

test("a dropped file and the sample-return preset give a ranking that sorts and saves", async (context) => {
  const page = await openPage(context, await startServer(), "/design/");
  const [titles, ...rows] = asCsv(
    nearEarth(7).map((rock, place) => ({ ...rock, h: 26 - place / 4, u: place % 4 })),
  ).split("\n");
  await dropFile(page, [`${titles},H,U`, ...rows].join("\n"));
  await textOf(field(page, "Catalogue")).toContain("Your file: 7 asteroids");
  await button(page, "Sample return").click();
  await field(page, "Start date").fill("2030-01-01");
  await field(page, "Alternatives").fill("5");
  // It ends when nothing is left to try, however slow the machine.
  await field(page, "Time limit, seconds").fill("3600");
  await page.getByText("More settings").click();
  await field(page, "Launch window, days").fill("730");
  await field(page, "Dry mass, kg").fill("500");
  await field(page, "Specific impulse, s").fill("320");
  await button(page, "Design the mission").click();
  await textOf(pageHeader(page)).toContain("Completed");

  const ranked = await rowsOf(page, "Ranking");
  expect(ranked).toHaveLength(6);
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Save as CSV").click()]);
  const saved = parse(Buffer.concat(await (await file.createReadStream()).toArray()), {
    columns: true,
    cast: true,
  });
  expect(saved.map((row) => [row.name, row.delta_v_km_per_s.toFixed(2)])).toEqual(
    ranked.map((cells) => cells.slice(1, 3)),
  );
  await card(page, "Ranking").getByRole("button", { name: "C3" }).click();
  const byC3 = saved.toSorted((a, b) => a.c3_km2_per_s2 - b.c3_km2_per_s2).map(({ name }) => name);
  await expect.poll(async () => (await rowsOf(page, "Ranking")).map((cells) => cells[1])).toEqual(byC3);
  expect((await rowsOf(page, "Shorter flights")).length).toBeGreaterThan(1);

  await page.getByRole("radio", { name: "Tour 2" }).click();
  await field(page, "Layer of the porkchop plot").selectOption("C3");
  await textOf(card(page, "Porkchop plot")).toContain(`C3 ${saved[1].c3_km2_per_s2.toFixed(1)} km²/s²`);
  const { bytes } = await download(page, pageHeader(page), "Download", "itinerary.csv");
  const legs = parse(bytes, { columns: true, cast: true });
  expect(legs.map((leg) => leg.to)).toEqual([saved[1].name, "Earth"]);
  expect(legs[1].arrival_date_tdb).toContain(saved[1].return_date_tdb);
  await link(page, "Open the run").click();
  await textOf(pageHeader(page)).toContain("Alternative 1");
  await field(page, "Leg 2").check();
  await textOf(card(page, "Porkchop plot")).toContain(`days, ${legs[1].delta_v_km_per_s.toFixed(2)} km/s`);
});
