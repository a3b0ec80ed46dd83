// Lambert's problem with M full revolutions, after Izzo (2015) and with his symbols. T(x) rises without bound at x = ±1
// and has one minimum between them, so a time above that minimum has two roots, one on each branch.
import { angleOf } from "../math/trigonometric.ts";

const MAX_ITERATIONS = 60;

/** Holds the problem and its solution in fields, so that solving allocates nothing. */
export class RevolutionEquation {
  x = NaN;
  y = NaN;

  private lambda = NaN;
  private time = NaN;
  /** Mπ. */
  private turns = NaN;
  /** A point between the two roots, and its time. */
  private middle = NaN;
  private middleTime = NaN;
  /** T and its first three derivatives at x. */
  private T = NaN;
  private T1 = NaN;
  private T2 = NaN;
  private T3 = NaN;

  /** False if the time is too short for so many revolutions, and so for any more. */
  pose({ lambda, time }: { readonly lambda: number; readonly time: number }, revolutions: number): boolean {
    this.turns = revolutions * Math.PI;
    if (time < this.turns) return false;
    this.lambda = lambda;
    this.time = time;

    // Walk towards the minimum, which lies in (0, 1/2), until the time there is short enough.
    let low = 0;
    let high = 0.5;
    this.x = 0;
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.evaluate();
      const { x, T, T1, T2 } = this;
      if (T < time) {
        this.middle = x;
        this.middleTime = T;
        return true;
      }
      if (T1 < 0) low = x;
      else high = x;
      // The tangent stays below the curve, except in a sliver near x = 0 when λ is almost −1.
      if (high - low < 1e-12 || (iteration > 0 && T2 > 0 && T - Math.abs(T1) * (high - low) > time))
        return false;
      const next = x - T1 / T2;
      this.x = next > low && next < high ? next : 0.5 * (low + high);
    }
    return false;
  }

  /** Finds the root towards x = `side`, by Householder's method within a bracket. */
  solve(side: -1 | 1): void {
    const { time, middle } = this;
    let inner = middle;
    let outer: number = side;
    // T grows about as (1 − x²)^(−3/2). Square roots give that power nearly enough.
    const ratio = this.middleTime / time;
    const reach = Math.sqrt(1 - (ratio + 2 * Math.sqrt(ratio)) / 3);
    this.x = middle + (side - middle) * Math.max(0.05, reach);

    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      this.evaluate();
      const { x, T1, T2, T3 } = this;
      const f = this.T - time;
      if (f > 0) outer = x;
      else inner = x;
      const step = (-f * (T1 * T1 - 0.5 * f * T2)) / (T1 * (T1 * T1 - f * T2) + T3 * f * f * (1 / 6));
      const isInside = (x + step - inner) * (x + step - outer) <= 0;
      this.x = isInside ? x + step : 0.5 * (inner + outer);
      // The error after a step is of the order step⁴, on the scale over which T bends.
      const scale = Math.min(1 - x * x, this.y, Math.abs(T1 / T2));
      if (isInside && side * T1 > 0 && Math.abs(step) < 2e-4 * scale) break;
    }
    this.y = Math.sqrt(1 - this.lambda * this.lambda * (1 - this.x * this.x));
  }

  private evaluate(): void {
    const { x, lambda } = this;
    const lambda2 = lambda * lambda;
    const lambda3 = lambda2 * lambda;
    const u = 1 - x * x;
    const root = Math.sqrt(u);
    const y = (this.y = Math.sqrt(1 - lambda2 * u));
    const cosPsi = x * y + lambda * u;
    const psi = angleOf((y - lambda * x) * root, cosPsi);
    const overU = 1 / u;
    const overY = 1 / y;
    const tail = 2 * (1 - lambda2) * lambda3 * overY * overY * overY;
    this.T = ((psi + this.turns) / root - x + lambda * y) * overU;
    this.T1 = (3 * this.T * x - 2 + 2 * lambda3 * x * overY) * overU;
    this.T2 = (3 * this.T + 5 * x * this.T1 + tail) * overU;
    this.T3 = (7 * x * this.T2 + 8 * this.T1 - 3 * tail * lambda2 * x * overY * overY) * overU;
  }
}
