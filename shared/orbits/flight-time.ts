// The scalar heart of Lambert's problem, after Izzo, "Revisiting Lambert's problem", Celestial Mechanics and
// Dynamical Astronomy 121 (2015), with his symbols: find x such that T(x, λ) is the given time, for zero
// revolutions. x < 1 is an ellipse and x > 1 a hyperbola.
import { acos, exp, log } from "../math/elementary.ts";
import { angleOf } from "../math/trigonometric.ts";

const MAX_ITERATIONS = 60;
/** Within this distance of x = 1 the closed form loses digits, and Battin's series takes over. */
const PARABOLIC_BAND = 0.01;
/** On the scale over which T bends. The error after a step this short is of the order of its sixth power. */
const LAST_STEP = 0.01;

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
      const y2 = 1 - lambda2 * u;
      const y = Math.sqrt(y2);
      const eta = y - lambda * x;
      let step: number;
      let solved: boolean;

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
        this.slope = (-eta / y) * (lambda * (1.5 * eta2 * Q + 2 * lambda) + 0.25 * eta2 * eta2 * dQ);
        step = (time - eta * (0.5 * eta2 * Q + 2 * lambda)) / this.slope;
        solved = Math.abs(step) < 1e-9;
      } else {
        const root = Math.sqrt(Math.abs(u));
        const sinPsi = eta * root;
        const cosPsi = x * y + lambda * u;
        const psi = u < 0 ? log(sinPsi + cosPsi) : angleOf(sinPsi, cosPsi);

        // The Taylor coefficients of T follow from Izzo's uT′ = 3xT − 2 + 2λ³x/y.
        const overU = 1 / u;
        const overY2 = 1 / y2;
        const overY = y * overY2;
        const xOverU = x * overU;
        const v = lambda2 * overY2;
        const w = v * x;
        const tail = 2 * (1 - lambda2) * lambda3 * overY2 * overY * overU;
        const T0 = psi * (root * Math.abs(overU) * overU) + (lambda * y - x) * overU;
        const T1 = 3 * xOverU * T0 + (2 * lambda3 * x * overY - 2) * overU;
        const T2 = 2.5 * xOverU * T1 + (1.5 * overU * T0 + 0.5 * tail);
        const T3 = (7 / 3) * xOverU * T2 + ((4 / 3) * overU * T1 - 0.5 * tail * w);
        const overT1 = 1 / T1;
        const h = (time - T0) * overT1;
        const a = T2 * overT1;
        const b = T3 * overT1;

        solved = Math.abs(h) < LAST_STEP * (1 + x) && Math.abs(h) < LAST_STEP * y;
        if (solved) {
          const T4 = 2.25 * xOverU * T3 + (1.25 * overU * T2 + tail * (0.625 * w * w - 0.125 * v));
          const T5 = 2.2 * xOverU * T4 + (1.2 * overU * T3 + tail * w * (0.375 * v - 0.875 * w * w));
          // The series h = δ + aδ² + bδ³ + cδ⁴ + dδ⁵, reverted.
          const c = T4 * overT1;
          const a2 = a * a;
          const h2 = h * h;
          const fourth = 5 * a * (b - a2) - c;
          const fifth = a2 * (14 * a2 - 21 * b) + 3 * b * b + (6 * a * c - T5 * overT1);
          step = h - a * h2 + h2 * h * (2 * a2 - b + fourth * h + fifth * h2);
          this.slope = T1 + step * (2 * T2 + step * (3 * T3 + step * (4 * T4 + step * 5 * T5)));
        } else {
          // Householder's step. Far from the root it can point the wrong way; Newton's never does.
          step = (h * (1 + a * h)) / (1 + h * (2 * a + b * h));
          if (!(step * h >= 0)) step = h;
        }
      }

      x = x + step > -1 ? x + step : 0.5 * (x - 1);
      if (solved) {
        this.x = x;
        this.y = Math.sqrt(1 - lambda2 + lambda2 * x * x);
        this.solvedLambda = lambda;
        this.solvedTime = time;
        return true;
      }
    }
    return false;
  }

  private guess(): void {
    const { lambda, time, solvedLambda, solvedTime } = this;
    // Near the last problem, follow its tangent; ∂T/∂λ = −2λ²/y. On a fast arc x is about (1 − λ|λ|) / T, so the
    // tangent holds much farther in that speed than in T.
    const timePerLength = solvedTime / (1 - solvedLambda * Math.abs(solvedLambda));
    const speedUp = ((1 - lambda * Math.abs(lambda)) * timePerLength) / time - 1;
    const byLambda = 2 * ((solvedLambda * solvedLambda) / this.y - Math.abs(solvedLambda) * timePerLength);
    const shift = byLambda * (lambda - solvedLambda) - solvedTime * speedUp;
    if (Math.abs(shift) < 0.6 * solvedTime && Math.abs(lambda - solvedLambda) < 0.2) {
      const x = this.x + shift * (1 / this.slope);
      if (x > -1) {
        this.x = x;
        return;
      }
    }
    this.guessCold();
  }

  private guessCold(): void {
    const { lambda, time } = this;
    const lambda2 = lambda * lambda;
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
