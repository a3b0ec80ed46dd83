// Gaussian process regression as in Rasmussen and Williams, Gaussian Processes for Machine Learning (2006), algorithm
// 2.1. Covariances are in units of one leg's variance, whose size is estimated by maximum likelihood.
import type { Tour } from "../../problem/tour.ts";
import { BATCH, Cholesky } from "./cholesky.ts";
import type { LegKernel } from "./leg-kernel.ts";

/** The prior variance of the unknown mean value, for each leg. It only has to be large. */
const MEAN_VARIANCE = 50;

/** The prior mean of the leg that ends at `position`, against an ordinary leg, as a share of the first tour's value. */
export type LegPrior = (tour: Tour, position: number) => number;

/** Predicts how a tour's value differs from that of a similar tour, from the legs in which they differ. */
export class LegModel {
  private count = 0;
  private firstValue = 0;
  private firstSurprise = 0;
  private squaredResiduals = 0;
  private readonly kernel: LegKernel;
  private readonly prior?: LegPrior;
  private readonly factor = new Cholesky();
  /** L⁻¹(surprises − firstSurprise), where a surprise is a value less the prior means of its legs. */
  private readonly residuals: Float64Array;
  private readonly batch: Float64Array[];

  constructor(kernel: LegKernel, capacity: number, prior?: LegPrior) {
    this.kernel = kernel;
    this.prior = prior;
    this.residuals = new Float64Array(capacity);
    this.batch = Array.from({ length: BATCH }, () => new Float64Array(capacity));
  }

  /** `noise` is the variance of the value's error. It must be positive. */
  add(tour: Tour, value: number, noise: number): void {
    const { kernel, factor, residuals } = this;
    const index = this.count++;
    if (index === 0) this.firstValue = value;
    kernel.add(tour, index);
    const row = new Float64Array(this.count).fill(MEAN_VARIANCE * tour.length);
    for (let position = 0; position < tour.length; position++) kernel.addCovariances(tour, position, 1, row);
    row[index] += noise;
    factor.append(row);

    let surprise = value;
    for (let position = 0; position < tour.length; position++) surprise -= this.priorMean(tour, position);
    if (index === 0) this.firstSurprise = surprise;
    residuals[index] = surprise - this.firstSurprise;
    factor.forwardAt(index, residuals);
    this.squaredResiduals += residuals[index] * residuals[index];
    const weights = residuals.slice(0, this.count);
    factor.backward(weights);
    kernel.weigh(weights);
  }

  /** The posterior mean of the leg that ends at `position`, less a constant that all legs share. */
  legMean(tour: Tour, position: number): number {
    return this.priorMean(tour, position) + this.kernel.weightedSum(tour, position);
  }

  /** The posterior mean of value(tour) − value(base). */
  meanChange(tour: Tour, base: Tour): number {
    let change = 0;
    for (const leg of changedLegs(tour, base)) change += this.legMean(tour, leg) - this.legMean(base, leg);
    return change;
  }

  /** The posterior standard deviation of value(tour) − value(base), for each tour. */
  deviations(tours: readonly Tour[], base: Tour): number[] {
    const legVariance = this.squaredResiduals / this.count;
    const deviations: number[] = [];
    for (let first = 0; first < tours.length; first += BATCH) {
      for (const covariances of this.batch) covariances.fill(0);
      const priors = tours
        .slice(first, first + BATCH)
        .map((tour, lane) => this.priorOfChange(tour, base, this.batch[lane]));
      this.factor.forwardBatch(this.batch);
      priors.forEach((variance, lane) => {
        const explained = this.batch[lane];
        for (let i = 0; i < this.count; i++) variance -= explained[i] * explained[i];
        deviations.push(Math.sqrt(legVariance * Math.max(0, variance)));
      });
    }
    return deviations;
  }

  private priorMean(tour: Tour, position: number): number {
    return this.prior ? this.firstValue * this.prior(tour, position) : 0;
  }

  /** Returns the change's prior variance, and adds its covariance with each known tour to `covariances`. */
  private priorOfChange(tour: Tour, base: Tour, covariances: Float64Array): number {
    const legs = changedLegs(tour, base);
    let shared = 0;
    for (const leg of legs) {
      this.kernel.addCovariances(tour, leg, 1, covariances);
      this.kernel.addCovariances(base, leg, -1, covariances);
      // Only the legs of the base into and out of this asteroid can join the same pair.
      const into = base.indexOf(tour[leg]);
      shared += this.kernel.between(tour, leg, base, into);
      if (into + 1 < base.length) shared += this.kernel.between(tour, leg, base, into + 1);
    }
    return 2 * (legs.length - shared);
  }
}

/** Whether two tours end different legs at this position. */
export function legDiffers(tour: Tour, base: Tour, position: number): boolean {
  return tour[position] !== base[position] || (position > 0 && tour[position - 1] !== base[position - 1]);
}

function changedLegs(tour: Tour, base: Tour): number[] {
  const legs: number[] = [];
  for (let position = 0; position < tour.length; position++) {
    if (legDiffers(tour, base, position)) legs.push(position);
  }
  return legs;
}
