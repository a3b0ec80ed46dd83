// The published search for t = log₁₀ θ: L-BFGS-B (Byrd, Lu, Nocedal and Zhu, 1995) from several starts. In one
// dimension it is a secant method with a line search. The tolerances are the published ones.
import type { Random } from "../../random/random.ts";

export const LEAST_LOG_THETA = -6;
export const GREATEST_LOG_THETA = 5;
const FIRST_START = -0.5;
/** No start begins after this many calls of the function. */
const CALL_BUDGET = 200;
const MAX_ITERATIONS = 200;
const DIFFERENCE_STEP = 1e-3;
const LEAST_RELATIVE_DECREASE = 1e12 * Number.EPSILON;
/** The Wolfe conditions and the limits of the line search, as in L-BFGS-B. */
const SUFFICIENT_DECREASE = 1e-3;
const CURVATURE = 0.9;
const EXTRAPOLATION = 4;
const MAX_LINE_STEPS = 20;

interface Probe {
  readonly t: number;
  readonly value: number;
  readonly slope: number;
}

type Prober = (t: number) => Probe;

/** The lowest end point of all starts, and the first of those that tie. `deviance` must be finite. */
export function multistartMinimum(deviance: (logTheta: number) => number, random: Random): number {
  let calls = 0;
  const probe: Prober = (t) => {
    calls += 3;
    const [below, above] = [clamp(t - DIFFERENCE_STEP), clamp(t + DIFFERENCE_STEP)];
    return { t, value: deviance(t), slope: (deviance(above) - deviance(below)) / (above - below) };
  };
  let best = descend(probe, FIRST_START);
  while (calls < CALL_BUDGET) {
    const end = descend(probe, LEAST_LOG_THETA + (GREATEST_LOG_THETA - LEAST_LOG_THETA) * random.fraction());
    if (end.value < best.value) best = end;
  }
  return best.t;
}

function descend(probe: Prober, start: number): Probe {
  let here = probe(start);
  let curvature = 1;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const target = clamp(here.t - here.slope / curvature);
    if (target === here.t) break;
    const bound = target < here.t ? LEAST_LOG_THETA : GREATEST_LOG_THETA;
    // The first step is never extended.
    const next = searchLine(probe, here, target, iteration === 0 ? target : bound);
    const scale = Math.max(Math.abs(here.value), Math.abs(next.value), 1);
    if (here.value - next.value <= LEAST_RELATIVE_DECREASE * scale) return next;
    const secant = (next.slope - here.slope) / (next.t - here.t);
    if (secant > 0) curvature = secant;
    here = next;
  }
  return here;
}

function searchLine(probe: Prober, origin: Probe, target: number, limit: number): Probe {
  let lowest = origin;
  let beyond: Probe | null = null;
  for (let steps = 0, t = target; steps < MAX_LINE_STEPS; steps++) {
    const trial = probe(t);
    const stride = t - lowest.t;
    const required = origin.value + SUFFICIENT_DECREASE * origin.slope * (t - origin.t);
    if (trial.value > Math.min(required, lowest.value)) beyond = trial;
    else if (Math.abs(trial.slope) <= CURVATURE * Math.abs(origin.slope)) return trial;
    else if (trial.slope * stride > 0) [beyond, lowest] = [lowest, trial];
    else if (t === limit) return trial;
    else lowest = trial;
    t = beyond ? cubicMinimum(lowest, beyond) : clamp(t + EXTRAPOLATION * stride);
  }
  return lowest;
}

/** Nocedal and Wright, Numerical Optimization, equation 3.59, or the midpoint if that lies outside. */
function cubicMinimum(a: Probe, b: Probe): number {
  const d1 = a.slope + b.slope - (3 * (a.value - b.value)) / (a.t - b.t);
  const d2 = Math.sign(b.t - a.t) * Math.sqrt(d1 * d1 - a.slope * b.slope);
  const share = (b.slope + d2 - d1) / (b.slope - a.slope + 2 * d2);
  return b.t - (b.t - a.t) * (share > 0 && share < 1 ? share : 0.5);
}

function clamp(t: number): number {
  return Math.min(Math.max(t, LEAST_LOG_THETA), GREATEST_LOG_THETA);
}
