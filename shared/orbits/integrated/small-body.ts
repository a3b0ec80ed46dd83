// A body without mass that moves among the planets, one step at a time.
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../constants.ts";
import type { Elements } from "../elements.ts";
import { Orbit } from "../kepler.ts";
import { Integrator, type Forces } from "./integrator.ts";
import { COORDINATES, planetsOn } from "./planets.ts";
import { addRelativity, EARTH_INDEX, GM, MASSIVE_BODIES, MOON_INDEX, SUN_INDEX } from "./solar-system.ts";

const ORDER = 8;
/**
 * A step lasts this share of the time in which the body turns by a radian round the Sun. Apophis is then within 1 km
 * after ten years, which its pass of 2029 magnifies 40,000 times.
 */
const SUN_STEP_SHARE = 0.15;
/** And these shares of the time in which it could reach a planet: one that bends its path fully, and any other. */
const [STRONG_STEP_SHARE, WEAK_STEP_SHARE] = [0.15, 0.8];
/** Far from the Sun, a step must still follow the Sun's own wobble. */
export const MAX_STEP_DAYS = 40;
/** A body that takes more steps in one pass is a satellite, or the planet itself. */
const MAX_STEPS_PER_PASS = 5000;
const RADII_KM = Float64Array.from(MASSIVE_BODIES, (body) => body.radiusKm);
const VELOCITIES = new Float64Array(COORDINATES);
const SUN_ACCELERATION = new Float64Array(3);

/** A date, then the heliocentric position, velocity and acceleration. */
export const NODE_LENGTH = 10;

export interface ClosePass {
  readonly planet: string;
  /** When it is first and last seen within the planet's `closeAu`. */
  firstMjd: number;
  lastMjd: number;
  /** When it is nearest. */
  mjd: number;
  /** From the planet's centre. */
  distanceKm: number;
  /** About how much the planet changes its velocity. */
  bendKmPerS: number;
  /** It hit the planet or stayed with it. That planet's pull is left out from then on. */
  isCaught: boolean;
}

export class SmallBody implements Forces {
  readonly passes: ClosePass[] = [];
  private readonly direction: 1 | -1;
  private readonly gm = GM.slice();
  private readonly integrator: Integrator;
  /** By planet, the pass that is under way. */
  private readonly open: ({ pass: ClosePass; steps: number } | null)[] = MASSIVE_BODIES.map(() => null);

  /** It starts at the epoch, and goes forwards or backwards in time. */
  constructor(elements: Elements, direction: 1 | -1) {
    const { epochMjd } = elements;
    const { positionKm, velocityKmPerS } = new Orbit(elements, epochMjd).stateAt(0);
    // Catalogues take the Sun's mass as JPL does, which is not quite the benchmark's.
    const scale = Math.sqrt(GM[SUN_INDEX] / SUN_MU_KM3_PER_S2);
    const planets = positionsOn(epochMjd);
    planetsOn(epochMjd, 1, VELOCITIES);
    const x = positionKm.map((part, axis) => part + planets[axis]);
    const v = velocityKmPerS.map((part, axis) => scale * part + VELOCITIES[axis]);
    this.direction = direction;
    this.integrator = new Integrator(this, ORDER, epochMjd, x, v);
  }

  get mjd(): number {
    return this.integrator.mjd;
  }

  accelerate(mjd: number, x: Float64Array, v: Float64Array, a: Float64Array): void {
    const planets = positionsOn(mjd);
    let ax = 0;
    let ay = 0;
    let az = 0;
    for (let body = 0, at = 0; at < COORDINATES; body++, at += 3) {
      const dx = planets[at] - x[0];
      const dy = planets[at + 1] - x[1];
      const dz = planets[at + 2] - x[2];
      // Below the surface the pull is that within an even sphere, so that it stays finite.
      const square = Math.max(dx * dx + dy * dy + dz * dz, RADII_KM[body] * RADII_KM[body]);
      const pull = this.gm[body] / (square * Math.sqrt(square));
      ax += pull * dx;
      ay += pull * dy;
      az += pull * dz;
    }
    a[0] = ax;
    a[1] = ay;
    a[2] = az;
    addRelativity(a, x, v, 0, planets);
  }

