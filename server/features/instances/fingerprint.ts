// Fingerprints are stored and compared across versions, so what goes into one for an existing instance never changes.
import { createHash } from "node:crypto";
import {
  BENCHMARK_MISSION,
  type Asteroid,
  type Instance,
  type Mission,
} from "../../../shared/problem/instance.ts";

/** The settings that every stored mission and every export has. Never add to this list. */
export const REQUIRED_MISSION_FIELDS = [
  "startMjd",
  "minWaitDays",
  "maxWaitDays",
  "minTransitDays",
  "maxTransitDays",
  "timePriceKmPerSPerDay",
] as const satisfies readonly (keyof Mission)[];

/** Equal for asteroids that fly the same orbit, whatever their names. */
export function orbitKey({ epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg }: Asteroid): string {
  return [epochMjd, e, aAu, iDeg, nodeDeg, periDeg, meanAnomalyDeg].join(" ");
}

/** Any other setting of the mission counts only where it differs from the benchmark's. */
export function instanceFingerprint({ asteroids, mission }: Instance): string {
  const required = new Set<string>(REQUIRED_MISSION_FIELDS);
  const others = (Object.keys(mission) as (keyof Mission)[])
    .filter(
      (field) =>
        !required.has(field) && (mission[field] ?? BENCHMARK_MISSION[field]) !== BENCHMARK_MISSION[field],
    )
    .sort()
    .map((field) => `${field}=${JSON.stringify(mission[field])}`);
  const settings = [...REQUIRED_MISSION_FIELDS.map((field) => mission[field]), ...others].join(" ");
  return createHash("sha256")
    .update([settings, ...asteroids.map(orbitKey)].join("\n"))
    .digest("hex");
}
