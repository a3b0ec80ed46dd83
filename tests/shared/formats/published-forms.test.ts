import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openText } from "../../../server/platform/files/open-text.ts";
import { describeRepeats } from "../../../shared/formats/runs/imported-run.ts";
import { readRuns } from "../../../shared/formats/runs/read-runs.ts";
import { ELEMENT_FIELDS } from "../../../shared/problem/asteroid.ts";
import { dataFolder, needsData } from "../../support/published-data.ts";
import { formBytes, formText, readAll, refusal, SAVED_FORMS, TEXT_FORMS, textOf } from "./samples.ts";

const read = (content, options) => readAll(textOf(content), options);
const { asteroids: CLEAN } = await read(formText("clean.csv"));
/** The comet tables keep fewer digits. */
const TOLERANCES = {
  "jpl-comets": { aAu: 1e-8, meanAnomalyDeg: 1e-5 },
  "mpc-comets": { aAu: 2e-6, e: 1e-6, iDeg: 2e-4, nodeDeg: 2e-4, periDeg: 2e-4, meanAnomalyDeg: 2e-4 },
};

function expectClean(asteroids, tolerances = {}) {
  expect(asteroids).toHaveLength(CLEAN.length);
  for (const field of ELEMENT_FIELDS) {
    const error = Math.max(
      ...asteroids.map((asteroid, row) => Math.abs(asteroid[field] - CLEAN[row][field])),
    );
    expect(error, field).toBeLessThan(tolerances[field] ?? 1e-9);
  }
}

describe.for(TEXT_FORMS)("%s", (name) => {
  test("gives the elements of clean.csv, however it is saved", async () => {
    const { asteroids } = await read(formBytes(name));
    expectClean(asteroids, TOLERANCES[name.split(".")[0]]);
    for (const [form, save] of Object.entries({ ...SAVED_FORMS, gzip: gzipSync }))
      expect((await readAll(textOf(save(formText(name)), 61))).asteroids, form).toEqual(asteroids);
  });

  test("joined to itself gives each twice", async () => {
    const { asteroids } = await read(formText(name));
    expect((await read(`${formText(name)}\n${formText(name)}`)).asteroids).toEqual([
      ...asteroids,
      ...asteroids,
    ]);
  });

  test("is named when it is given as runs", () =>
    expect(readRuns(textOf(formText(name)))).rejects.toMatchObject(
      refusal(/holds orbital elements, not runs/),
    ));
});

test("a workbook with dates gives the elements of clean.csv", async () => {
  expect((await readAll(textOf(formBytes("workbook.xlsx"), 7))).asteroids).toEqual(CLEAN);
});

const csv = formText("clean.csv");
const radians = formText("refuse/radians-unlabelled.csv");
const horizons = formText("horizons-elements.txt");
const query = JSON.parse(formText("sbdb-query.json"));
const bodies = JSON.parse(formText("neows-browse.json")).near_earth_objects;
const withHeader = (text, header) => text.replace(/.*/, header);
const KM_PER_AU = 149_597_870.691;

/** Horizons' default layout: labelled values over five lines, in kilometres, at more than one epoch. */
const horizonsText = horizons
  .replaceAll("AU-D", "KM-S")
  .replace(/^ +JDTDB.*/gm, "JDTDB\n   EC    QR   IN")
  .replace(/^24.*/gm, (row) => {
    const [jd, date, ec, qr, inc, om, w, tp, n, ma, ta, a] = row.split(/, */);
    const epoch = (day) =>
      `${day} = ${date} TDB\n EC= ${ec} QR= ${qr} IN= ${inc}\n OM= ${om} W = ${w} Tp=  ${tp}\n` +
      ` N = ${n} MA= ${ma} TA= ${ta}\n A = ${a * KM_PER_AU} AD= 1.0 PR= 1.0`;
    return `${epoch(jd)}\n${epoch(Number(jd) + 1)}`;
  });

