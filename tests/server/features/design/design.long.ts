import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { design as designHere } from "../../../../server/app/library.ts";
import { jsonLines, runCli, scratchDir } from "../../../support/cli.ts";
import { follow, until } from "../../../support/client.ts";
import { holdRuns } from "../../../support/hold.ts";
import { asCsv, nearEarth } from "../../../support/near-earth.ts";
import { sql, startServer } from "../../../support/service.ts";

const rocks = nearEarth(40);
const mission = { startMjd: 64328, maxDays: 2000, launchSpeedKmPerS: 3 };
const START = "mutation ($input: DesignMissionInput!) { designMission(input: $input) { id } }";
const FIELDS = `id status error work experiment { id }
  tours { value rows tour run { id status bestValue bestTour instance { name mission { maxDays realEarth orbits } } } }`;

let server, hold;
beforeAll(async () => {
  hold = holdRuns();
  hold.release();
  server = await startServer({ env: hold.env });
  const { id } = await (await server.fetch("/uploads", { method: "POST", body: asCsv(rocks) })).json();
  await server.gql(`mutation { createCatalog(upload: ${id}, name: "rocks") { id } }`);
});

const inputWith = (input) => ({ input: { catalog: "rocks", visit: 3, mission, work: 50, ...input } });
const start = async (input) => (await server.gql(START, inputWith(input))).designMission.id;
const read = async (id) => (await server.gql(`{ design(id: ${id}) { ${FIELDS} } }`)).design;
const when = (id, holds) => until(() => read(id).then((design) => design && holds(design) && design));
const ended = (id) => when(id, ({ status }) => !["QUEUED", "RUNNING"].includes(status));
const essence = (tours) => tours.map(({ value, rows, tour }) => ({ value, rows, tour }));
const expected = async (work) => essence((await designHere(rocks, { visit: 3, mission, work })).tours);

test("a design's tours become ordinary runs, which export, import and retime", async () => {
  const socket = server.socket();
  const updates = follow(socket, `subscription { designUpdated(id: ${await start()}) { ${FIELDS} } }`);
  await updates.ended;
  await socket.dispose();
  const { id, status, tours, experiment } = updates.events.at(-1);
  expect(status).toBe("COMPLETED");
  expect(essence(tours)).toEqual(await expected(50));
  expect(tours.length).toBeGreaterThan(1);
  for (const { value, tour, run } of tours)
    expect(run).toMatchObject({
      status: "COMPLETED",
      bestValue: value,
      bestTour: tour,
      instance: { mission: { maxDays: 2000, realEarth: true, orbits: "planets" } },
    });
  const [{ run, value }] = tours;
  expect((await (await server.fetch(`/exports/runs/${run.id}/itinerary.json`)).json()).value).toBeCloseTo(
    value,
    9,
  );

  const body = await (await server.fetch(`/exports/experiments/${experiment.id}/experiment.json`)).text();
  await server.gql(`mutation { deleteExperiment(id: ${experiment.id}) }`);
  expect(await read(id)).toBeNull();
  expect(await (await server.fetch("/imports", { method: "POST", body })).json()).toMatchObject({
    addedRuns: tours.length,
    unconfirmedRuns: 0,
    warnings: [],
  });

  const { name } = run.instance;
  const [planned] = await server.finished(
    (
      await server.gql(
        `mutation { planTour(input: { instance: "${name}", mode: FREE_TIMING, work: 40 }) { experiment { id } } }`,
      )
    ).planTour.experiment.id,
  );
  expect(planned.bestValue).toBeLessThan(1.05 * value);
  const env = { DATABASE_URL: server.databaseUrl };
  const { stdout } = await runCli(["plan", name, "--free-timing", "--work", "40", "--json"], { env });
  expect(jsonLines(stdout)[0].value).toBe(planned.bestValue);
  const retimed = (await server.gql(`mutation { retimeRun(id: ${planned.id}) { id experiment { id } } }`))
    .retimeRun;
  await until(async () => (await server.runs(retimed.experiment.id))[0].bestValue);
  await server.gql(`mutation { cancelRun(id: ${retimed.id}) { id } }`);
  expect((await server.runs(retimed.experiment.id))[0].bestValue).toBeLessThanOrEqual(planned.bestValue);

  const refusal = /cannot honour.*a deadline/;
  await expect(server.start({ instances: [name] })).rejects.toThrow(refusal);
  const own = await runCli(["run", "--name", "x", "--instances", name, "--", "true"], { env });
  expect(own.stderr).toMatch(refusal);
  expect(
    (await server.refusal(`mutation { planTour(input: { instance: "${name}" }) { id } }`)).message,
  ).toMatch(refusal);
});

test("names, filters and the file's own rows reach the search, and sizes outlast an export", async () => {
  const lines = asCsv(
    rocks.slice(0, 6).map((rock, place) => ({ ...rock, h: 20 + place, u: place + 1 })),
  ).split("\n");
  const body = [`${lines[0]},H,U`, "comet,60000,1,1.5,0,0,0,0,10,0", ...lines.slice(1)].join("\n");
  const upload = (await (await server.fetch("/uploads?skipBadRows=true", { method: "POST", body })).json())
    .id;
  const input = { catalog: null, upload, fileRows: true, targets: ["rock 6"], includeRows: [2], maxH: 22 };
  const { id, experiment } = await ended(await start(input));
  const { design } = await server.gql(`{ design(id: ${id}) { notes tours { warnings looserLimits { setting }
    targets { name row epochDate absoluteMagnitude estimatedDiameterM orbitUncertainty } } } }`);
  const [{ targets, warnings }] = design.tours;
  expect(targets).toContainEqual(expect.objectContaining({ name: "rock 1", row: 2 }));
  expect(targets).toContainEqual({
    ...{ name: "rock 6", row: 7, epochDate: "2023-02-25" },
    ...{ absoluteMagnitude: 25, estimatedDiameterM: 36, orbitUncertainty: 6 },
  });
  expect(design.notes[0]).toContain("left out 2 of 6 rows");
  expect(warnings.join()).toContain("rock 6 is poorly known");

  const { instances } = await (
    await server.fetch(`/exports/experiments/${experiment.id}/experiment.json`)
  ).json();
  expect(instances[0].mission.orbits).toBe("planets");
  expect(instances[0].asteroids.at(-1)).toMatchObject({ absoluteMagnitude: 25, orbitUncertainty: 6 });
});

