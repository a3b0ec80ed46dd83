import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { loadBenchmarkCatalog } from "../../../server/features/instances/benchmark-catalog.ts";
import { openText } from "../../../server/platform/files/open-text.ts";
import { MAX_LISTED_SKIPS, readElements } from "../../../shared/formats/elements/read-elements.ts";
import { greedyTour } from "../../../shared/problem/greedy.ts";
import { BENCHMARK_MISSION } from "../../../shared/problem/instance.ts";
import { Problem } from "../../../shared/problem/problem.ts";
import { dataFolder, needsData } from "../../support/published-data.ts";
import {
  ASTEROIDS,
  epochOf,
  FILES,
  plainCsv,
  readAll,
  refusal,
  SAVED_FORMS,
  table,
  textOf,
} from "./samples.ts";

const read = (content, options) => readAll(textOf(content), options);

function greedyValue(asteroids) {
  const problem = new Problem({ name: "file", asteroids, mission: BENCHMARK_MISSION });
  return problem.evaluate(greedyTour(problem));
}

describe.for(Object.keys(FILES))("%s", (format) => {
  const forms = { ...SAVED_FORMS, gzip: (text) => gzipSync(text) };
  const isNumbered = format === "gtoc11" || format === "gtoc12";

  test.for(Object.keys(forms))("gives the same asteroids and GNN value in %s", async (form) => {
    // Pieces of seven bytes cut through characters, line ends and signatures.
    const result = await readAll(textOf(forms[form](FILES[format]), 7));
    expect(result).toMatchObject({ format, count: ASTEROIDS.length, skippedCount: 0 });
    expect(result.asteroids).toEqual(
      ASTEROIDS.map((x, row) => ({
        ...x,
        ...(isNumbered && { name: `${row + 1}` }),
        ...(format === "mpcorb" && { absoluteMagnitude: 15 }),
      })),
    );
    expect(greedyValue(result.asteroids)).toBe(greedyValue(ASTEROIDS));
  });

  test("refuses a bad first row, or skips and lists it", async () => {
    const text = FILES[format].replace(String(ASTEROIDS[0].aAu), "x".repeat(String(ASTEROIDS[0].aAu).length));
    await expect(read(text)).rejects.toMatchObject(refusal(/^Line \d+/));
    expect(await read(text, { skipBadRows: true })).toMatchObject({ skippedCount: 1, rows: [2, 3, 4, 5, 6] });
  });
});

const { csv } = FILES;
const withDates = (write) => plainCsv((x) => write(...epochOf(x).date.split("-")));
const mapCells = (change) => csv.replace(/^.+$/gm, (line) => change(line.split(",")).join(","));

test.for(
  Object.entries({
    "semicolons and decimal commas": csv.replaceAll(",", ";").replaceAll(".", ","),
    "quoted decimal commas": mapCells((cells) => cells.map((cell) => `"${cell.replace(".", ",")}"`)),
    tabs: csv.replaceAll(",", "\t"),
    "capital titles": csv.replace(/.*/, (header) => header.toUpperCase()),
    "reversed columns": mapCells((cells) => cells.reverse()),
    "a title that names elements": `sep=,\nOur a e i list, 2024\n\n${csv}`,
    "bare separators and comments": `${csv.replaceAll("\n", ",\n")},,,,\n# the end\n`,
    "a repeated header": csv.replace("\n(4)", `\n${csv.split("\n")[0]}\n(4)`),
    "a line break in a name": csv.replace("(4) Flint", '"(4)\nFlint"'),
    "decomposed accents and NUL padding": csv.normalize("NFD").replace("Flint", "Flint\0"),
    "titles in words": csv.replace(
      /.*/,
      "Object,Epoch (MJD),Semi-major axis [AU],Eccentricity,i_deg,Longitude of the ascending node (°),Arg. of perihelion,meanAnomalyDeg",
    ),
    "JDs with thousands": plainCsv((x) => `"${(x.epochMjd + 2_400_000.5).toLocaleString("en-US")}"`),
    "MJDs with thousands": plainCsv((x) => `"${x.epochMjd.toLocaleString("en-US")}"`),
    "a column added beside a rule": FILES.gtoc5.replaceAll("\n", "\tnote\n"),
    "JSON in a code fence": `// A note\n\`\`\`json\n${FILES["mpc-json"]}\n\`\`\`\n`,
    "ISO dates": withDates((y, m, d) => `${y}-${m}-${d}`),
    "times in a zone": withDates((y, m, d) => `${y}-${m}-${d}T02:00:00+02:00`),
    "compact dates": withDates((y, m, d) => `${y}${m}${d}`),
    "day first": withDates((y, m, d) => `${d}.${m}.${y}`),
    "month first": withDates((y, m, d) => `${m}/${d}/${y} 12:00 AM`),
    "month names": withDates((y, m, d) => `${d} ${m === "10" ? "Oct" : "May"} ${y}`),
  }),
)("a file with %s gives the same asteroids", async ([, text]) => {
  expect((await read(text)).asteroids).toEqual(ASTEROIDS);
});

