import type { MovingBody } from "../moving-body.ts";
import { SECONDS_PER_DAY } from "../constants.ts";
import type { State } from "../vector.ts";
import type { Path } from "./path.ts";
import { planetsOn } from "./planets.ts";
import { NODE_LENGTH } from "./small-body.ts";
import { EARTH_INDEX } from "./solar-system.ts";

const EARTH_AT = 3 * EARTH_INDEX;
const UP_TO_EARTH = new Float64Array(EARTH_AT + 3);
/** A position and a velocity. */
const STATE = new Float64Array(6);

/** An asteroid on its path among the planets or, without a path, Earth's centre. */
export class IntegratedOrbit implements MovingBody {
  x = NaN;
  y = NaN;
  z = NaN;
  vx = NaN;
  vy = NaN;
  vz = NaN;
  radiusKm = NaN;
  radialKmPerS = NaN;
  hx = NaN;
  hy = NaN;
  hz = NaN;
  stepDays = Infinity;

  private day = NaN;
  private readonly path: Path | null;
  private readonly originMjd: number;

  constructor(path: Path | null, originMjd: number) {
    this.path = path;
    this.originMjd = originMjd;
  }

  moveTo(day: number): void {
    if (day === this.day) return;
    this.day = day;
    if (this.path) this.stepDays = interpolate(this.path, this.originMjd + day);
    else placeEarth(this.originMjd + day);
    const x = (this.x = STATE[0]);
    const y = (this.y = STATE[1]);
    const z = (this.z = STATE[2]);
    const vx = (this.vx = STATE[3]);
    const vy = (this.vy = STATE[4]);
    const vz = (this.vz = STATE[5]);
    this.radiusKm = Math.sqrt(x * x + y * y + z * z);
    this.radialKmPerS = (x * vx + y * vy + z * vz) / this.radiusKm;
    this.hx = y * vz - z * vy;
    this.hy = z * vx - x * vz;
    this.hz = x * vy - y * vx;
  }

  stateAt(day: number): State {
    this.moveTo(day);
    return { positionKm: [this.x, this.y, this.z], velocityKmPerS: [this.vx, this.vy, this.vz] };
  }
}

function placeEarth(mjd: number): void {
  planetsOn(mjd, 0, UP_TO_EARTH);
  for (let axis = 0; axis < 3; axis++) STATE[axis] = UP_TO_EARTH[EARTH_AT + axis] - UP_TO_EARTH[axis];
  planetsOn(mjd, 1, UP_TO_EARTH);
  for (let axis = 0; axis < 3; axis++) STATE[3 + axis] = UP_TO_EARTH[EARTH_AT + axis] - UP_TO_EARTH[axis];
}

/** Hermite's quintic through the positions, velocities and accelerations at both ends of a step. Gives its days. */
function interpolate(path: Path, mjd: number): number {
  const first = path.locate(mjd);
  const { nodes } = path;
  const stepDays = nodes[first + NODE_LENGTH] - nodes[first];
  const s = (mjd - nodes[first]) / stepDays;
  const h = stepDays * SECONDS_PER_DAY;
  for (let axis = 0, at = first + 1; axis < 3; axis++, at++) {
    const c1 = h * nodes[at + 3];
    const c2 = 0.5 * h * h * nodes[at + 6];
    // What the parabola from the first end leaves to make up at the second.
    const x = nodes[at + NODE_LENGTH] - nodes[at] - c1 - c2;
    const v = h * nodes[at + NODE_LENGTH + 3] - c1 - 2 * c2;
    const a = 0.5 * h * h * nodes[at + NODE_LENGTH + 6] - c2;
    const c3 = 10 * x - 4 * v + a;
    const c4 = 7 * v - 15 * x - 2 * a;
    const c5 = 6 * x - 3 * v + a;
    STATE[axis] = nodes[at] + s * (c1 + s * (c2 + s * (c3 + s * (c4 + s * c5))));
    STATE[3 + axis] = (c1 + s * (2 * c2 + s * (3 * c3 + s * (4 * c4 + s * 5 * c5)))) / h;
  }
  return stepDays;
}