test("ellipses can be asked for, and are what the synthetic belt has", async () => {
  for (const input of [{ mission: { ...mission, orbits: "kepler" } }, { catalog: "demo", rows: [1, 2, 3] }])
    expect((await ended(await start(input))).tours[0].run.instance.mission.orbits).toBeNull();
});

test("the command line designs from a stored catalogue", async () => {
  const flags = "--visit 3 --start 64328 --max-days 2000 --launch-speed 3 --work 50 --json".split(" ");
  const { stdout } = await runCli(["design", "rocks", ...flags], {
    env: { DATABASE_URL: server.databaseUrl },
  });
  expect(jsonLines(stdout)).toMatchObject([(await expected(50))[0]]);
});

test("a stopped design keeps its tours, and one whose lease ran out starts over", async () => {
  hold.engage();
  const id = await start({ work: null, seconds: 3600 });
  await when(id, ({ tours }) => tours.length > 0);
  const stopped = (await server.gql(`mutation { stopDesign(id: ${id}) { ${FIELDS} } }`)).stopDesign;
  expect(stopped).toMatchObject({ status: "CANCELLED", tours: [{ run: { status: "COMPLETED" } }] });
  expect(essence(stopped.tours)).toEqual(await expected(stopped.work));

  const lost = await start();
  await when(lost, ({ tours }) => tours.length > 0);
  await sql(
    server.databaseUrl,
    `UPDATE "Design" SET attempt = 5, "leaseUntil" = now() - interval '1 s' WHERE id = ${lost}`,
  );
  hold.release();
  expect(essence((await ended(lost)).tours)).toEqual(await expected(50));
});

test("what cannot be met is refused at once, or fails with its reason", async () => {
  const fieldOf = async (input) => (await server.refusal(START, inputWith(input))).field;
  expect(await fieldOf({ mission: { maxDays: 50 } })).toBe("mission.maxDays");
  expect(await fieldOf({ mission: { startMjd: 130_000, orbits: "planets" } })).toBe("mission.orbits");
  expect(await fieldOf({ catalog: "demo", mission: { orbits: "planets" } })).toBe("mission.orbits");
  expect(await fieldOf({ visit: 41 })).toBe("visit");
  expect(await fieldOf({ catalog: "stones" })).toBe("catalog");
  expect(await fieldOf({ rows: [1, 2, 41] })).toBe("rows");
  expect(await ended(await start({ includeNames: ["Eros"] }))).toMatchObject({
    status: "FAILED",
    error: expect.stringContaining('named "Eros"'),
    experiment: null,
  });
});

test("a round trip is the same in the service, the library and the CLI, and it imports and retimes", async () => {
  const trip = {
    startMjd: 64328,
    returnToEarth: true,
    parkingOrbitKm: 400,
    maxFlightDays: 450,
    dryMassKg: 500,
    specificImpulseS: 320,
  };
  const choice = { visit: 1, alternatives: 6, rows: [1, 2, 3, 4, 5, 6, 7, 8], work: 30 };
  const { id, tours, experiment } = await ended(await start({ ...choice, mission: trip }));
  const here = await designHere(rocks, { ...choice, mission: trip });
  expect(tours).toHaveLength(7);
  expect(essence(tours)).toEqual(essence(here.tours));
  const figures = "c3Km2PerS2 declinationDeg entrySpeedKmPerS propellantKg";
  const { design } = await server.gql(
    `{ design(id: ${id}) { tours { ${figures} shorterFlights { flightDays } } } }`,
  );
  const { shorterFlights, ...best } = design.tours[0];
  expect(here.ranking[0]).toMatchObject(best);
  expect(here.shorterFlights).toMatchObject(shorterFlights);

  const flags =
    "--visit 1 --alternatives 6 --rows 1-8 --work 30 --start 64328 --return --parking-orbit 400 --max-flight-days 450 --dry-mass 500 --isp 320";
  const csv = join(scratchDir(), "ranking.csv");
  const env = { DATABASE_URL: server.databaseUrl };
  const [line] = jsonLines(
    (await runCli(["design", "rocks", ...flags.split(" "), "--json", "--ranking-csv", csv], { env })).stdout,
  );
  expect(line).toMatchObject({ ...best, legs: here.tours[0].legs, names: [here.ranking[0].name] });
  expect(readFileSync(csv, "utf8")).toContain(`7,${here.ranking[6].name},`);

  const retimed = (await server.gql(`mutation { retimeRun(id: ${tours[0].run.id}) { experiment { id } } }`))
    .retimeRun;
  const again = (await server.finished(retimed.experiment.id)).at(-1);
  expect(again.bestValue).toBeCloseTo(tours[0].value, 2);
  const body = await (await server.fetch(`/exports/experiments/${experiment.id}/experiment.json`)).text();
  await server.gql(`mutation { deleteExperiment(id: ${experiment.id}) }`);
  expect(await (await server.fetch("/imports", { method: "POST", body })).json()).toMatchObject({
    unconfirmedRuns: 0,
    warnings: [],
  });
});
