// Jones, Schonlau and Welch (1998), equation 15: EI = gΦ(z) + sφ(z), with z = g / s. That equals
// max(g, 0) + s·h(|z|), where h(z) = φ(z) − z(1 − Φ(z)). A run asks for it millions of times, so ln h is
// tabulated with its slope and interpolated by cubics, to about 1e-10.
import { exp, log } from "../../math/elementary.ts";
import { normalDensity, normalTail } from "../../statistics/normal.ts";

const NODES_PER_UNIT = 64;
/** h is 1e-301 here, and about to underflow. */
const LARGEST_Z = 37;

const LOGS = new Float64Array(LARGEST_Z * NODES_PER_UNIT + 1);
const SLOPES = new Float64Array(LOGS.length);
for (let node = 0; node < LOGS.length; node++) {
  const z = node / NODES_PER_UNIT;
  const tail = normalTail(z);
  const h = normalDensity(z) - z * tail;
  LOGS[node] = log(h);
  SLOPES[node] = -tail / h / NODES_PER_UNIT;
}

/** `gain` is the best value so far minus the predicted mean. The result never falls as `deviation` grows. */
export function expectedImprovement(gain: number, deviation: number): number {
  const certain = Math.max(gain, 0);
  const position = (Math.abs(gain) / deviation) * NODES_PER_UNIT;
  if (!(position < LARGEST_Z * NODES_PER_UNIT)) return certain;
  const node = position | 0;
  const u = position - node;
  const rise = LOGS[node + 1] - LOGS[node];
  const bend = (1 - u) * (SLOPES[node] - rise) + u * (rise - SLOPES[node + 1]);
  return certain + deviation * exp(LOGS[node] + u * (rise + (1 - u) * bend));
}
