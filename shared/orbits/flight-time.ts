// The scalar heart of Lambert's problem, after Izzo, "Revisiting Lambert's problem", Celestial Mechanics and
// Dynamical Astronomy 121 (2015), with his symbols: find x such that T(x, λ) is the given time, for zero
// revolutions. x < 1 is an ellipse and x > 1 a hyperbola.
import { acos, exp, log } from "../math/elementary.ts";
import { angleOf } from "../math/trigonometric.ts";

const MAX_ITERATIONS = 60;
/** Within this distance of x = 1 the closed form loses digits, and Battin's series takes over. */
const PARABOLIC_BAND = 0.01;

/** Holds the problem and its solution in fields, so that solving allocates nothing. */
export class FlightTimeEquation {
  /** Input: the geometry, in (−1, 1); negative for a transfer angle above 180°. */
  lambda = NaN;
  /** Input: the non-dimensional time of flight. */
  time = NaN;
  x = NaN;
  y = NaN;
  /** ∂T/∂x at the solution. */
  slope = NaN;

  private solvedLambda = NaN;
  private solvedTime = NaN;

  /** The next solution starts cold, and so depends on its inputs alone. */
  forget(): void {
    this.solvedTime = NaN;
  }

  /** False if there is no solution. */
  solve(): boolean {
    const { lambda, time } = this;
    const lambda2 = lambda * lambda;
    const lambda3 = lambda2 * lambda;
    this.guess();
    this.solvedTime = NaN;
    let x = this.x;

    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const u = 1 - x * x;
      const y = Math.sqrt(1 - lambda2 * u);
      const eta = y - lambda * x;
      let step: number;
      let slope: number;
      let tolerance: number;

      if (Math.abs(x - 1) < PARABOLIC_BAND) {
        // Q = 4/3 ₂F₁(3, 1; 5/2; S). The closed-form derivatives are 0/0 here too, so take Newton steps.
        const S = 0.5 * (1 - lambda - x * eta);
        let Q = 4 / 3;
        let dQ = 0;
        for (let k = 0, term = 4 / 3; k < 14; k++) {
          term *= (3 + k) / (2.5 + k);
          dQ += (k + 1) * term;
          term *= S;
          Q += term;
        }
        const eta2 = eta * eta;
        slope = (-eta / y) * (lambda * (1.5 * eta2 * Q + 2 * lambda) + 0.25 * eta2 * eta2 * dQ);
        step = (time - eta * (0.5 * eta2 * Q + 2 * lambda)) / slope;
        tolerance = 1e-9;
      } else {
        const root = Math.sqrt(Math.abs(u));
        const sinPsi = eta * root;
        const cosPsi = x * y + lambda * u;
        const psi = u < 0 ? log(sinPsi + Math.sqrt(1 + sinPsi * sinPsi)) : angleOf(sinPsi, cosPsi);

        const overU = 1 / u;
        const overY = 1 / y;
        const tail = 2 * (1 - lambda2) * lambda3 * overY * overY * overY;
        const T = (psi / root - x + lambda * y) * overU;
        const T1 = (3 * T * x - 2 + 2 * lambda3 * x * overY) * overU;
        const T2 = (3 * T + 5 * x * T1 + tail) * overU;
        const T3 = (7 * x * T2 + 8 * T1 - 3 * tail * lambda2 * x * overY * overY) * overU;
        const f = T - time;
        // Householder's step. Far from the root it can point the wrong way; Newton's never does.
        step = (-f * (T1 * T1 - 0.5 * f * T2)) / (T1 * (T1 * T1 - f * T2) + T3 * f * f * (1 / 6));
        if (!(step * f >= 0)) step = -f / T1;
        slope = T1 + step * (T2 + 0.5 * step * T3);
        // The error after a step is of the order step⁴, on the scale over which T bends.
        tolerance = 2e-4 * Math.min(1 + x, y);
      }

      x = x + step > -1 ? x + step : 0.5 * (x - 1);
      if (Math.abs(step) < tolerance) {
        this.x = x;
        this.y = Math.sqrt(1 - lambda2 * (1 - x * x));
        this.slope = slope;
        this.solvedLambda = lambda;
        this.solvedTime = time;
        return true;
      }
    }
    return false;
  }

  private guess(): void {
    const { lambda, time } = this;
    const lambda2 = lambda * lambda;
    // Close to the last problem, follow its tangent; ∂T/∂λ = −2λ²/y.
    const shift = time - this.solvedTime + (2 * lambda2 * (lambda - this.solvedLambda)) / this.y;
    if (Math.abs(shift) < 0.15 * time && Math.abs(lambda - this.solvedLambda) < 0.1) {
      const x = this.x + shift / this.slope;
      if (x > -1) {
        this.x = x;
        return;
      }
    }

    const parabolic = (2 / 3) * (1 - lambda2 * lambda);
    if (time < parabolic) {
      this.x = 1 + (2.5 * parabolic * (parabolic - time)) / (time * (1 - lambda2 * lambda2 * lambda));
      return;
    }
    const minimumEnergy = acos(lambda) + lambda * Math.sqrt(1 - lambda2);
    // The paper's printed guess between the two times is wrong; this one gives 0 and 1 at the ends.
    const exponent = time >= minimumEnergy ? -2 / 3 : Math.LN2 / log(parabolic / minimumEnergy);
    this.x = exp(exponent * log(time / minimumEnergy)) - 1;
  }
}
