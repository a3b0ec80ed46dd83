import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ArpError } from "../../../shared/errors.ts";
import { csvLine } from "../../../shared/formats/csv.ts";
import { readRuns } from "../../../shared/formats/runs/read-runs.ts";
import { splitCells } from "../../../shared/formats/text/cells.ts";
import { LineSplitter } from "../../../shared/formats/text/lines.ts";
import { toNumber } from "../../../shared/formats/text/numbers.ts";
import { parseTour, tourLines } from "../../../shared/formats/tour-text.ts";
import { checkAsteroid, MAX_MJD, MIN_MJD } from "../../../shared/problem/asteroid.ts";
import { checkMission } from "../../../shared/problem/mission.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import {
  ASTEROIDS,
  EVERYDAY_FILES,
  everydayBytes,
  FILES,
  formBytes,
  readAll,
  TEXT_FORMS,
  textOf,
} from "./samples.ts";

const SETTINGS = { seed: 1, numRuns: 250 };

const HOLDS_RUNS = /runs|\.dat$/;

const junk = fc.oneof(
  fc
    .constantFrom(..."\"',;\t\n\r {}[]\\-.#(\0", "", "1e999", "null", "__proto__")
    .map((text) => Buffer.from(text)),
  fc.uint8Array({ maxLength: 6 }),
);

/** The file with a few stretches replaced, or bytes that never were a file. */
const damaged = (file) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 200 }) },
    {
      weight: 9,
      arbitrary: fc
        .array(fc.tuple(fc.noBias(fc.nat(file.length)), fc.nat(12), junk), { minLength: 1, maxLength: 4 })
        .map((edits) =>
          edits.reduce(
            (bytes, [at, cut, added]) =>
              Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]),
            Buffer.from(file),
          ),
        ),
    },
  );

const readsOrRefuses = (file, codes, read, numRuns = SETTINGS.numRuns) =>
  fc.assert(
    fc.asyncProperty(damaged(file), fc.integer({ min: 20, max: 500 }), fc.boolean(), (bytes, length, flag) =>
      read(textOf(bytes, length), flag).catch((error) => {
        if (!(error instanceof ArpError)) throw error;
        expect(codes).toContain(error.code);
      }),
    ),
    { ...SETTINGS, numRuns },
  );

test.for([
  ...Object.entries(FILES),
  ["gzip", gzipSync(FILES.csv)],
  ...[...TEXT_FORMS, "workbook.xlsx"].map((name) => [name, formBytes(name), 40]),
  ...EVERYDAY_FILES.filter((name) => !HOLDS_RUNS.test(name)).map((name) => [name, everydayBytes(name), 15]),
])("damaged %s is read or refused", ([, file, numRuns]) =>
  readsOrRefuses(
    file,
    ["INVALID_FILE"],
    async (chunks, skipBadRows) => {
      const { asteroids, count } = await readAll(chunks, { skipBadRows });
      expect(asteroids).toHaveLength(count);
      expect(() => asteroids.forEach(checkAsteroid)).not.toThrow();
    },
    numRuns,
  ),
);

test.for([
  ['instance,Solver,seed,eval_ranks,eval,value,x\n3_1,UMM,1,0,1,5.5,2 0 1\n3_1,UMM,1,0,2,4.5,"[0, 1, 2]"\n'],
  [formBytes("runs/iohprofiler.dat")],
  [formBytes("runs/tour-in-columns.csv")],
  ...EVERYDAY_FILES.filter((name) => HOLDS_RUNS.test(name)).map((name) => [everydayBytes(name), 30]),
])("damaged runs are read or refused, %#", ([file, numRuns]) =>
  readsOrRefuses(
    file,
    ["INVALID_FILE"],
    async (chunks) => {
      for (const run of await readRuns(chunks, { instance: "a", algorithm: "b" })) {
        expect(run.tours).toHaveLength(run.size * run.values.length);
        expect(run.values.every(Number.isFinite)).toBe(true);
      }
    },
    numRuns,
  ),
);

