import { KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../orbits/constants.ts";
import type { MovingBody } from "../orbits/moving-body.ts";
import { LambertArc, type ArcVelocities } from "../orbits/lambert.ts";
import { RevolutionEquation } from "../orbits/revolutions.ts";
import { launchCostKmPerS, returnCostKmPerS } from "./earth-burns.ts";
import type { Mission } from "./instance.ts";
import { NO_ARC_KM_PER_S } from "./transfer.ts";

/**
 * A leg at given times: the cheapest of the prograde arcs that the mission allows. The times decide which that is, so
 * a stored leg needs nothing else. Each arc starts from the last one: `forget` before work that must be pure.
 */
export class CheapestArc {
  revolutions = 0;
  /** The speeds relative to the two bodies. */
  departureKmPerS = NaN;
  arrivalKmPerS = NaN;

  private readonly arc = new LambertArc();
  private readonly equation = new RevolutionEquation();
  private readonly root = { x: NaN, y: NaN };
  private readonly maxRevolutions: number;
  private readonly mission: Mission;
  private readonly sunLimitKm: number;
  private isLaunch = false;
  private isReturn = false;
  private deltaVKmPerS = NaN;

  constructor(mission: Mission) {
    this.maxRevolutions = mission.maxRevolutions ?? 0;
    this.mission = mission;
    this.sunLimitKm = (mission.minSunDistanceAu ?? 0) * KM_PER_AU;
  }

  forget(): void {
    this.arc.equation.forget();
  }

  /** The craft's delta-v between two bodies that have been moved to their days, or `NO_ARC_KM_PER_S`. */
  solve(from: MovingBody, to: MovingBody, transitDays: number, isLaunch: boolean, isReturn = false): number {
    const { arc, equation } = this;
    this.deltaVKmPerS = NO_ARC_KM_PER_S;
    this.isLaunch = isLaunch;
    this.isReturn = isReturn;
    arc.flightS = transitDays * SECONDS_PER_DAY;
    if (Math.min(from.radiusKm, to.radiusKm) < this.sunLimitKm || !arc.solve(from, to))
      return NO_ARC_KM_PER_S;
    if (this.isBetter(from, to, 0)) this.keep(arc.equation.x, arc.equation.y);
    for (let turns = 1; turns <= this.maxRevolutions && equation.pose(arc.equation, turns); turns++) {
      for (let branch = 0; branch < 2; branch++) {
        equation.solve(branch === 0 ? -1 : 1);
        arc.takeRoot(equation, from, to);
        if (this.isBetter(from, to, turns)) this.keep(equation.x, equation.y);
      }
    }
    return this.deltaVKmPerS;
  }

  /** As `solve`, for the velocities at both ends. Null if there is no arc. */
  velocities(
    from: MovingBody,
    to: MovingBody,
    transitDays: number,
    isLaunch: boolean,
    isReturn = false,
  ): ArcVelocities | null {
    this.forget();
    if (this.solve(from, to, transitDays, isLaunch, isReturn) === NO_ARC_KM_PER_S) return null;
    this.arc.takeRoot(this.root, from, to);
    return this.arc.velocities([from.x, from.y, from.z], [to.x, to.y, to.z]);
  }

  private keep(x: number, y: number): void {
    this.root.x = x;
    this.root.y = y;
  }

  private isBetter(from: MovingBody, to: MovingBody, revolutions: number): boolean {
    const { arc } = this;
    const leaving = this.burnKmPerS(from, arc.departureRadialKmPerS);
    const arriving = this.burnKmPerS(to, arc.arrivalRadialKmPerS);
    const deltaVKmPerS =
      (this.isLaunch ? launchCostKmPerS(this.mission, leaving) : leaving) +
      (this.isReturn ? returnCostKmPerS(this.mission, arriving) : arriving);
    if (!(deltaVKmPerS < this.deltaVKmPerS) || this.passesTooNear(from, revolutions)) return false;
    this.deltaVKmPerS = deltaVKmPerS;
    this.revolutions = revolutions;
    this.departureKmPerS = leaving;
    this.arrivalKmPerS = arriving;
    return true;
  }

  /** Across the radius, two velocities differ as their angular momenta do, divided by r. */
  private burnKmPerS(body: MovingBody, radialKmPerS: number): number {
    const { nx, ny, nz, angularMomentumKm2PerS: H } = this.arc;
    const x = H * nx - body.hx;
    const y = H * ny - body.hy;
    const z = H * nz - body.hz;
    const radial = radialKmPerS - body.radialKmPerS;
    return Math.sqrt(radial * radial + (x * x + y * y + z * z) / (body.radiusKm * body.radiusKm));
  }

  private passesTooNear(from: MovingBody, revolutions: number): boolean {
    const {
      departureRadialKmPerS: leaving,
      arrivalRadialKmPerS: arriving,
      angularMomentumKm2PerS: H,
      p,
    } = this.arc;
    // With both ends on one side of the line of apsides, only an arc of more than 180° (p < 0) passes the perihelion.
    const passesPerihelion = revolutions > 0 || (leaving * arriving > 0 ? p < 0 : leaving < arriving);
    if (!passesPerihelion) return false;
    const semilatusKm = (H * H) / SUN_MU_KM3_PER_S2;
    const eCos = semilatusKm / from.radiusKm - 1;
    const eSin = (leaving * H) / SUN_MU_KM3_PER_S2;
    return semilatusKm < this.sunLimitKm * (1 + Math.sqrt(eCos * eCos + eSin * eSin));
  }
}
