// The Orbit Ephemeris Message of CCSDS 502.0-B-2, in its keyword = value notation (KVN).
import { ArpError } from "../errors.ts";
import { toEquatorial } from "../orbits/equatorial.ts";
import { norm, type Vector } from "../orbits/vector.ts";
import { isoDate, mjdToMs, MS_PER_DAY } from "./dates.ts";
import type { Itinerary } from "./itinerary.ts";
import { stateOn, stayBefore, type Coast } from "./trajectory.ts";

/** Each segment has at least one state more than this, which is enough for any reader's interpolation. */
const INTERPOLATION_DEGREE = 7;
/** Between two states the craft moves by about this share of its distance from the Sun. */
const STEP_SHARE = 0.05;
/** The leg optimiser leaves waits of a few rounding errors, which could not hold distinct epochs. */
const SHORTEST_SEGMENT_MS = 1000;
/** Two names fit in a line, which may have 254 characters. */
const MAX_NAME_LENGTH = 80;

/** One segment for each wait and each transfer, because no reader may interpolate across a burn. */
export function trajectoryOem(itinerary: Itinerary, created: Date): string {
  const segments = itinerary.legs.flatMap(({ from, to, departure, arrival }, index) => {
    const [origin, target] = [plainText(from), plainText(to)];
    return [
      segment(itinerary, `Wait at ${origin}`, stayBefore(itinerary, index), departure.day),
      segment(itinerary, `Leg ${index + 1} from ${origin} to ${target}`, departure, arrival.day),
    ];
  });
  const header = [
    "CCSDS_OEM_VERS = 2.0",
    `CREATION_DATE = ${isoDate(created.getTime())}`,
    "ORIGINATOR = ARPLAB",
  ];
  return `${[...header, ...segments.flat()].join("\n")}\n`;
}

function segment(itinerary: Itinerary, comment: string, coast: Coast, endDay: number): string[] {
  const startMs = mjdToMs(itinerary.startMjd + coast.day);
  const stopMs = mjdToMs(itinerary.startMjd + endDay);
  if (stopMs - startMs < SHORTEST_SEGMENT_MS) return [];
  const lines = [
    "",
    "META_START",
    `COMMENT ${comment}`,
    ...(coast.body ? ["COMMENT On the body's own path, integrated among the planets"] : []),
    `OBJECT_NAME = Tour of ${plainText(itinerary.instance)}`,
    "OBJECT_ID = UNKNOWN",
    "CENTER_NAME = SUN",
    "REF_FRAME = EME2000",
    "TIME_SYSTEM = TDB",
    `START_TIME = ${epoch(startMs)}`,
    `STOP_TIME = ${epoch(stopMs)}`,
    "INTERPOLATION = HERMITE",
    `INTERPOLATION_DEGREE = ${INTERPOLATION_DEGREE}`,
    "META_STOP",
    "",
  ];
  const longestStepMs = Math.floor((stopMs - startMs) / INTERPOLATION_DEGREE);
  for (let ms = startMs; ;) {
    const { positionKm, velocityKmPerS } = stateOn(coast, coast.day + (ms - startMs) / MS_PER_DAY);
    lines.push(`${epoch(ms)} ${equatorial(positionKm, 3)} ${equatorial(velocityKmPerS, 9)}`);
    if (ms === stopMs) return lines;
    const stepMs = Math.min(
      longestStepMs,
      (1000 * STEP_SHARE * norm(positionKm)) / norm(velocityKmPerS),
      // A stay may last through a close pass.
      MS_PER_DAY * (coast.body?.stepDays ?? Infinity),
    );
    // Sharing out what is left avoids a last step so short that it upsets interpolation.
    ms += Math.ceil((stopMs - ms) / Math.ceil((stopMs - ms) / stepMs));
  }
}

function epoch(ms: number): string {
  const date = isoDate(ms);
  if (/^\d{4}-/.test(date)) return date;
  throw new ArpError("LIMIT_EXCEEDED", `An OEM file holds the years 0 to 9999 only, not the date ${date}.`);
}

/** Readers know EME2000, but seldom an ecliptic frame. */
function equatorial(vector: Vector, decimals: number): string {
  return toEquatorial(vector)
    .map((part) => part.toFixed(decimals))
    .join(" ");
}

/** KVN is printable ASCII, in which "=" ends a keyword and brackets hold a unit. Accents are dropped. */
function plainText(name: string): string {
  const unaccented = name.normalize("NFKD").replace(/\p{M}/gu, "");
  return unaccented.replace(/[^ -~]|[=[\]]/gu, "?").slice(0, MAX_NAME_LENGTH);
}