test.for(
  Object.entries({
    "radians in the titles": withHeader(radians, "name,epoch_mjd,a,e,i_rad,Ω (rad),peri [radians],maRad"),
    "radians in a row of units": radians.replace("\n", "\n,,au,,rad,rad,rad,rad\n"),
    kilometres: withHeader(csv, "name,epoch_mjd,a_km,e,i,node,omega,ma").replace(
      /(?<=00,)[\d.]+/g,
      (a) => a * KM_PER_AU,
    ),
    "the aphelion beside q": formText("sbdb-q-tp.csv").replace(
      /^./gm,
      (first, at) => `${at ? 9 : "Q"},${first}`,
    ),
    "titles in capitals, and so Q for q": formText("sorcha-com.csv").toUpperCase(),
    "no-break spaces": formText("jpl-numbered.txt").replaceAll(" ", "\u00A0"),
    "Horizons' text layout": horizonsText,
    "Horizons' older header": horizons.replaceAll(
      "Ecliptic of J2000.0",
      "ICRF/J2000.0\nCoordinate systm: Ecliptic and Mean Equinox",
    ),
    "Horizons' API": JSON.stringify({ signature: { version: "1.2" }, result: horizonsText }),
    "a query's rows before its fields": JSON.stringify({ data: query.data, fields: query.fields }, null, 1),
    "pages of a query, with fields in two orders":
      JSON.stringify({ fields: query.fields, data: query.data.slice(0, 2) }) +
      JSON.stringify({
        data: query.data.slice(2).map((row) => row.toReversed()),
        fields: query.fields.toReversed(),
      }),
    "NeoWs' feed, with more approaches than an object may hold": JSON.stringify({
      near_earth_objects: {
        "2030-01-01": bodies.map((body) => ({
          ...body,
          close_approach_data: Array(3000).fill({ orbiting_body: "Earth" }),
        })),
      },
    }),
  }),
)("%s", async ([, text]) => expectClean((await read(text)).asteroids));

test("with no epoch, the mean anomaly is 0 at the time of perihelion", async () => {
  const expected = { epochMjd: expect.closeTo(60_521.621, 3), meanAnomalyDeg: 0 };
  for (const text of [
    formText("mpc-comets.txt").replace("20241017", " ".repeat(8)),
    formText("sbdb-q-tp.csv").replace("epoch", "x"),
  ])
    expect((await read(text)).asteroids[0]).toMatchObject(expected);
});

test("in astorb, a retrograde inclination touches the node", async () => {
  const { asteroids } = await read(formText("astorb.dat").replace("  4.312760", "104.312760"));
  expect(asteroids[0]).toMatchObject({ iDeg: 104.31276, nodeDeg: CLEAN[0].nodeDeg });
});

test("open orbits are refused with the way to skip them, and then counted", async () => {
  const text = JSON.stringify(query).replace('"2.9417305",".0713942"', 'null,"1.0"');
  await expect(read(text)).rejects.toMatchObject(
    refusal(/^Line 1, row 2, column "e": .*elliptic.*--skip-bad-rows/),
  );
  expect(await read(text, { skipBadRows: true })).toMatchObject({ skippedCount: 1, rows: [1, 3, 4, 5] });
});

test("radians are refused whatever the options, but not small angles in stated degrees", async () => {
  for (const options of [{ skipBadRows: true }, { lastRow: 1 }])
    await expect(read(radians, options)).rejects.toMatchObject(refusal(/seem to be in radians/));
  const stated = withHeader(radians, "name,epoch_mjd,a,e,i_deg,node_deg,peri_deg,ma_deg");
  expect((await read(stated)).asteroids[0].iDeg).toBe(0.075271861848);
  const mixed = `${radians}${csv.split("\n")[1]}`;
  expect(await read(mixed, { lastRow: 2 })).toMatchObject({ rows: [1, 2], skippedCount: 0 });
});

const oef = formText("oef-keplerian.ke1");