test("damaged tours are read or refused", () =>
  readsOrRefuses("2 0 1\n[1, 0,\n 2]\nc(0, 1, 2)\n", ["INVALID_FILE", "INVALID_TOUR"], async (chunks) => {
    for await (const { text } of tourLines(chunks))
      expect(parseTour(text).every(Number.isInteger)).toBe(true);
  }));

test("lines do not depend on where chunks end", () => {
  const chunk = fc.string({ unit: fc.constantFrom("a", "\r", "\n") });
  fc.assert(
    fc.property(fc.array(chunk), (chunks) => {
      const splitter = new LineSplitter();
      const lines = chunks.flatMap((text) => splitter.push(text)).map(({ text }) => text);
      expect(lines).toEqual(
        chunks
          .join("")
          .split(/\r\n|\r|\n/)
          .slice(0, -1),
      );
    }),
    SETTINGS,
  );
});

test("a decimal is read to the last bit", () => {
  const digits = fc.noBias(fc.string({ unit: fc.constantFrom(..."0123456789"), maxLength: 10 }));
  fc.assert(
    fc.property(digits, fc.constantFrom("", ".", ".."), digits, (whole, point, decimals) => {
      const text = whole + point + decimals;
      expect(toNumber(text)).toBe(text === "" ? NaN : Number(text));
    }),
    { ...SETTINGS, numRuns: 5000 },
  );
});

test("cells come back from our own CSV", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a", ;\n') }).map((text) => text.trim());
  fc.assert(
    fc.property(fc.array(cell, { minLength: 1 }), (cells) => {
      expect(splitCells(csvLine(cells).slice(0, -2), ",")).toEqual(cells);
    }),
    SETTINGS,
  );
});

test("whatever passes the checks has a finite value", () => {
  const within = (min, max) =>
    fc.oneof(
      fc.constantFrom(min, max),
      fc.double({ min, max, noNaN: true }),
      fc.noBias(fc.nat(1e6)).map((step) => Math.min(max, min + ((max - min) * step) / 1e6)),
    );
  const [date, angle] = [within(MIN_MJD, MAX_MJD), within(-720, 720)];
  const orbit = fc.record({
    ...{ epochMjd: date, aAu: within(0.01, 1e5), e: within(0, 0.999999), iDeg: within(0, 180) },
    ...{ nodeDeg: angle, periDeg: angle, meanAnomalyDeg: angle, name: fc.constant("edge") },
  });
  const bounds = (min) =>
    fc.tuple(within(min, 36_525), within(min, 36_525)).map((pair) => pair.sort((a, b) => a - b));
  fc.assert(
    fc.property(
      orbit,
      orbit,
      date,
      bounds(0),
      bounds(0.1),
      within(0, 100),
      (a, b, startMjd, wait, transit, price) => {
        const asteroids = [a, b, b];
        asteroids.forEach(checkAsteroid);
        const mission = checkMission({
          ...{ startMjd, minWaitDays: wait[0], maxWaitDays: wait[1], timePriceKmPerSPerDay: price },
          ...{ minTransitDays: transit[0], maxTransitDays: transit[1] },
        });
        expect(new Problem({ name: "edges", asteroids, mission }).evaluate([0, 1, 2])).toBeLessThan(Infinity);
      },
    ),
    { ...SETTINGS, numRuns: 2000 },
  );
});

test.for([
  ["e", () => checkAsteroid({ ...ASTEROIDS[0], e: 1 })],
  ["aAu", () => checkAsteroid({ ...ASTEROIDS[0], aAu: NaN })],
  ["epochMjd", () => checkAsteroid({ ...ASTEROIDS[0], epochMjd: 2_460_600.5 })],
  ["name", () => checkAsteroid({ ...ASTEROIDS[0], name: "a\0" })],
  ["minTransitDays", () => checkMission({ minTransitDays: 0 })],
  ["minWaitDays", () => checkMission({ minWaitDays: 800, maxWaitDays: null })],
  ["maxTransitDays", () => checkMission({ minTransitDays: 50, maxTransitDays: 40 })],
])("a check names the field %s", ([field, check]) => {
  expect(check).toThrow(expect.objectContaining({ code: "BAD_USER_INPUT", field }));
});
