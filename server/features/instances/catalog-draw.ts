import { ArpError, quote } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { drawRows, type Draw } from "../../../shared/problem/generator.ts";
import type { Asteroid } from "../../../shared/problem/instance.ts";
import { isSameBody } from "../../../shared/problem/same-body.ts";
import type { Queries } from "../../platform/database/client.ts";
import type { Catalog } from "../../platform/database/generated/client.ts";
import { readCatalogRows } from "./catalog-chunks.ts";

/** With this many tries for each, a draw of a whole catalogue misses a given row once in e³⁰ times. */
const TRIES_PER_ASTEROID = 30;
/** More, so that a small draw also finds the rare bodies of a file that mostly repeats one. */
const SPARE_TRIES = 1000;

/** Draws as the benchmark does, but passes over a body that it has already. A draw with no repeat is the benchmark's. */
export async function drawFromCatalog(db: Queries, catalog: Catalog, draw: Draw): Promise<Asteroid[]> {
  const refuse = (count: string): ArpError =>
    new ArpError(
      "UNKNOWN_INSTANCE",
      `There is no instance ${quote(draw.name)}: a draw takes no body twice, and ${count}. Draw no more than that.`,
    );
  if (draw.size > catalog.size) throw refuse(`the catalogue has only ${formatCount(catalog.size)}`);
  const asteroids: Asteroid[] = [];
  const maxTries = TRIES_PER_ASTEROID * draw.size + SPARE_TRIES;
  let rowsTried = 0;
  // A longer draw starts with the rows of a shorter one.
  for (let tries = draw.size; tries < 2 * maxTries; tries *= 2) {
    const rows = [...new Set(drawRows({ ...draw, size: tries }, catalog.size))];
    for (const asteroid of await readCatalogRows(db, catalog.id, rows.slice(rowsTried))) {
      if (asteroids.some((other) => isSameBody(other, asteroid))) continue;
      if (asteroids.push(asteroid) === draw.size) return asteroids;
    }
    rowsTried = rows.length;
  }
  throw refuse(`only ${formatCount(asteroids.length)} different ones were found in the catalogue`);
}