test.for([
  [formText("refuse/nine-tabs-peri-first.tsv"), /No known header.*could be swapped/],
  [formText("refuse/nine-tabs-peri-first.tsv").replace(/[\d.]+$/gm, "20000433"), /could be swapped/],
  [radians, /radians.*"node_rad"/],
  [formText("refuse/sorcha-barycentric.csv"), /barycentric/],
  [formText("refuse/horizons-equatorial.txt"), /equatorial frame "ICRF"/],
  [horizons.replace(/(Brindle.*\n.*)Sun \(10\)/, "$1Solar System Barycenter (0)"), /centre.*Barycenter/],
  [horizons.replace("osculating elements", "cartesian states"), /state vectors/],
  [horizons.slice(0, horizons.lastIndexOf("$$EOE")), /breaks off/],
  [horizons.slice(0, horizons.indexOf("Target")), /Horizons with no table/],
  [oef.replace("ECLM", "EQUM"), /equatorial frame "EQUM J2000"/],
  [oef.replace(" KEP", " CAR"), /state vectors/],
  [oef.replace(/ MJD.*\n/, ""), /"2031QA7" lacks/],
  [formText("oef-one-line.cat").replace(/E\+02 +9\.86.*\n/, ""), /"910005" lacks/],
  [formText("oef-one-line.cat").replace("4.3127599999999999E+00", ""), /"910001" lacks/],
  [formText("jpl-numbered.txt").replace("203.91342", " ".repeat(9)), /^Line 3: .*lacks a number/],
  [`# Barycentric elements\n${csv}`, /barycentric, not round the Sun/],
  [formText("neows-table.csv").replace("J2000", "B1950"), /B1950/],
  ["ObjID,FORMAT,x,y,z,xdot,ydot,zdot,epochMJD_TDB\nA,CART,1,2,3,4,5,6,60600", /state vectors/],
  ['[{"x": 1, "y": 1, "z": 1, "vx": 1, "vy": 1, "vz": 1}]', /state vectors/],
  [withHeader(csv, "name,epoch_mjd,a,e,i,node,peri,true anomaly"), /"true anomaly" is another angle/],
  [withHeader(formText("sbdb-q-tp.csv"), "name,epoch,e,Q,i,om,w,tp"), /no column for the semi-major axis/],
  [csv.replace("2.6143872", "391106558"), /kilometres.*_km/],
  [JSON.stringify({ near_earth_objects: [{ name: "A" }] }), /no orbital_data/],
  [JSON.stringify(query).slice(0, -100), /breaks off/],
  ['{"message": "specified object was not found"}', /service's message.*not found/],
  ['{"format":"arplab-experiment","version":1}', /exported experiment.*arplab import/],
  ...["clean.csv", "iohprofiler.dat"].map((name) => [
    formText(`runs/${name}`),
    /runs of an algorithm.*arplab import/,
  ]),
  ["version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n", /Git LFS pointer/],
  ["\uFEFF<!-- saved -->\n<html>", /web page/],
  ["This is a letter in prose.", /No orbital elements were found/],
])("refusal %#", ([content, message]) => expect(read(content)).rejects.toMatchObject(refusal(message)));

test("a query's answer streams, even as one endless line", async () => {
  async function* endless() {
    yield `{"fields":${JSON.stringify(query.fields)},"data":[`;
    for (;;) yield `${JSON.stringify(query.data).slice(1, -1)},`;
  }
  const { asteroids } = await readAll(endless(), { lastRow: 5000 });
  expectClean(asteroids.slice(-5));
});

describe("runs", () => {
  const defaults = { instance: "demo:5_42", algorithm: "shuffle" };
  const runsOf = async (content, settings = defaults) =>
    (await readRuns(textOf(content), settings)).map((run) => ({ ...run, lines: null, repeatedLines: null }));
  const dat = formText("runs/iohprofiler.dat");

  test.for(["iohprofiler.dat", "tour-in-columns.csv", "repeated-runs.csv"])(
    "%s gives those of clean.csv",
    async (name) => {
      const expected = await runsOf(formText("runs/clean.csv"));
      expect(expected.map(({ seed }) => seed)).toEqual([1, 2]);
      for (const [form, save] of Object.entries(SAVED_FORMS))
        expect(await runsOf(save(formText(`runs/${name}`))), form).toEqual(expected);
    },
  );

  test("IOHprofiler's seeds count on from the one given", async () => {
    expect((await runsOf(dat, { ...defaults, seed: 7 })).map(({ seed }) => seed)).toEqual([7, 8]);
  });

  test("columns of a tour go by their numbers, not their places", async () => {
    const [{ tours }] = await runsOf("x2,value,x0,x1\n1,5.5,2,0");
    expect([...tours]).toEqual([2, 0, 1]);
  });

  test("a file's repeats make one warning", async () => {
    const warnings = describeRepeats(await readRuns(textOf(formText("runs/repeated-runs.csv"))));
    expect(warnings).toEqual([expect.stringMatching(/In all, 2 runs.*left out: 12/)]);
  });

  test.for([
    [dat.replace(/^3 .*\n/m, ""), /not only improvements/],
    ["evaluations raw_y\n1 5.5", /values but no tours/],
  ])("refusal %#", ([text, message]) => expect(runsOf(text)).rejects.toMatchObject(refusal(message)));
});

/** The format, the rows read and skipped, and the first node in whole degrees; or the refusal. */
const REAL = {
  "ELEMENTS.COMET": ["jpl-elements", 10, 2, 58],
  "ELEMENTS.NUMBR-excerpt.txt": ["jpl-elements", 4, 0, 80],
  "ELEMENTS.UNNUM-excerpt.txt": ["jpl-elements", 6, 0, 191],
  "astorb-excerpt.dat": ["astorb", 2, 0, 80],
  "excel-saved-nasa.xlsx": ["neows-csv", 4687, 0, 314],
  "mpcorb-wordy-titles.csv": ["csv", 29, 0, 359],
  "openorb.des": ["openorb", 3, 0, 97],
  "sorcha-aligned.des": ["csv", 10, 0, 58],
  "horizons-ceres-range.txt": ["horizons", 1, 0, 80],
  "kaggle-nasa.csv": ["neows-csv", 5, 0, 314],
  "mpc-comets.txt": ["mpc-comets", 9, 3, 161],
  "neocc-433.ke1": ["oef", 1, 0, 304],
  "neocc-neo_kc.cat": ["oef", 3, 0, 304],
  "neodys-2018vp1.eq0": ["oef", 1, 0, 39],
  "sbdb-54509.json": ["sbdb-object", 1, 0, 278],
  "sbdb-query-api.json": ["sbdb-query", 3, 0, 359],
  "sorcha-orbit_com.csv": ["sorcha", 5, 0, 148],
  "sorcha-orbit_bkep.csv": expect.stringMatching(/barycentric/),
  // Its mean anomalies are times of perihelion.
  "sorcha-orbit_kep.csv": expect.stringMatching(/mean anomaly is/),
  "../catalogues/gtoc4.txt": ["gtoc4", 1436, 0, 62],
};

test.for(Object.entries(REAL))("the real %s", async ([file, expected], context) => {
  needsData(context);
  const result = await readAll(openText(join(dataFolder, "element-files", file)), { skipBadRows: true }).then(
    ({ format, count, skippedCount, asteroids }) => [
      format,
      count,
      skippedCount,
      Math.floor(asteroids[0].nodeDeg),
    ],
    ({ message }) => message,
  );
  expect(result).toEqual(expected);
});

describe("what would be misread is refused, even when bad rows are skipped", () => {
  const HEADER = "name,epoch,a,e,i,node,peri,ma";
  const ROW = "A,60600,2.61,0.12,4.3,71.5,203.9,18.2";
  const readLines = (...lines) => read(lines.join("\n"), { skipBadRows: true });

  test.for([
    [[HEADER, ROW, "name,epoch,a,e,i,peri,node,ma", ROW], /Line 3: A table with other columns/],
    [[HEADER, ROW, "name,epoch,q,e,i,node,peri,ma", ROW], /Line 3: A table with other columns/],
    [["# frame = EME2000", HEADER, ROW], /equatorial/],
    [["# Made today", "# Reference frame: ICRF", HEADER, ROW], /equatorial/],
    [["# origin: SSB", HEADER, ROW], /barycentric/],
    [["# center: Earth (geocentric)", HEADER, ROW], /geocentric/],
    [[`${HEADER},center`, `${ROW},Earth (399)`], /geocentric/],
    [[`${HEADER},center`, `${ROW},Jupiter`], /round a planet/],
    [[`${HEADER},ref_frame`, `${ROW},ICRF/J2000`], /equatorial/],
    [[HEADER.replace("peri", "w~"), ROW], /another angle/],
    [[HEADER.replace("peri", "ω\u0304"), ROW], /another angle/],
  ])("%j", async ([lines, message]) => {
    await expect(readLines(...lines)).rejects.toThrow(message);
  });

  test("but not a remark that names our frame too", async () => {
    const remarks = ["# Reference frame: ICRF", "# Plane: ecliptic", "# Center: Sun"];
    expect((await readLines(...remarks, HEADER, ROW)).asteroids).toHaveLength(1);
  });
});
