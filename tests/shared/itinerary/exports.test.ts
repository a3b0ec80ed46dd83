import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { itineraryCsv } from "../../../shared/itinerary/csv.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { itineraryJson } from "../../../shared/itinerary/json.ts";
import { trajectoryOem } from "../../../shared/itinerary/oem.ts";
import { demoProblem } from "../planner/support.ts";
import { flatten, gapKm, gapKmPerS, integrate } from "./integrate.ts";

const CREATED = new Date("2026-01-02T03:04:05Z");
const { instance } = demoProblem(3);
const solution = {
  value: 0,
  tour: [2, 0, 1],
  legs: [
    { waitDays: 40, transitDays: 300 },
    { waitDays: 1e-13, transitDays: 250.5 },
    { waitDays: 0.001, transitDays: 700 },
  ],
};
const flown = itinerary(instance, solution);

const names = ["=1+1", "a\r\nMETA_STOP\nREF_FRAME = ITRF", `Šteins [km]\u2028${"x".repeat(300)}`];
const oddlyNamed = itinerary(
  {
    ...instance,
    name: "list\nCENTER_NAME = EARTH",
    asteroids: instance.asteroids.map((asteroid, position) => ({ ...asteroid, name: names[position] })),
  },
  solution,
);

function segmentsOf(text) {
  return text
    .split(/^META_START\n/m)
    .slice(1)
    .map((segment) => {
      const [meta, data] = segment.split(/^META_STOP\n/m).map((part) => part.trim().split("\n"));
      const keywords = meta.filter((line) => !line.startsWith("COMMENT ")).map((line) => line.split(" = "));
      const points = data.map((line) => line.split(" "));
      return {
        meta: Object.fromEntries(keywords),
        epochs: points.map(([epoch]) => epoch),
        states: points.map(([, ...numbers]) => numbers.map(Number)),
      };
    });
}

test("the CSV has a row for each leg, at full precision", () => {
  const rows = parse(itineraryCsv(flown), { columns: true });
  const { from, arrival, departure } = flown.legs[1];
  expect(rows).toHaveLength(3);
  expect(rows[1]).toMatchObject({
    leg: "2",
    from,
    transit_days: "250.5",
    departure_burn_x_km_per_s: String(departure.burnKmPerS[0]),
    arrival_burn_z_km_per_s: String(arrival.burnKmPerS[2]),
    arrival_date_tdb: arrival.date,
    arrival_delta_v_km_per_s: String(arrival.deltaVKmPerS),
  });
});

test("no name in the CSV is a formula or breaks a row", () => {
  const rows = parse(itineraryCsv(oddlyNamed), { columns: true });
  expect(rows.map((row) => row.to)).toEqual([names[2], "'=1+1", names[1]]);
});

test("the JSON holds the whole itinerary and names its frame", () => {
  expect(JSON.parse(itineraryJson(flown))).toEqual({
    ...flown,
    frame: "heliocentric, J2000 ecliptic",
    timeSystem: "TDB",
  });
});

describe("the OEM file", () => {
  const text = trajectoryOem(flown, CREATED);
  const segments = segmentsOf(text);

  test("has the header, and the keywords in the standard's order", () => {
    expect(text).toMatch(
      /^CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2026-01-02T03:04:05.000\nORIGINATOR = ARPLAB\n/,
    );
    for (const { meta, epochs } of segments) {
      expect(Object.entries(meta)).toEqual([
        ["OBJECT_NAME", "Tour of demo:3_42"],
        ["OBJECT_ID", "UNKNOWN"],
        ["CENTER_NAME", "SUN"],
        ["REF_FRAME", "EME2000"],
        ["TIME_SYSTEM", "TDB"],
        ["START_TIME", epochs[0]],
        ["STOP_TIME", epochs.at(-1)],
        ["INTERPOLATION", "HERMITE"],
        ["INTERPOLATION_DEGREE", "7"],
      ]);
    }
  });

  test("covers the mission with a segment for each transfer and each real wait", () => {
    expect(segments).toHaveLength(5);
    expect(segments.map(({ meta }) => meta.START_TIME)).toEqual([
      "2121-01-01T00:00:00.000",
      ...segments.slice(0, -1).map(({ meta }) => meta.STOP_TIME),
    ]);
    expect(segments.at(-1).meta.STOP_TIME).toBe(flown.legs[2].arrival.date);
    for (const { epochs } of segments) {
      expect(epochs.length).toBeGreaterThan(7);
      expect(epochs).toEqual([...new Set(epochs)].sort());
    }
  });

  test("has states that follow from one another under gravity", () => {
    for (const { epochs, states } of segments) {
      for (let point = 1; point < states.length; point++) {
        const days = (Date.parse(`${epochs[point]}Z`) - Date.parse(`${epochs[point - 1]}Z`)) / 86_400_000;
        const reached = integrate(states[point - 1], days);
        expect(gapKm(reached, states[point])).toBeLessThan(0.01);
        expect(gapKmPerS(reached, states[point])).toBeLessThan(1e-8);
      }
    }
  });

  test("is equatorial: Earth's orbit has its pole at 18 h and +66.56°", () => {
    const [x, y, z, vx, vy, vz] = segments[0].states[0];
    const pole = [y * vz - z * vy, z * vx - x * vz, x * vy - y * vx];
    const degrees = 180 / Math.PI;
    expect(Math.atan2(pole[1], pole[0]) * degrees).toBeCloseTo(-90, 1);
    expect(Math.asin(pole[2] / Math.hypot(...pole)) * degrees).toBeCloseTo(66.56, 1);
    expect(x).toBeCloseTo(flatten(flown.start)[0], 2);
  });

  test("lets no name make a line, a keyword or anything but short ASCII", () => {
    const odd = trajectoryOem(oddlyNamed, CREATED);
    const shape = (file) => file.split("\n").map((line) => [line.split(" ")[0], line.split("=").length]);
    expect(shape(odd)).toEqual(shape(text));
    expect(odd).toMatch(/^([ -~]{0,254}\n)+$/);
    expect(odd).toContain("from Earth to Steins ?km?");
  });

  test("refuses a year of five digits", () => {
    const late = { ...instance, mission: { ...instance.mission, startMjd: 2_973_400 } };
    expect(() => trajectoryOem(itinerary(late, solution), CREATED)).toThrow(/years 0 to 9999/);
  });
});
