import { cos, sin } from "../../math/elementary.ts";
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../../orbits/constants.ts";
import type { Elements } from "../../orbits/elements.ts";
import { AXES, LONGITUDE, MOTION, OrbitTree, phaseKmPerS, POINT_LENGTH, type Phasing } from "./orbit-tree.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
/** A change of eccentricity costs half the orbital speed times that change at the best places, and all of it at the worst. */
const ECCENTRICITY_WEIGHT = 0.65;
const SPACING_NEIGHBOURS = 8;

/**
 * Orbits as points whose distances are rough delta-v, km/s: the circular speed, and that speed times the eccentricity
 * and inclination vectors. It holds for like orbits, which are the ones that matter, and only ever guides the search.
 */
export class OrbitSpace {
  private readonly points: Float32Array;
  private readonly spacings: Float32Array;
  private tree: OrbitTree | undefined;

  constructor(size: number, elementsOf: (body: number) => Elements, startMjd: number) {
    const points = (this.points = new Float32Array(size * POINT_LENGTH));
    this.spacings = new Float32Array(size).fill(-1);
    for (let body = 0, at = 0; body < size; body++, at += POINT_LENGTH) {
      const { epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg } = elementsOf(body);
      const speedKmPerS = Math.sqrt(SUN_MU_KM3_PER_S2 / (aAu * KM_PER_AU));
      const turnsPerDay = (speedKmPerS * SECONDS_PER_DAY) / (2 * Math.PI * aAu * KM_PER_AU);
      const node = nodeDeg * RADIANS_PER_DEGREE;
      const perihelion = node + periDeg * RADIANS_PER_DEGREE;
      points[at] = speedKmPerS;
      points[at + 1] = ECCENTRICITY_WEIGHT * speedKmPerS * e * cos(perihelion);
      points[at + 2] = ECCENTRICITY_WEIGHT * speedKmPerS * e * sin(perihelion);
      points[at + 3] = speedKmPerS * iDeg * RADIANS_PER_DEGREE * cos(node);
      points[at + 4] = speedKmPerS * iDeg * RADIANS_PER_DEGREE * sin(node);
      points[at + LONGITUDE] =
        ((nodeDeg + periDeg + meanAnomalyDeg) / 360 + turnsPerDay * (startMjd - epochMjd)) % 1;
      points[at + MOTION] = turnsPerDay;
    }
  }

  /** With `phasing`, it includes catching up along the orbit. */
  distanceKmPerS(from: number, to: number, phasing?: Phasing): number {
    const { points } = this;
    const here = from * POINT_LENGTH;
    const there = to * POINT_LENGTH;
    const phase = phasing ? phaseKmPerS(points, here, points, there, phasing) : 0;
    let sum = phase * phase;
    for (let axis = 0; axis < AXES; axis++) {
      const gap = points[here + axis] - points[there + axis];
      sum += gap * gap;
    }
    return Math.sqrt(sum);
  }

  /** Up to `count` other bodies, the nearest first. */
  nearest(body: number, count: number, phasing?: Phasing): number[] {
    return (this.tree ??= new OrbitTree(this.points)).nearest(body, count, phasing);
  }

  /** How far it is to the next few orbits. Legs are cheap where that is small. */
  spacingKmPerS(body: number): number {
    if (this.spacings[body] < 0) {
      const near = this.nearest(body, SPACING_NEIGHBOURS);
      this.spacings[body] = near.reduce(
        (sum, other) => sum + this.distanceKmPerS(body, other) / near.length,
        0,
      );
    }
    return this.spacings[body];
  }
}
