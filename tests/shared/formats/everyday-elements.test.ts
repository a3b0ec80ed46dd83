import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { previewElements } from "../../../server/features/instances/preview.ts";
import { describeReading } from "../../../shared/formats/describe-reading.ts";
import { parseColumnChoice } from "../../../shared/formats/reading.ts";
import { ELEMENT_FIELDS } from "../../../shared/problem/asteroid.ts";
import { madeUpAsteroid } from "../../bench/catalog-file.ts";
import { workbookOf } from "../../bench/workbook-file.ts";
import { everydayBytes, readAll, refusal, SAVED_FORMS, textOf } from "./samples.ts";

const SETTINGS = { seed: 1, numRuns: 40 };

const read = (content, options) => readAll(textOf(content), options);
const readFile = (name, options) => read(everydayBytes(name), options);
const choose = (...choices) => ({ columns: choices.map(parseColumnChoice) });
const { asteroids: CLEAN } = await readFile("clean.csv");
const CLEAN_TEXT = everydayBytes("clean.csv").toString();

const like = (asteroids) =>
  asteroids.map((asteroid) => ({
    name: asteroid.name,
    ...Object.fromEntries(ELEMENT_FIELDS.map((field) => [field, expect.closeTo(asteroid[field], 5)])),
  }));
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test.for(
  Object.entries({
    "excel-saved.xlsx": [],
    "settings-sheet-first.xlsx": [],
    "hidden-sheet-first.xlsx": [/"Old" is not read: it is hidden/],
    "two-sheets.xlsx": [/"Apollos", "Amors" are read as one table/],
    "libreoffice-sheets.xlsx": [/"Apollos", "Amors" are read as one table/, /"Old" is not read/],
    "libreoffice-1904.xlsx": [/hidden or filtered out are read too: 1/],
    "jd-scientific-beside-mjd.csv": [/"epoch" has dates that lost digits.*"epoch_mjd" is read/],
    "aligned-tabs.des": [],
    "long-titles.csv": [],
    "r-write-table.txt": [],
    "a-empty-q-filled.csv": [],
    "openorb.des": [],
  }),
)("%s gives the bodies of clean.csv", async ([name, warnings]) => {
  const { asteroids, reading } = await readFile(name);
  expect(asteroids).toMatchObject(like(CLEAN));
  expect(reading.warnings).toEqual(matching(warnings));
  for (const [form, save] of Object.entries(name.endsWith(".xlsx") ? {} : SAVED_FORMS))
    expect((await read(save(everydayBytes(name).toString()))).asteroids, form).toEqual(asteroids);
});

test("MJDs before 2000 are borne out by the times of perihelion", async () => {
  const { asteroids, reading } = await readFile("old-mjd-with-tp.csv");
  expect(asteroids).toMatchObject(like((await readFile("old-mjd-with-tp.clean.csv")).asteroids));
  expect(reading.warnings).toEqual(matching([/read as MJDs/]));
});

test("the MPC's lists are read, with a warning that they are rounded", async () => {
  const { asteroids, reading } = await readFile("mpc-list.txt");
  expect(asteroids.map(({ name }) => name)).toEqual([
    "(900001) Basalt",
    "2031 CD12",
    expect.stringMatching(/900002.*2032 EF3/),
  ]);
  expect(asteroids[1]).toMatchObject({
    ...{ epochMjd: 60_819, aAu: 1.241, e: 0.127, iDeg: 2.2 },
    ...{ nodeDeg: 271.8, periDeg: 134.6, meanAnomalyDeg: 170.4 },
  });
  expect(reading.warnings).toEqual(matching([/rounded/]));
});

test.for(
  Object.entries({
    "jd-scientific.csv": /"epoch".*digits lost/,
    "tp-scientific.csv": /"tp".*digits lost/,
    "libreoffice-rounded.xlsx": /"tp".*digits lost/,
    "epoch-yymmdd.csv": /"210705" is ambiguous/,
    "xephem.edb": /XEphem/,
    "mpc-orb.json": /mpc_orb/,
    "celestia.ssc": /Celestia/,
    "findorb.sof": /Om is the node, om the perihelion/,
    "epoch-in-remark.txt": /Omega.*no epoch column/,
    "pandas-columns.json": /orient="records"/,
    "runs-clean.csv": /runs of an algorithm/,
  }),
)("%s is refused for its real cause", ([name, message]) =>
  expect(readFile(name)).rejects.toMatchObject(refusal(message)),
);

const withEpoch = (text) => CLEAN_TEXT.replace("epoch_mjd", "epoch").replaceAll("60819", `"${text}"`);
const withColumn = (title, cell) =>
  CLEAN_TEXT.replace(/.+/g, (line, at) => `${line},${at === 0 ? title : cell}`);
const [FIELDS, ...DATA] = CLEAN_TEXT.trim()
  .split("\n")
  .map((line) => line.split(","));
const OBJECTS = DATA.map((row) => Object.fromEntries(row.map((cell, at) => [FIELDS[at], cell])));
const printed = (rows) =>
  rows.map((row, at) => `${at || " "}${row.map((cell) => cell.padStart(12)).join("")}\n`).join("");

