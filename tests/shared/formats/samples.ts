import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { streamText } from "../../../server/platform/files/open-text.ts";
import { readElements } from "../../../shared/formats/elements/read-elements.ts";
import { madeUpAsteroid, mpcorbLine } from "../../bench/catalog-file.ts";

/** The day of each epoch is above 12, so that no way of writing it is ambiguous. */
const EPOCHS = [
  { epochMjd: 60_600, date: "2024-10-17", packed: "K24AH" },
  { epochMjd: 59_000, date: "2020-05-31", packed: "K205V" },
];

export const epochOf = (asteroid) => EPOCHS.find(({ epochMjd }) => epochMjd === asteroid.epochMjd);

export const ASTEROIDS = ["Šárka", "Bo’s rock", "Göta", "Flint", "Slate", "Tuff"].map((name, row) => ({
  ...madeUpAsteroid(row),
  name: `(${row + 1}) ${name}`,
  epochMjd: EPOCHS[row % 2].epochMjd,
}));

export const table = (header, cells, delimiter = ",") =>
  [header, ...ASTEROIDS.map(cells)].map((row) => `${row.join(delimiter)}\n`).join("");

const orbit = (x) => [x.aAu, x.e, x.iDeg, x.nodeDeg, x.periDeg, x.meanAnomalyDeg];

export const plainCsv = (epoch = (x) => x.epochMjd, title = "epoch") =>
  table(["name", title, "a", "e", "i", "node", "peri", "M"], (x) => [x.name, epoch(x), ...orbit(x)]);

/** The same asteroids in every format. */
export const FILES = {
  csv: plainCsv(),
  sbdb: table(
    [
      "",
      ...["full_name", "epoch", "epoch.cal", "e", "a", "q", "i", "om", "w", "ma"].map(
        (title) => `"${title}"`,
      ),
    ],
    (x, row) => [
      ...[row, `"   ${x.name}"`, x.epochMjd + 2_400_000.5, `${epochOf(x).date}.0000000`],
      ...[String(x.e).slice(1), x.aAu, "", ...orbit(x).slice(2)],
    ],
  ),
  mpcorb:
    "Made-up orbits, in parts 1 2 3 4 5\n\nDes'n H G Epoch M Peri. Node Incl. e n a\n----------\n" +
    ASTEROIDS.map((x, row) => `${mpcorbLine(x, row, epochOf(x).packed)}\n${row === 2 ? "\n" : ""}`).join(""),
  "mpc-json": JSON.stringify(
    ASTEROIDS.map((x, row) => ({
      Number: `(${row + 1})`,
      ...(row % 2
        ? { Name: x.name.slice(4), Principal_desig: "2000 AA" }
        : { Principal_desig: x.name.slice(4) }),
      Other_desigs: ['a "{" in text\\'],
      ...{ Epoch: x.epochMjd + 2_400_000.5, M: x.meanAnomalyDeg, Peri: x.periDeg, Node: x.nodeDeg },
      ...{ i: x.iDeg, e: x.e, a: x.aAu },
    })),
    null,
    1,
  ),
  gtoc11: table([], (x, row) => [row + 1, x.epochMjd, ...orbit(x), "2.5E+13"], "\t").slice(1),
  gtoc12: table(
    ["  ID", "epoch(MJD)", "a(AU)", "e", "i(deg)", "LAN(deg)", "argperi(deg)", "M(deg)"],
    (x, row) => [`  ${row + 1}`, x.epochMjd, ...orbit(x)],
    "   ",
  ),
  gtoc5: table(
    ["Epoch\ta\te\ti\tw\tNode\tM\tName\n(MJD)\t(AU)\t\t(deg)\t(deg)\t(deg)\t(deg)\t\n-----\t-----"],
    (x) => [x.epochMjd, x.aAu, x.e, x.iDeg, x.periDeg, x.nodeDeg, x.meanAnomalyDeg, x.name],
    "\t",
  ),
};

const FORMS = new URL("../../fixtures/element-forms/", import.meta.url);
export const formBytes = (name) => readFileSync(new URL(name, FORMS));
export const formText = (name) =>
  formBytes(name)
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
/** Five other asteroids, in each layout that is published. */
export const TEXT_FORMS = readdirSync(FORMS).filter(
  (name) => /\.(?!xlsx)/.test(name) && name !== "README.txt",
);

const windows1252 = (text) => Buffer.from(text.replaceAll("Š", "\x8a").replaceAll("’", "\x92"), "latin1");

/** Ways to save any text. */
export const SAVED_FORMS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16 with a BOM": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "big-endian UTF-16 with no BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": windows1252,
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "blank rows": (text) => Buffer.from(`\n${text.replaceAll("\n", "\n  \n")}`),
  "no last line end": (text) => Buffer.from(text.trimEnd()),
};

export async function* pieces(whole, length = 65_536) {
  for (let at = 0; at < whole.length; at += length) yield whole.slice(at, at + length);
}

export const textOf = (content, length) => streamText(pieces(Buffer.from(content), length));

export async function readAll(chunks, options = {}) {
  const asteroids = [];
  const rows = [];
  const report = await readElements(chunks, options, (asteroid, row) => {
    asteroids.push(asteroid);
    rows.push(row);
  });
  return { ...report, asteroids, rows };
}

export const refusal = (message, code = "INVALID_FILE") => ({
  code,
  message: expect.stringMatching(message),
});

const EVERYDAY = new URL("../../fixtures/everyday-files/", import.meta.url);
/** Files as spreadsheets, scripts and other tools save them. */
export const EVERYDAY_FILES = readdirSync(EVERYDAY).filter((name) => name !== "README.txt");
export const everydayPath = (name) => fileURLToPath(new URL(name, EVERYDAY));
export const everydayBytes = (name) => readFileSync(everydayPath(name));
