import { designMission } from "../../shared/design/settings.ts";
import { osculatingElements } from "../../shared/orbits/osculating.ts";
import { orbitOf } from "../../shared/problem/ephemeris.ts";
import { Random } from "../../shared/random/random.ts";

/** Made-up asteroids on orbits near Earth's, where cheap legs are long and may go round the Sun. */
export function nearEarth(count, seed = 1) {
  const random = new Random(seed);
  const between = (low, high) => Number((low + (high - low) * random.fraction()).toFixed(6));
  return Array.from({ length: count }, (_, row) => ({
    ...{ name: `rock ${row + 1}`, epochMjd: 60000, aAu: between(0.8, 1.4), e: between(0.02, 0.3) },
    ...{
      iDeg: between(0, 6),
      nodeDeg: between(0, 360),
      periDeg: between(0, 360),
      meanAnomalyDeg: between(0, 360),
    },
  }));
}

export const asCsv = (asteroids) =>
  ["name,epoch,a,e,i,om,w,ma", ...asteroids.map((asteroid) => Object.values(asteroid).join(","))].join("\n");

/** It starts on 2035-01-01. */
export const missionWith = (settings = {}) => designMission({ startMjd: 64328, ...settings });

/** A made-up asteroid that heads at 5 km/s for a point so far north of Earth's centre, and is abreast of it on `mjd`. */
export function earthGrazer(mjd, missKm) {
  const epochMjd = mjd - 1;
  const earth = orbitOf({ startMjd: epochMjd, orbits: "planets" }).stateAt(0);
  const [[x, y, z], [vx, vy, vz]] = [earth.positionKm, earth.velocityKmPerS];
  const state = { positionKm: [x - 5 * 86_400, y, z + missKm], velocityKmPerS: [vx + 5, vy, vz] };
  return { name: "grazer", ...osculatingElements(state, epochMjd) };
}