const HEADER = "name,epoch,a,e,i,node,peri,M";
const GOOD = "A,60600,2.5,0.1,3,40,50,60";
const withRow = (row) => `${HEADER}\n${GOOD}\n${row}\n`;

test.for([
  ["name,a,e,i,om,w,ma\nA,2,0.1,3,4,5,6", /^Line 1: .*no column for the epoch.*export again/],
  ["Title\nname,epoch,a,e,i\nA,60600,2,0.1,3", /^Line 2: .*node.*perihelion.*mean anomaly/],
  ["epoch,a,e,i,Omega,omega,M\n60600,2,0.1,3,4,5,6", /"Omega" may be the node or the perihelion/],
  [`${HEADER},w\n${GOOD},1`, /"peri" and "w" both give/],
  [`${HEADER.replace(",i,", ",i (rad),")}\n${GOOD}`, /"i \(rad\)" is in radians, but "node" has no unit/],
  [`${HEADER}\n,MJD,m,,deg,deg,deg,deg\n${GOOD}`, /^Line 2: Column "a" is in "m"/],
  ["60600,2.5,0.1,3,40,50,60", /^Line 1: No known header.*swapped/],
  [`Nr\tT\tA1\tE1\tI1\tW1\tK1\tM1\tkg\n${FILES.gtoc11}`, /^Line 2: No known header/],
  [withRow("B,60600,2.5,1,3,4,5,6"), /^Line 3, column "e": .*elliptic.*Correct the row/],
  [withRow("B,60600,0,0.1,3,4,5,6"), /^Line 3, column "a": The semi-major axis is 0/],
  [withRow("B,60600,2.5,0.1,3,,5,6"), /^Line 3, column "node": The value is missing/],
  [withRow("B,,2.5,0.1,3,4,5,6"), /^Line 3, column "epoch": The epoch is missing/],
  [withRow("B,03/04/2024,2.5,0.1,3,4,5,6"), /^Line 3, column "epoch": .*swapped.*YYYY-MM-DD/],
  [withRow("B,2023-02-29,2.5,0.1,3,4,5,6"), /There is no date "2023-02-29"/],
  [withRow("B,45582,2.5,0.1,3,4,5,6"), /spreadsheet's day number/],
  [withRow("B,2024,2.5,0.1,3,4,5,6"), /"2024" is not a date/],
  [plainCsv(undefined, "epoch_jd"), /"60600" is not a date as JD/],
  [withRow('B,60600,"1,234",0.1,3,4,5,6'), /column "a": .*decimals or thousands/],
  [withRow("B,60600,2,5,0.1,3,4,5,6"), /^Line 3: The row has 9 cells/],
  [`${HEADER},note\nB,60600,2,0,1,3,4,5,6,`, /^Line 2: The row has 10 cells/],
  [withRow(`"B,60600,2.5,0.1,3,4,5,6\n"C",60600,2.5,0.1,3,4,5,6`), /^Line 3: A quote .* never closed/],
  [withRow(GOOD.replace("A", "\x1b[1mB")), /column "name": .*control character/],
  [withRow(GOOD.replace("A", "B".repeat(201))), /longer than 200/],
  [Buffer.from(withRow(GOOD.replace("A", "\xd6\xe5\xf0\xe5\xf0\xe0")), "latin1"), /^Line 3.*UTF-8/],
  [FILES.mpcorb.replace("\n2 ", "\n 2 "), /^Line 6, column "epoch": .*shifted/],
  [FILES["mpc-json"].slice(0, -2), /breaks off/],
  ['[{"a": 2}]', /^Line 1: .*no column for the epoch/],
  [withRow(`# ${GOOD}`), /^Line 3: .*commented out/],
  [HEADER, /lists no asteroid/],
  ["", /empty/],
])("refusal %#", async ([content, message]) => {
  await expect(read(content)).rejects.toMatchObject(refusal(message));
});

test("an early MJD is read from a column that says so, and a row with no name gets its number", async () => {
  const text = table(["mjd", "a", "e", "i", "om", "w", "ma"], () => [45_582, 2, 0, 0, 0, 0, 0]);
  expect((await read(text)).asteroids[1]).toMatchObject({ name: "2", epochMjd: 45_582 });
});

test("all skipped rows are counted, and the first of them listed", async () => {
  const result = await read(withRow(`${"B,60600,2.5,1.2,3,4,5,6\n".repeat(150)}${GOOD}`), {
    skipBadRows: true,
  });
  expect(result).toMatchObject({ count: 2, skippedCount: 150, rows: [1, 152] });
  expect(result.skipped).toHaveLength(MAX_LISTED_SKIPS);
  expect(result.skipped[0]).toEqual({ line: 3, message: expect.stringContaining("eccentricity") });
});

test("the caller's own refusal is awaited, and is not taken for a bad row", async () => {
  const reading = readElements(textOf(csv), { skipBadRows: true }, () => read(""));
  await expect(reading).rejects.toMatchObject(refusal(/^The file is empty/));
});

test("JSON streams, even as one long line", async () => {
  const objects = JSON.stringify(JSON.parse(FILES["mpc-json"])).slice(1, -1);
  async function* endless() {
    yield "[";
    for (;;) yield `${objects},`;
  }
  expect(await readAll(endless(), { lastRow: 2000 })).toMatchObject({ format: "mpc-json", count: 2000 });
});

test.for([
  ["sbdb.csv", "sbdb", 40, { name: "15760 Albion (1992 QB1)", epochMjd: 59_600 }],
  ["MPCORB.DAT", "mpcorb", 4, { name: "(1) Ceres", epochMjd: 59_000, nodeDeg: expect.closeTo(80, 0) }],
  ["gtoc5.txt", "gtoc5", 40, { epochMjd: 55_400, periDeg: expect.closeTo(31, 0) }],
])("the real %s", async ([file, format, count, first], context) => {
  needsData(context);
  const result = await readAll(openText(join(dataFolder, "element-files", file)));
  expect(result).toMatchObject({ format, count });
  expect(result.asteroids[0]).toMatchObject(first);
  expect(greedyValue(result.asteroids)).toBeLessThan(1e6);
});

test("the GTOC 11 catalogue read as a user's file is the benchmark's", async (context) => {
  needsData(context);
  const { format, asteroids } = await readAll(openText(join(dataFolder, "Candidate_Asteroids.txt.xz")));
  const catalog = await loadBenchmarkCatalog();
  expect([format, asteroids.length]).toEqual(["gtoc11", catalog.size]);
  for (let row = 0; row < catalog.size; row += 997) expect(asteroids[row]).toEqual(catalog.asteroid(row));
});
