import { cos, sin } from "../math/elementary.ts";
import {
  eccentricAnomalyNodes,
  HALF_TURN_NODES,
  NODE_SINE_COSINE,
  RADIANS_PER_NODE,
} from "./anomaly-nodes.ts";
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "./constants.ts";
import type { Elements } from "./elements.ts";
import type { State } from "./vector.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
const TURN = 2 * Math.PI;
const MAX_ITERATIONS = 100;
/** Within the first, the reverted series is good to about 3e-15 radians. Within the second it converges. */
const EXACT_REACH = 0.005;
const USEFUL_REACH = 0.1;

/**
 * A body on a Kepler orbit. `moveTo` writes its state into the fields, so that the innermost loop of the
 * objective allocates nothing. The state depends on the day alone, never on earlier calls.
 */
export class Orbit {
  /** Position, km. */
  x = NaN;
  y = NaN;
  z = NaN;
  /** Velocity, km/s. */
  vx = NaN;
  vy = NaN;
  vz = NaN;
  radiusKm = NaN;
  radialKmPerS = NaN;
  radialKmPerS2 = NaN;
  /** Specific angular momentum, km²/s. */
  readonly hx: number;
  readonly hy: number;
  readonly hz: number;
  readonly periodDays: number;

  private day = NaN;
  private readonly aKm: number;
  private readonly e: number;
  private readonly guesses: Uint16Array;
  private readonly radiansPerDay: number;
  private readonly radiansPerS: number;
  private readonly meanAnomalyAtOrigin: number;
  /** The semi-major axis (p, towards perihelion) and the semi-minor axis (q) as vectors, km. */
  private readonly px: number;
  private readonly py: number;
  private readonly pz: number;
  private readonly qx: number;
  private readonly qy: number;
  private readonly qz: number;

  /** Days count from `originMjd`, which keeps them small and so precise. */
  constructor(elements: Elements, originMjd: number) {
    const a = elements.aAu * KM_PER_AU;
    const b = a * Math.sqrt(1 - elements.e * elements.e);
    const n = Math.sqrt(SUN_MU_KM3_PER_S2 / (a * a * a));
    this.aKm = a;
    this.e = elements.e;
    this.guesses = eccentricAnomalyNodes(elements.e);
    this.radiansPerS = n;
    this.radiansPerDay = n * SECONDS_PER_DAY;
    this.periodDays = TURN / this.radiansPerDay;
    this.meanAnomalyAtOrigin =
      (elements.meanAnomalyDeg * RADIANS_PER_DEGREE + this.radiansPerDay * (originMjd - elements.epochMjd)) %
      TURN;

    const [sinI, cosI] = sinCosOfDegrees(elements.iDeg);
    const [sinNode, cosNode] = sinCosOfDegrees(elements.nodeDeg);
    const [sinPeri, cosPeri] = sinCosOfDegrees(elements.periDeg);
    this.px = a * (cosNode * cosPeri - sinNode * sinPeri * cosI);
    this.py = a * (sinNode * cosPeri + cosNode * sinPeri * cosI);
    this.pz = a * sinPeri * sinI;
    this.qx = -b * (cosNode * sinPeri + sinNode * cosPeri * cosI);
    this.qy = b * (cosNode * cosPeri * cosI - sinNode * sinPeri);
    this.qz = b * cosPeri * sinI;
    this.hx = n * a * b * sinNode * sinI;
    this.hy = -n * a * b * cosNode * sinI;
    this.hz = n * a * b * cosI;
  }

  moveTo(day: number): void {
    if (day === this.day) return;
    this.day = day;
    this.solve();
  }

  stateAt(day: number): State {
    this.moveTo(day);
    return { positionKm: [this.x, this.y, this.z], velocityKmPerS: [this.vx, this.vy, this.vz] };
  }

  /**
   * Kepler's equation M = E − e sin E. Near the root, its Taylor series is reverted to the fifth order. Farther off
   * it takes Newton's steps, which cannot fail, since the equation is convex on each half of the orbit.
   */
  private solve(): void {
    const e = this.e;
    const unwrapped = this.meanAnomalyAtOrigin + this.radiansPerDay * this.day;
    const M = unwrapped - TURN * Math.floor(unwrapped * (1 / TURN) + 0.5);
    const node = this.guesses[(M * (1 / RADIANS_PER_NODE) + (HALF_TURN_NODES + 0.5)) | 0];
    let E = (node - HALF_TURN_NODES) * RADIANS_PER_NODE;
    let sine = NODE_SINE_COSINE[2 * node];
    let cosine = NODE_SINE_COSINE[2 * node + 1];

    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const overSlope = 1 / (1 - e * cosine);
      const h = (M - E + e * sine) * overSlope;
      // The series is h = δ + aδ² + bδ³ − aδ⁴/12 − bδ⁵/20.
      const a = 0.5 * e * sine * overSlope;
      const b = (1 / 6) * e * cosine * overSlope;
      const a2 = a * a;
      const h2 = h * h;
      const third = 2 * a2 - b;
      const fourth = a * (5 * (b - a2) + 1 / 12);
      const fifth = a2 * (14 * a2 - 21 * b - 0.5) + b * (3 * b + 1 / 20);
      const step = h - a * h2 + h2 * h * (third + fourth * h + fifth * h2);
      const reach = Math.abs(h) * (e * overSlope + 0.3);
      if (reach > EXACT_REACH) {
        E = Math.min(Math.PI, Math.max(-Math.PI, E + (reach < USEFUL_REACH ? step : h)));
        sine = sin(E);
        cosine = cos(E);
        continue;
      }
      // Turn (cosine, sine) through the step.
      const u = step * step;
      const cosStep = 1 - 0.5 * u + u * u * (1 / 24 - u * (1 / 720));
      const sinStep = step + step * u * (u * (1 / 120) - 1 / 6);
      const sinE = sine * cosStep + cosine * sinStep;
      const cosE = cosine * cosStep - sine * sinStep;

      const aOverR = 1 / (1 - e * cosE);
      const rate = this.radiansPerS * aOverR;
      this.x = this.px * (cosE - e) + this.qx * sinE;
      this.y = this.py * (cosE - e) + this.qy * sinE;
      this.z = this.pz * (cosE - e) + this.qz * sinE;
      this.vx = rate * (this.qx * cosE - this.px * sinE);
      this.vy = rate * (this.qy * cosE - this.py * sinE);
      this.vz = rate * (this.qz * cosE - this.pz * sinE);
      this.radiusKm = this.aKm * (1 - e * cosE);
      this.radialKmPerS = this.aKm * e * sinE * rate;
      this.radialKmPerS2 = this.aKm * e * (cosE - e) * rate * rate * aOverR;
      return;
    }
    throw new Error(`Kepler's equation did not converge for e = ${e} and M = ${M}.`);
  }
}

function sinCosOfDegrees(degrees: number): [sin: number, cos: number] {
  return [sin(degrees * RADIANS_PER_DEGREE), cos(degrees * RADIANS_PER_DEGREE)];
}
