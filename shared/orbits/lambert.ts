import { square } from "../math/elementary.ts";
import { SUN_MU_KM3_PER_S2 } from "./constants.ts";
import { FlightTimeEquation } from "./flight-time.ts";
import { combine, cross, dot, norm, scale, type Vector } from "./vector.ts";

/** A position, km. */
interface Point {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly radiusKm: number;
}

/**
 * The prograde, zero-revolution arc between two points, after Izzo (2015) and with his symbols.
 * One departure: λ and σ come from the half angle, not from chord / semiperimeter, which rounding takes past 1
 * near 180°. Results are left in fields, so that solving allocates nothing.
 */
export class LambertArc {
  readonly equation = new FlightTimeEquation();
  /** Input. */
  flightS = NaN;
  /** The unit normal of the plane of the arc; nz ≥ 0. */
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** √(r₁r₂) times the cosine (p) and the sine (q) of half the transfer angle, km. */
  p = NaN;
  q = NaN;
  chordKm = NaN;
  semiperimeterKm = NaN;
  gamma = NaN;
  rho = NaN;
  sigma = NaN;
  departureRadialKmPerS = NaN;
  arrivalRadialKmPerS = NaN;
  angularMomentumKm2PerS = NaN;

  /** False if there is no arc, as when the points are in line with the Sun and so define no plane. */
  solve(from: Point, to: Point): boolean {
    // 1. Geometry.
    const r1 = from.radiusKm;
    const r2 = to.radiusKm;
    const nx = from.y * to.z - from.z * to.y;
    const ny = from.z * to.x - from.x * to.z;
    const nz = from.x * to.y - from.y * to.x;
    const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
    if (!(area > 0)) return false;
    const sense = nz < 0 ? -1 : 1;
    const toUnit = sense / area;
    this.nx = nx * toUnit;
    this.ny = ny * toUnit;
    this.nz = nz * toUnit;
    // 2|p|q is the area. Taking the smaller of the two from it avoids cancellation near 0° and 180°.
    const along = from.x * to.x + from.y * to.y + from.z * to.z;
    const larger = Math.sqrt(0.5 * (r1 * r2 + Math.abs(along)));
    const smaller = area * larger * (1 / (r1 * r2 + Math.abs(along)));
    const p = sense * (along > 0 ? larger : smaller);
    const q = along > 0 ? smaller : larger;
    const c = Math.sqrt(square(to.x - from.x) + square(to.y - from.y) + square(to.z - from.z));
    const s = 0.5 * (r1 + r2 + c);
    const overS = 1 / s;
    const gamma = Math.sqrt(0.5 * SUN_MU_KM3_PER_S2 * s);

    // 2. Time of flight.
    const equation = this.equation;
    const lambda = p * overS;
    equation.lambda = lambda;
    equation.time = 2 * gamma * overS * overS * this.flightS;
    if (!equation.solve()) return false;

    // 3. Velocities.
    this.p = p;
    this.q = q;
    this.chordKm = c;
    this.semiperimeterKm = s;
    this.gamma = gamma;
    this.rho = (r1 - r2) / c;
    this.sigma = (2 * q) / c;
    this.takeRoot(equation, from, to);
    return true;
  }

  /** Makes this the arc of another root of the same problem, such as one with full revolutions. */
  takeRoot({ x, y }: { readonly x: number; readonly y: number }, from: Point, to: Point): void {
    const { gamma, rho, sigma } = this;
    const { lambda } = this.equation;
    this.departureRadialKmPerS = (gamma / from.radiusKm) * (lambda * y - x - rho * (lambda * y + x));
    this.arrivalRadialKmPerS = (-gamma / to.radiusKm) * (lambda * y - x + rho * (lambda * y + x));
    this.angularMomentumKm2PerS = gamma * sigma * (y + lambda * x);
  }

  velocities(fromKm: Vector, toKm: Vector): ArcVelocities {
    const momentum = scale(this.angularMomentumKm2PerS, [this.nx, this.ny, this.nz]);
    const velocityAt = (position: Vector, radialKmPerS: number): Vector =>
      combine(
        radialKmPerS / norm(position),
        position,
        1 / dot(position, position),
        cross(momentum, position),
      );
    return {
      departureKmPerS: velocityAt(fromKm, this.departureRadialKmPerS),
      arrivalKmPerS: velocityAt(toKm, this.arrivalRadialKmPerS),
    };
  }
}

export interface ArcVelocities {
  readonly departureKmPerS: Vector;
  readonly arrivalKmPerS: Vector;
}

/** The velocities at both ends of the prograde, zero-revolution arc, or null if there is none. */
export function solveLambert(fromKm: Vector, toKm: Vector, flightS: number): ArcVelocities | null {
  const arc = new LambertArc();
  arc.flightS = flightS;
  return arc.solve(toPoint(fromKm), toPoint(toKm)) ? arc.velocities(fromKm, toKm) : null;
}

function toPoint(positionKm: Vector): Point {
  return { x: positionKm[0], y: positionKm[1], z: positionKm[2], radiusKm: norm(positionKm) };
}
