// Newton's method on all 2n times of one order. A leg bears on later ones only through its day of arrival, so the
// step comes from one sweep back along the tour: differential dynamic programming (Jacobson and Mayne, 1970) with
// one state, the day, and with each wait and each transit as a bounded control.
import { pow } from "../../math/elementary.ts";
import type { Problem } from "../../problem/problem.ts";
import { FROM_EARTH } from "../../problem/tour.ts";
import { Transfer } from "../../problem/transfer.ts";
import { boundedTransit, boundedWait } from "./fly.ts";

/** Few enough that a tour of 1,000 legs is back in time for the hooks. A second call carries on. */
const MAX_ITERATIONS = 8;
const MAX_HALVINGS = 12;
const MAX_STEP_DAYS = 60;
/** What an order may yet gain: at first in mean legs, then in multiples of what its last iteration gained. */
const HOPE_LEGS = 2;
const HOPE_GAINS = 3;
const TOLERANCE_KM_PER_S = 1e-5;
/** For the second derivatives, which are differences of the analytic slopes. */
const DIFFERENCE_DAYS = 0.01;
/** The least curvature that a step may assume, km/s per day². */
const FLATTEST = 1e-6;

/**
 * Solves the rows of a job of timings: a value, the order, then each leg's wait and transit in turn. The value comes
 * in as the one to beat, and goes out as the one reached.
 */
export class Retimer {
  private readonly problem: Problem;
  private readonly transfer = new Transfer();
  private readonly tour: Int32Array;
  /** The controls, the days on which they begin, and the same for the times on trial. */
  private times: Float64Array;
  private days: Float64Array;
  private trialTimes: Float64Array;
  private trialDays: Float64Array;
  /** The change to each control, and how it answers a shift of the day on which it begins. */
  private readonly changes: Float64Array;
  private readonly gains: Float64Array;
  /** The first two derivatives of the cost of the rest of the tour in the day, as the sweep goes back. */
  private slope = NaN;
  private curvature = NaN;

  constructor(problem: Problem) {
    const controls = (): Float64Array => new Float64Array(2 * problem.size);
    this.problem = problem;
    this.tour = new Int32Array(problem.size);
    this.times = controls();
    this.days = controls();
    this.trialTimes = controls();
    this.trialDays = controls();
    this.changes = controls();
    this.gains = controls();
  }

  solve(row: Float64Array): void {
    const { size } = this.problem;
    const toBeat = row[0];
    this.tour.set(row.subarray(1, 1 + size));
    this.times.set(row.subarray(1 + size));
    this.gains.fill(0);
    this.changes.fill(0);
    this.transfer.forget();
    let value = this.tryStep(0);
    this.acceptTrial();

    // Most orders are hopeless, and each iteration gains less than the one before: give up on those early.
    let hope = (HOPE_LEGS * toBeat) / size;
    for (let iteration = 0; iteration < MAX_ITERATIONS && value - hope < toBeat; iteration++) {
      this.sweepBack();
      let trial = this.tryStep(1);
      for (let halvings = 1; halvings <= MAX_HALVINGS && !(trial < value); halvings++) {
        trial = this.tryStep(pow(2, -halvings));
      }
      if (!(trial < value)) break;
      this.acceptTrial();
      const gain = value - trial;
      value = trial;
      hope = HOPE_GAINS * gain;
      if (gain < TOLERANCE_KM_PER_S) break;
    }
    row[0] = value;
    row.set(this.times, 1 + size);
  }

  /** Flies the tour with that share of the changes, and gives its value. */
  private tryStep(share: number): number {
    const { times, days, trialTimes, trialDays, changes, gains, transfer } = this;
    const { mission } = this.problem.instance;
    let day = 0;
    let deltaVKmPerS = 0;
    for (let control = 0; control < times.length; control++) {
      const isTransit = control % 2 === 1;
      const wanted = times[control] + share * changes[control] + gains[control] * (day - days[control]);
      const time = isTransit ? boundedTransit(mission, wanted) : boundedWait(mission, wanted);
      if (isTransit) {
        this.flyLeg(control >> 1, day, time);
        deltaVKmPerS += transfer.departureKmPerS + transfer.arrivalKmPerS;
      }
      trialDays[control] = day;
      trialTimes[control] = time;
      day += time;
    }
    return deltaVKmPerS + mission.timePriceKmPerSPerDay * day;
  }

  private acceptTrial(): void {
    [this.times, this.trialTimes] = [this.trialTimes, this.times];
    [this.days, this.trialDays] = [this.trialDays, this.days];
  }

  private sweepBack(): void {
    const { times, days, transfer } = this;
    const { mission } = this.problem.instance;
    this.slope = mission.timePriceKmPerSPerDay;
    this.curvature = 0;
    for (let leg = this.problem.size - 1; leg >= 0; leg--) {
      // 1. The derivatives of the leg's delta-v in its days of departure (d) and arrival (a).
      const control = 2 * leg + 1;
      this.flyLeg(leg, days[control], times[control]);
      const { departureSlope: d, arrivalSlope: a } = transfer;
      this.flyLeg(leg, days[control], times[control] + DIFFERENCE_DAYS);
      const da = (transfer.departureSlope - d) / DIFFERENCE_DAYS;
      const aa = (transfer.arrivalSlope - a) / DIFFERENCE_DAYS;
      this.flyLeg(leg, days[control] - DIFFERENCE_DAYS, times[control] + DIFFERENCE_DAYS);
      const dd = (d - transfer.departureSlope) / DIFFERENCE_DAYS;

      // 2. The transit, then the wait before it.
      this.slope += a;
      this.curvature += aa;
      this.chooseChange(control, mission.minTransitDays, mission.maxTransitDays, d, dd, da);
      this.chooseChange(control - 1, mission.minWaitDays, mission.maxWaitDays, 0, 0, 0);
    }
  }

  /** Minimises the quadratic model over one control u, and leaves the model in the day x on which that begins. */
  private chooseChange(control: number, low: number, high: number, d: number, dd: number, da: number): void {
    const { slope: u, curvature: uu } = this;
    const ux = uu + da;
    const time = this.times[control];
    // More curvature than there is keeps the step downhill and short.
    const convex = Math.max(Math.abs(uu), Math.abs(u) / MAX_STEP_DAYS, FLATTEST);
    const free = -u / convex;
    const change = Math.min(high - time, Math.max(low - time, free));
    // The gain is limited so that a shift of the day cannot swell from leg to leg.
    const gain = change === free ? Math.max(-2, Math.min(0.5, -ux / convex)) : 0;
    this.changes[control] = change;
    this.gains[control] = gain;
    this.slope = u + d + ux * change + gain * (u + uu * change);
    // A negative curvature would grow from leg to leg, and on a long tour no step would be short enough.
    this.curvature = Math.max(0, uu + 2 * da + dd + gain * (2 * ux + gain * uu));
  }

  private flyLeg(leg: number, departureDay: number, transitDays: number): void {
    const { problem, tour, transfer } = this;
    transfer.departureDay = departureDay;
    transfer.transitDays = transitDays;
    transfer.solve(problem.orbit(leg === 0 ? FROM_EARTH : tour[leg - 1]), problem.orbit(tour[leg]));
  }
}
