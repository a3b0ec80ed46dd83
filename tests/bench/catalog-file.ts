import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { DEMO_CATALOG } from "../../shared/problem/demo-catalog.ts";

const ROWS_PER_CHUNK = 1000;
/** With these, a row has the 75 columns and about the length of an export with all of JPL's fields. */
const SPARE_COLUMNS = 64;

const fixed = (value, width, decimals) => value.toFixed(decimals).padStart(width);

/** Any row of a made-up catalogue, with no more digits than MPCORB keeps. */
export function madeUpAsteroid(row) {
  const drawn = DEMO_CATALOG.asteroid(row % DEMO_CATALOG.size);
  const round = (field, decimals) => Number(drawn[field].toFixed(decimals));
  return {
    name: `(${row + 1}) Pebble`,
    epochMjd: 60_600,
    aAu: round("aAu", 7),
    e: round("e", 7),
    iDeg: round("iDeg", 5),
    nodeDeg: round("nodeDeg", 5),
    periDeg: round("periDeg", 5),
    meanAnomalyDeg: round("meanAnomalyDeg", 5),
  };
}

export function mpcorbLine(asteroid, row, packedEpoch = "K24AH") {
  const angles = [asteroid.meanAnomalyDeg, asteroid.periDeg, asteroid.nodeDeg, asteroid.iDeg];
  const orbit =
    `${String(row + 1).padEnd(7)} 15.00  0.15 ${packedEpoch} ${angles.map((angle) => fixed(angle, 9, 5)).join("  ")}` +
    `  ${fixed(asteroid.e, 9, 7)}  0.20000000 ${fixed(asteroid.aAu, 11, 7)}`;
  return `${orbit.padEnd(166)}${asteroid.name.padEnd(28)}20240101`;
}

const spare = (cell) => Array.from({ length: SPARE_COLUMNS }, (_, column) => cell(column)).join(",");
const SPARE_CELLS = spare((column) => ["", ".0123456789012345", "", '"JPL 12"'][column % 4]);

const LAYOUTS = {
  mpcorb: { head: `A made-up catalogue\n\n${"-".repeat(160)}\n`, line: mpcorbLine },
  sbdb: {
    head: `"spkid","full_name","epoch","epoch.mjd","epoch.cal","e","a","i","om","w","ma",${spare((column) => `"x${column}"`)}\n`,
    line: ({ name, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg }, row) =>
      `${20_000_001 + row},"  ${name}",2460600.5,60600,2024-10-17.0,` +
      `${[e, aAu, iDeg, nodeDeg, periDeg, meanAnomalyDeg].join(",")},${SPARE_CELLS}`,
  },
  // As JPL sends it: one line.
  "sbdb-query": {
    head: '{"signature":{"version":"1.0"},"fields":["full_name","epoch","e","a","i","om","w","ma"],"data":[',
    line: ({ name, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg }, row) =>
      (row > 0 ? "," : "") +
      JSON.stringify([name, 2_460_600.5, e, aAu, iDeg, nodeDeg, periDeg, meanAnomalyDeg].map(String)),
    lineEnd: "",
    tail: "]}",
  },
};

/** Writes `rows` made-up asteroids in the layout "mpcorb", "sbdb" or "sbdb-query". */
export async function writeCatalogFile(path, layout, rows = 1_500_000) {
  const { head, line, lineEnd = "\n", tail = "" } = LAYOUTS[layout];
  function* chunks() {
    yield head;
    for (let first = 0; first < rows; first += ROWS_PER_CHUNK) {
      const length = Math.min(ROWS_PER_CHUNK, rows - first);
      yield Array.from(
        { length },
        (_, at) => `${line(madeUpAsteroid(first + at), first + at)}${lineEnd}`,
      ).join("");
    }
    yield tail;
  }
  await pipeline(chunks(), createWriteStream(path));
}
