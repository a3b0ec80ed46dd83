import { SECONDS_PER_DAY } from "../orbits/constants.ts";
import type { Orbit } from "../orbits/kepler.ts";
import { LambertArc } from "../orbits/lambert.ts";

/** What a transfer with no arc costs: above any real one, but finite, so that an optimiser can back away. */
export const NO_ARC_KM_PER_S = 1e6;
/** A burn has no direction at zero, which happens between identical orbits. */
const NEGLIGIBLE_KM_PER_S = 1e-12;

/**
 * The two burns that take the craft from one body to another, and how their sum changes with the two dates.
 * Inputs and results are fields, so that the innermost loop of the objective allocates nothing.
 * Each arc starts from the last one, which shifts results by rounding: `forget` before work that must be pure.
 */
export class Transfer {
  /** Input: days since the origin of the orbits. */
  departureDay = NaN;
  /** Input. */
  transitDays = NaN;
  departureKmPerS = NaN;
  arrivalKmPerS = NaN;
  /** The slope of the sum of the burns in the departure date with the arrival date fixed, km/s per day. */
  departureSlope = NaN;
  /** Likewise in the arrival date with the departure date fixed. */
  arrivalSlope = NaN;

  private readonly arc = new LambertArc();

  forget(): void {
    this.arc.equation.forget();
  }

  /** `from` and `to` must be two objects, even for one orbit. */
  solve(from: Orbit, to: Orbit): void {
    const arc = this.arc;
    from.moveTo(this.departureDay);
    to.moveTo(this.departureDay + this.transitDays);
    arc.flightS = this.transitDays * SECONDS_PER_DAY;
    if (!arc.solve(from, to)) {
      this.departureKmPerS = NO_ARC_KM_PER_S;
      this.arrivalKmPerS = this.departureSlope = this.arrivalSlope = 0;
      return;
    }

    // 1. The burns. Across the radius, two velocities differ as their angular momenta do, divided by r.
    const { nx, ny, nz, p, q, gamma, rho, sigma, angularMomentumKm2PerS: H } = arc;
    const overR1 = 1 / from.radiusKm;
    const overR2 = 1 / to.radiusKm;
    const radial1 = arc.departureRadialKmPerS - from.radialKmPerS;
    const radial2 = arc.arrivalRadialKmPerS - to.radialKmPerS;
    const across1 = squaredNorm(H * nx - from.hx, H * ny - from.hy, H * nz - from.hz) * overR1 * overR1;
    const across2 = squaredNorm(H * nx - to.hx, H * ny - to.hy, H * nz - to.hz) * overR2 * overR2;
    this.departureKmPerS = Math.sqrt(radial1 * radial1 + across1);
    this.arrivalKmPerS = Math.sqrt(radial2 * radial2 + across2);

    // 2. The chain rule, backwards through the burns. `byZ` is the derivative of their sum with respect to z.
    const over1 = 1 / (this.departureKmPerS + NEGLIGIBLE_KM_PER_S);
    const over2 = 1 / (this.arrivalKmPerS + NEGLIGIBLE_KM_PER_S);
    const byRadial1 = radial1 * over1;
    const byRadial2 = radial2 * over2;
    const weight1 = over1 * overR1 * overR1;
    const weight2 = over2 * overR2 * overR2;
    const inPlane1 = nx * from.hx + ny * from.hy + nz * from.hz;
    const inPlane2 = nx * to.hx + ny * to.hy + nz * to.hz;
    const byH = weight1 * (H - inPlane1) + weight2 * (H - inPlane2);
    const work1 = byRadial1 * arc.departureRadialKmPerS;
    const work2 = byRadial2 * arc.arrivalRadialKmPerS;

    // 3. Through Izzo's velocities, and through the root x of T(x, λ) by implicit differentiation.
    const { lambda, time, x, y, slope } = arc.equation;
    const overY = 1 / y;
    const sum = gamma * (byRadial1 * overR1 - byRadial2 * overR2);
    const difference = -gamma * (byRadial1 * overR1 + byRadial2 * overR2);
    const byLambdaY = sum + rho * difference;
    const byTangent = byH * gamma * sigma;
    const byY = lambda * byLambdaY + byTangent;
    const byTime = (rho * difference - sum + lambda * (byTangent + byY * lambda * x * overY)) * (1 / slope);
    const byLambda =
      y * byLambdaY + x * byTangent + lambda * overY * (2 * lambda * byTime - byY * (1 - x * x));
    const byRho = (lambda * y + x) * difference;
    const bySigma = byH * gamma * (y + lambda * x);

    // 4. Through the triangle, to the two radii and the transfer angle.
    const overS = 1 / arc.semiperimeterKm;
    const overC = 1 / arc.chordKm;
    const byS = (0.5 * (work1 + work2 + byH * H) - 1.5 * byTime * time - byLambda * lambda) * overS;
    const byC = 0.5 * byS - (byRho * rho + bySigma * sigma) * overC;
    const byP = byLambda * overS;
    const byQ = 2 * (bySigma * overC + sigma * byC);
    const byRadiusGap = byRho * overC + rho * byC;
    const byScale = 0.5 * (byP * p + byQ * q);
    const byAngle = 0.5 * (byQ * p - byP * q);
    const byR1 = 0.5 * byS + byRadiusGap + (byScale - work1 - across1 * over1) * overR1;
    const byR2 = 0.5 * byS - byRadiusGap + (byScale - work2 - across2 * over2) * overR2;
    const byFlight = (byTime * time) / arc.flightS;

    // 5. A body that moves out of the plane of the arc tilts that plane about the other body.
    const out1 = nx * from.vx + ny * from.vy + nz * from.vz;
    const out2 = nx * to.vx + ny * to.vy + nz * to.vz;
    const tilt = H / (2 * p * q);
    const along = p * p - q * q;
    const tilt1 = tilt * out1 * (weight1 * out1 * along + over2 * out2);
    const tilt2 = -tilt * out2 * (weight2 * out2 * along + over1 * out1);

    const own1 = byR1 * from.radialKmPerS - byRadial1 * from.radialKmPerS2;
    const own2 = byR2 * to.radialKmPerS - byRadial2 * to.radialKmPerS2;
    this.departureSlope = SECONDS_PER_DAY * (own1 - byAngle * inPlane1 * overR1 * overR1 - byFlight + tilt1);
    this.arrivalSlope = SECONDS_PER_DAY * (own2 + byAngle * inPlane2 * overR2 * overR2 + byFlight + tilt2);
  }
}

function squaredNorm(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}