  /** Writes the present state into `nodes`, from `at` on. */
  writeNode(nodes: Float64Array, at: number): void {
    const { mjd, x, v, a } = this.integrator;
    nodes[at] = mjd;
    const planets = positionsOn(mjd);
    planetsOn(mjd, 1, VELOCITIES);
    planetsOn(mjd, 2, SUN_ACCELERATION);
    for (let axis = 0; axis < 3; axis++) {
      nodes[at + 1 + axis] = x[axis] - planets[axis];
      nodes[at + 4 + axis] = v[axis] - VELOCITIES[axis];
      nodes[at + 7 + axis] = a[axis] - SUN_ACCELERATION[axis];
    }
  }

  step(): void {
    const { mjd, x, v } = this.integrator;
    const planets = positionsOn(mjd);
    planetsOn(mjd, 1, VELOCITIES);
    let stepS = MAX_STEP_DAYS * SECONDS_PER_DAY;
    for (let body = 0, at = 0; at < COORDINATES; body++, at += 3) {
      const gm = this.gm[body];
      if (gm === 0) continue;
      let distance2 = 0;
      let speed2 = 0;
      let radial = 0;
      for (let axis = 0; axis < 3; axis++) {
        const gap = x[axis] - planets[at + axis];
        const drift = v[axis] - VELOCITIES[at + axis];
        distance2 += gap * gap;
        speed2 += drift * drift;
        radial += gap * drift;
      }
      const distanceKm = Math.sqrt(distance2);
      const reachKm = Math.max(distanceKm, RADII_KM[body]);
      const pace2 = Math.max(speed2, gm / reachKm);
      // The error of a step goes with the bending of the path, and with the eighth power of the step.
      const weakness = Math.sqrt(Math.sqrt(Math.sqrt((reachKm * pace2) / gm)));
      const share =
        body === SUN_INDEX ? SUN_STEP_SHARE : Math.min(WEAK_STEP_SHARE, STRONG_STEP_SHARE * weakness);
      stepS = Math.min(stepS, (share * reachKm) / Math.sqrt(pace2));
      if (distanceKm < MASSIVE_BODIES[body].closeAu * KM_PER_AU)
        this.notePass(body, distanceKm, speed2, radial);
      else this.open[body] = null;
    }
    this.integrator.step((this.direction * stepS) / SECONDS_PER_DAY);
  }

  private notePass(body: number, distanceKm: number, speed2: number, radial: number): void {
    const { mjd } = this;
    let open = this.open[body];
    if (!open) {
      const pass = {
        planet: MASSIVE_BODIES[body].name,
        firstMjd: mjd,
        lastMjd: mjd,
        mjd,
        distanceKm,
        bendKmPerS: 0,
        isCaught: false,
      };
      this.passes.push(pass);
      open = this.open[body] = { pass, steps: 0 };
    }
    open.pass[this.direction > 0 ? "lastMjd" : "firstMjd"] = mjd;
    // The nearest point lies between two steps, on what is nearly a straight line.
    const aheadS = -radial / speed2;
    const isAbreast = radial * radial < 0.1 * speed2 * distanceKm * distanceKm;
    const nearestKm = isAbreast ? Math.sqrt(distanceKm * distanceKm + radial * aheadS) : distanceKm;
    if (nearestKm <= open.pass.distanceKm) {
      open.pass.distanceKm = nearestKm;
      open.pass.bendKmPerS = (2 * GM[body]) / (nearestKm * Math.sqrt(speed2));
      open.pass.mjd = isAbreast ? mjd + aheadS / SECONDS_PER_DAY : mjd;
    }
    if (nearestKm > RADII_KM[body] && ++open.steps < MAX_STEPS_PER_PASS) return;
    open.pass.isCaught = true;
    this.gm[body] = 0;
    if (body === EARTH_INDEX) this.gm[MOON_INDEX] = 0;
  }
}

/** The parts of a step meet on the same few dates, and placing the planets is most of the work. */
const RECENT_MJDS = new Float64Array(8).fill(NaN);
const RECENT_POSITIONS = Array.from(RECENT_MJDS, () => new Float64Array(COORDINATES));
let oldest = 0;

function positionsOn(mjd: number): Float64Array {
  for (let at = 0; at < RECENT_MJDS.length; at++) if (RECENT_MJDS[at] === mjd) return RECENT_POSITIONS[at];
  oldest = (oldest + 1) % RECENT_MJDS.length;
  planetsOn(mjd, 0, RECENT_POSITIONS[oldest]);
  RECENT_MJDS[oldest] = mjd;
  return RECENT_POSITIONS[oldest];
}
