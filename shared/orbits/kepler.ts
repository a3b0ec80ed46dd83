import { cos, cosSeries, sin, sinSeries } from "../math/trigonometric.ts";
import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "./constants.ts";
import type { Elements } from "./elements.ts";
import type { State } from "./vector.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
const TURN = 2 * Math.PI;
const MAX_ITERATIONS = 60;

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

  /** Kepler's equation M = E − e sin E, by the fourth-order iteration and the starter of Danby (1987). */
  private solve(): void {
    const e = this.e;
    const unwrapped = this.meanAnomalyAtOrigin + this.radiansPerDay * this.day;
    const M = unwrapped - TURN * Math.floor(unwrapped * (1 / TURN) + 0.5);
    let E = e < 0.5 ? M : M + (M < 0 ? -0.85 : 0.85) * e;

    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      // At the half angle the series need no reduction.
      const half = 0.5 * E;
      const sinHalf = sinSeries(half);
      const cosHalf = cosSeries(half);
      const sin = 2 * sinHalf * cosHalf;
      const cos = (cosHalf - sinHalf) * (cosHalf + sinHalf);

      const f = E - e * sin - M;
      const f1 = 1 - e * cos;
      const f2 = e * sin;
      const step = (-f * (f1 * f1 - 0.5 * f * f2)) / (f1 * (f1 * f1 - f * f2) + e * cos * f * f * (1 / 6));
      if (Math.abs(step) > 1e-4 * f1) {
        E = Math.min(Math.PI, Math.max(-Math.PI, E + step));
        continue;
      }
      // What is left after this step is of the order step⁴, below rounding; turn (cos, sin) through it.
      const cosStep = 1 - 0.5 * step * step;
      const sinStep = step - step * step * step * (1 / 6);
      const sinE = sin * cosStep + cos * sinStep;
      const cosE = cos * cosStep - sin * sinStep;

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
