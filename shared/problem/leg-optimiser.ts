// SLSQP (Kraft, "A software package for sequential quadratic programming", 1988), reduced to two variables with
// bounds. The cost has many local minima and the benchmark's value is the one where SciPy's SLSQP ends up, so this
// follows that path step for step: a better optimiser would define another problem. One departure: the gradient is
// analytic, where SciPy takes forward differences.
import type { Orbit } from "../orbits/kepler.ts";
import type { Mission } from "./instance.ts";
import { Transfer } from "./transfer.ts";

// The starting point of the benchmark authors' program, and the limits of SLSQP as they call it.
const START_WAIT_DAYS = 1;
const START_TRANSIT_DAYS = 30;
const MAX_ITERATIONS = 1000;
const MAX_RESETS = 5;
const MAX_LINE_SEARCH_TRIES = 11;

/** Chooses the wait w and the transit t of one leg. The result, left in fields, is the best point evaluated. */
export class LegOptimiser {
  waitDays = NaN;
  transitDays = NaN;
  deltaVKmPerS = NaN;
  /** Delta-v plus the price of the time, km/s. */
  cost = NaN;

  private readonly transfer = new Transfer();
  private readonly mission: Mission;
  private readonly tolerance: number;
  private day = NaN;
  /** The point to evaluate, then its cost and gradient. */
  private w = NaN;
  private t = NaN;
  private f = NaN;
  private gw = NaN;
  private gt = NaN;
  /** The symmetric estimate B of the Hessian, and the step s that it suggests. */
  private bww = NaN;
  private bwt = NaN;
  private btt = NaN;
  private sw = NaN;
  private st = NaN;

  constructor(mission: Mission, tolerance: number) {
    this.mission = mission;
    this.tolerance = tolerance;
  }

  /** A pure function of its arguments, which is what lets tours share legs bit for bit. */
  optimise(from: Orbit, to: Orbit, day: number): void {
    const tolerance = this.tolerance;
    this.transfer.forget();
    this.day = day;
    this.cost = Infinity;

    // 1. Start.
    this.w = START_WAIT_DAYS;
    this.t = START_TRANSIT_DAYS;
    this.evaluate(from, to);
    this.resetHessian();

    for (let iteration = 0, resets = 0; iteration < MAX_ITERATIONS; iteration++) {
      // 2. Step.
      const { w, t, f, gw, gt } = this;
      this.chooseStep();
      let { sw, st } = this;
      let predicted = gw * sw + gt * st;
      if (Math.abs(predicted) < tolerance) return;
      if (!(predicted < 0)) {
        if (++resets === MAX_RESETS) return;
        this.resetHessian();
        continue;
      }

      // 3. Line search.
      for (let tries = 1; ; tries++) {
        this.w = w + sw;
        this.t = t + st;
        this.evaluate(from, to);
        if (this.f - f <= predicted / 10 || tries === MAX_LINE_SEARCH_TRIES) break;
        const shrink = Math.max(predicted / (2 * (predicted - (this.f - f))), 0.1);
        sw *= shrink;
        st *= shrink;
        predicted *= shrink;
      }

      // 4. Convergence.
      if (Math.abs(this.f - f) < tolerance || sw * sw + st * st < tolerance * tolerance) return;

      // 5. BFGS update, with Powell's damping to keep B positive definite.
      let yw = this.gw - gw;
      let yt = this.gt - gt;
      const bsw = this.bww * sw + this.bwt * st;
      const bst = this.bwt * sw + this.btt * st;
      const sBs = sw * bsw + st * bst;
      let sy = sw * yw + st * yt;
      if (sy < 0.2 * sBs) {
        const theta = (0.8 * sBs) / (sBs - sy);
        yw = theta * yw + (1 - theta) * bsw;
        yt = theta * yt + (1 - theta) * bst;
        sy = 0.2 * sBs;
      }
      const overSy = 1 / sy;
      const overSBs = 1 / sBs;
      this.bww += yw * yw * overSy - bsw * bsw * overSBs;
      this.bwt += yw * yt * overSy - bsw * bst * overSBs;
      this.btt += yt * yt * overSy - bst * bst * overSBs;
    }
  }

  private resetHessian(): void {
    this.bww = this.btt = 1;
    this.bwt = 0;
  }

  private evaluate(from: Orbit, to: Orbit): void {
    const { transfer, mission } = this;
    const price = mission.timePriceKmPerSPerDay;
    const w = (this.w = clamp(this.w, mission.minWaitDays, mission.maxWaitDays));
    const t = (this.t = clamp(this.t, mission.minTransitDays, mission.maxTransitDays));
    transfer.departureDay = this.day + w;
    transfer.transitDays = t;
    transfer.solve(from, to);
    const deltaV = transfer.departureKmPerS + transfer.arrivalKmPerS;
    this.f = deltaV + price * (w + t);
    this.gt = transfer.arrivalSlope + price;
    this.gw = transfer.departureSlope + this.gt;
    if (this.f < this.cost) {
      this.cost = this.f;
      this.deltaVKmPerS = deltaV;
      this.waitDays = w;
      this.transitDays = t;
    }
  }

  /** The exact minimiser of gᵀs + ½ sᵀBs within the bounds. */
  private chooseStep(): void {
    const { gw, gt, bww, bwt, btt, mission } = this;
    const lowW = mission.minWaitDays - this.w;
    const highW = mission.maxWaitDays - this.w;
    const lowT = mission.minTransitDays - this.t;
    const highT = mission.maxTransitDays - this.t;
    // Minimised over t, the model is convex in w, so its best w within the bounds is its free best w, clamped.
    // That free best w belongs to the free best t, clamped, by the same argument.
    const freeT = clamp((bwt * gw - bww * gt) / (bww * btt - bwt * bwt), lowT, highT);
    this.sw = clamp((gw + bwt * freeT) * (-1 / bww), lowW, highW);
    this.st = clamp((gt + bwt * this.sw) * (-1 / btt), lowT, highT);
  }
}

function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}
