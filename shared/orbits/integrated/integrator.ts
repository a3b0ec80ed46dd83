// Störmer's rule with Richardson extrapolation (Hairer, Nørsett and Wanner, 1993, section II.14). A step is taken in
// 1, 2, … n parts, and a weighted sum of the results cancels their errors up to the order 2n.
import { SECONDS_PER_DAY } from "../constants.ts";

export interface Forces {
  /** Writes the accelerations, km/s², into `a`. They may depend only weakly on the velocities. */
  accelerate(mjd: number, x: Float64Array, v: Float64Array, a: Float64Array): void;
}

export class Integrator {
  mjd: number;
  /** Positions, km, velocities, km/s, and accelerations, km/s², on that date. */
  readonly x: Float64Array;
  readonly v: Float64Array;
  readonly a: Float64Array;
  private readonly forces: Forces;
  private readonly weights: readonly number[];
  private readonly scratch: readonly Float64Array[];

  constructor(forces: Forces, order: number, mjd: number, x: readonly number[], v: readonly number[]) {
    this.forces = forces;
    this.mjd = mjd;
    this.x = Float64Array.from(x);
    this.v = Float64Array.from(v);
    this.a = new Float64Array(x.length);
    this.scratch = Array.from({ length: 6 }, () => new Float64Array(x.length));
    const counts = Array.from({ length: order / 2 }, (_, index) => index + 1);
    this.weights = counts.map((n) =>
      counts.reduce((w, m) => (m === n ? w : (w * n * n) / (n * n - m * m)), 1),
    );
    forces.accelerate(mjd, this.x, this.v, this.a);
  }

  /** `days` may be negative. */
  step(days: number): void {
    const { x, v, a, forces, weights, scratch } = this;
    const [partX, partV, guessV, partA, sumX, sumV] = scratch;
    const { length } = x;
    // The date is rounded, and the step must be the one that it takes.
    const stepDays = this.mjd + days - this.mjd;
    for (let i = 0; i < length; i++) sumX[i] = sumV[i] = 0;
    for (let parts = 1; parts <= weights.length; parts++) {
      const h = (stepDays * SECONDS_PER_DAY) / parts;
      for (let i = 0; i < length; i++) {
        partX[i] = x[i];
        partV[i] = v[i];
        partA[i] = a[i];
      }
      for (let part = 1; part <= parts; part++) {
        const kick = part === 1 ? h / 2 : h;
        for (let i = 0; i < length; i++) {
          partV[i] += kick * partA[i];
          partX[i] += h * partV[i];
          guessV[i] = partV[i] + (h / 2) * partA[i];
        }
        forces.accelerate(this.mjd + (stepDays * part) / parts, partX, guessV, partA);
      }
      const weight = weights[parts - 1];
      for (let i = 0; i < length; i++) {
        sumX[i] += weight * (partX[i] - x[i]);
        sumV[i] += weight * (partV[i] + (h / 2) * partA[i] - v[i]);
      }
    }
    for (let i = 0; i < length; i++) {
      x[i] += sumX[i];
      v[i] += sumV[i];
    }
    this.mjd += stepDays;
    forces.accelerate(this.mjd, x, v, a);
  }
}