test.for(
  Object.entries({
    "names of rows with no title": CLEAN_TEXT.replace("name", ""),
    "a data frame as R or pandas prints it": printed([FIELDS, ...DATA]),
    "a list inside an object": JSON.stringify({ frame: "ecliptic", tags: ["new"], asteroids: OBJECTS }),
  }),
)("%s gives the bodies of clean.csv", async ([, text]) => {
  const { asteroids, reading } = await read(text);
  expect([asteroids, reading.warnings]).toEqual([CLEAN, []]);
});

test("an index of numbers gives no names", async () => {
  const { asteroids } = await read(CLEAN_TEXT.replace(/^\w+/gm, (_, at) => (at ? "0" : "")));
  expect(asteroids.map(({ name }) => name)).toEqual(["1", "2", "3", "4"]);
});

test.for([
  [withEpoch("2460000"), /digits lost/],
  [withEpoch("2,460,000"), /digits lost/],
  [withEpoch("6,08E+04"), /digits lost/],
  [withEpoch("052425"), /ambiguous/],
  [withColumn("epoch_jd", "2460800.5"), /another date than "2460800.5"/],
  [`${CLEAN_TEXT}Total,,6.2,,,,,\n`, /Line 6: "Total" starts a row of totals/],
  [`${CLEAN_TEXT}Average (n=4),60819,1.5,0.1,6,205,194,170\n`, /Line 6: .* totals or averages/],
  [`${CLEAN_TEXT},,1.5,0.1,,,,\n`, /Line 6: .* totals or averages/],
  [withColumn("Q", "0.5").replace(",a,", ",q,"), /"q" is greater than "Q".*--column q=Q/],
  [JSON.stringify({ frame: "equatorial", fields: FIELDS, data: DATA }), /equatorial frame/],
  [JSON.stringify({ fields: FIELDS, data: DATA, meta: { center: "SSB" } }), /barycentric/],
  [JSON.stringify({ fields: FIELDS, data: DATA, frame: "ICRF (equatorial)" }), /equatorial frame/],
  [JSON.stringify({ fields: FIELDS, data: DATA, plane: "ecliptic of date" }), /of date, not J2000/],
  [JSON.stringify({ fields: FIELDS, data: DATA, center: "500@399" }), /geocentric/],
  [JSON.stringify({ asteroids: OBJECTS, frame: "GALACTIC" }), /not in the ecliptic frame/],
  [JSON.stringify({ asteroids: OBJECTS, frame: "GCRF" }), /equatorial frame/],
  [withEpoch("24-May-25"), /year of two digits/],
  [withEpoch("########"), /too narrow/],
  [withEpoch("1748044800000"), /since 1970/],
  [withEpoch("45801").replace("epoch", "epoch_cal"), /spreadsheet's day number/],
])("a file that would be misread is refused, %#", ([text, message]) =>
  expect(read(text)).rejects.toMatchObject(refusal(message)),
);

test.for([
  [withEpoch("2460820"), /no decimals/],
  [withEpoch("2,460,820"), /no decimals/],
  [CLEAN_TEXT.replaceAll("60819", "2066-07-06"), /calendar dates, not MJDs/],
  [`${CLEAN_TEXT},60819,1.57,0.164,6.14,205.8,194.7,170.3\n`, /Line 6: The last row is the average/],
  [`${FIELDS}\nBasalt,60819,1.2,0.25,0.15,5.62,3.06,4.82\n`, /as if in radians/],
  [withEpoch("2460000.0"), /whole hundreds/],
  [withColumn("q", "0.5000"), /Line 2: Column "q" is not a·\(1 − e\), here and in 3 more/],
  [withColumn("tp", "2460700.5"), /Column "ma" does not follow from the epoch and "tp"/],
])("a file that may be wrong is read with a warning, %#", async ([text, message]) => {
  expect((await read(text)).reading.warnings).toEqual(matching([message]));
});

describe("the user's choices", () => {
  test("a preview tells what was understood", async () => {
    expect(describeReading(await previewElements(textOf(withColumn("colour", "red")), {}))).toEqual([
      ["Columns read", expect.stringContaining('epoch_mjd = "epoch_mjd"; a = "a"')],
      ["Columns ignored", '"colour"'],
      ["Asteroids", "4"],
      ["Epochs", "2025-05-24"],
    ]);
  });

  test("the choice that a refusal offers gets the file read", async () => {
    const { asteroids } = await readFile("epoch-in-remark.txt", choose("node=Omega[deg]"));
    expect(asteroids).toMatchObject(like(CLEAN.map((one, row) => ({ ...one, name: String(row + 1) }))));
  });

  test("a sheet is chosen by name, even a hidden one", async () => {
    const amors = await readFile("libreoffice-sheets.xlsx", { sheets: ["amors"] });
    expect(amors.asteroids).toMatchObject(like(CLEAN.slice(2)));
    const old = await readFile("libreoffice-sheets.xlsx", { sheets: ["Old"] });
    expect(old.reading.asteroids).toEqual({ count: 4, firstEpochMjd: 59_000, lastEpochMjd: 59_000 });
  });

  test("two versions of a body on two sheets are not mixed", () =>
    expect(read(workbookOf([FIELDS, ...DATA], [FIELDS, DATA[0].with(2, "1.3")]))).rejects.toMatchObject(
      refusal(/"Basalt" is on the sheet "S1" too/),
    ));

  test.for([
    ["two-sheets.xlsx", { sheets: ["Atens"] }, /no sheet "Atens".*"Apollos", "Amors"/],
    ["clean.csv", { sheets: ["Atens"] }, /not a workbook/],
    ["clean.csv", choose("name=Body"), /no column "Body"/],
    ["clean.csv", choose("colour=name"), /cannot mean "colour"/],
  ])("a slip is named, %#", ([name, options, message]) =>
    expect(readFile(name, options)).rejects.toMatchObject(refusal(message, "BAD_USER_INPUT")),
  );
});

describe("for any bodies", () => {
  const bodies = fc
    .uniqueArray(fc.nat(500), { minLength: 2, maxLength: 8 })
    .map((rows) => rows.map((row) => ({ ...madeUpAsteroid(row), name: `Rock${row}` })));
  const cellsOf = (x) => [x.name, x.epochMjd, x.aAu, x.e, x.iDeg, x.nodeDeg, x.periDeg, x.meanAnomalyDeg];
  const csv = (rows) => rows.map((row) => `${row.join()}\n`).join("");
  const forAll = (...parts) => fc.assert(fc.asyncProperty(...parts), SETTINGS);

  test("runs of tabs line up the same columns", () =>
    forAll(bodies, fc.infiniteStream(fc.integer({ min: 1, max: 3 })), async (list, widths) => {
      const lines = [FIELDS, ...list.map(cellsOf)].map((row) =>
        row.reduce((line, cell) => line + "\t".repeat(widths.next().value) + cell),
      );
      expect((await read(lines.join("\n"))).asteroids).toMatchObject(like(list));
    }));

  test("they may be spread over sheets, with one of settings anywhere", () =>
    forAll(bodies, fc.nat(), fc.nat(2), async (list, cut, place) => {
      const rows = list.map(cellsOf);
      const at = 1 + (cut % (rows.length - 1));
      const tables = [rows.slice(0, at), rows.slice(at)].map((part) => [FIELDS, ...part]);
      const workbook = workbookOf(
        ...tables.toSpliced(place, 0, [
          ["Launch", 2035],
          ["Visits", 4],
        ]),
      );
      expect((await read(workbook)).asteroids).toMatchObject(like(list));
    }));

  test("columns in any order and under any titles can be chosen", () =>
    forAll(bodies, fc.shuffledSubarray([...FIELDS.keys()], { minLength: 8 }), async (list, order) => {
      // Each has the title of its neighbour.
      const rows = [[...FIELDS.slice(1), "body"], ...list.map(cellsOf)].map((row) =>
        order.map((at) => row[at]),
      );
      const choices = choose(...order.map((at, place) => `${FIELDS[at]}=#${place + 1}`));
      expect((await read(csv(rows), choices)).asteroids).toMatchObject(like(list));
    }));

  test("q and the time of perihelion stand in on any row", () =>
    forAll(bodies, fc.infiniteStream(fc.boolean()), async (list, flags) => {
      const rows = list.map((x) => {
        // Gauss's constant, in degrees a day.
        const tp = x.epochMjd - (x.meanAnomalyDeg * x.aAu ** 1.5) / 0.9856076686;
        const cells = [...cellsOf(x), x.aAu * (1 - x.e), tp];
        return flags.next().value ? cells : cells.with(2, "").with(7, "");
      });
      const { asteroids, reading } = await read(csv([[...FIELDS, "q", "tp_mjd"], ...rows]));
      expect(asteroids).toMatchObject(like(list));
      expect(reading.warnings).toEqual([]);
    }));

  test("a Julian Date that lost whole days is refused alone, and gives way to a sound column", () =>
    forAll(bodies, fc.integer({ min: 52_000, max: 70_000 }), fc.nat(6), async (list, mjd, digits) => {
      const rounded = (mjd + 2_400_000.5).toExponential(digits).replace("e+", "E+0");
      const rows = list.map((x) => cellsOf(x).with(1, rounded));
      const titles = FIELDS.with(1, "epoch");
      await expect(read(csv([titles, ...rows]))).rejects.toMatchObject(refusal(/digits lost/));
      const { asteroids } = await read(csv([[...titles, "epoch_mjd"], ...rows.map((row) => [...row, mjd])]));
      expect(asteroids.map(({ epochMjd }) => epochMjd)).toEqual(list.map(() => mjd));
    }));

  test("a date of six digits is never taken for an MJD", () => {
    const day = fc.date({ min: new Date("1990-01-01"), max: new Date("2040-01-01"), noInvalidDate: true });
    return forAll(fc.noBias(day), async (date) => {
      const [y, m, d] = date.toISOString().slice(2, 10).split("-");
      for (const text of [y + m + d, d + m + y, m + d + y])
        await expect(read(withEpoch(text)), text).rejects.toMatchObject(refusal(/ambiguous/));
    });
  });
});
