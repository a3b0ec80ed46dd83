// The rules of JPL's NHATS survey, written out apart from the product's, and five of its trips.
import { existsSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { pathOfCatalogue } from "./real-catalogues.ts";

export const NHATS = "nhats.csv";
export const NHATS_RULES = { parkingOrbitKm: 400, returnToEarth: true, maxFlightDays: 450, minWaitDays: 8 };
export const mjdOf = (date) => 40_587 + Date.parse(date) / 86_400_000;

export const parkingBurn = (v) =>
  Math.sqrt(v ** 2 + (2 * 398_600.4418) / 6778.137) - Math.sqrt(398_600.4418 / 6778.137);
export const entryBurn = (v, limit = 12) =>
  Math.max(0, v - Math.sqrt(limit ** 2 - (2 * 398_600.4418) / 6503.137));

/** They are not ours to ship. Without them, the test of `context` is skipped. */
export function nhatsTrips({ skip }) {
  skip(!existsSync(pathOfCatalogue(NHATS)), `ARPLAB_DATA_SOURCE names no folder with ${NHATS}`);
  return parse(readFileSync(pathOfCatalogue(NHATS)), { columns: true, cast: true });
}
