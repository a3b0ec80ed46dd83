// The benchmark's objective read straight: forward differences, cold starts, no cache and no allocation in the
// loop. It shares no arithmetic with shared/, and serves as the oracle and the speed baseline for the fast one.
import { EARTH, KM_PER_AU, SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 as MU } from "../../shared/orbits/constants.ts";

const RADIANS = Math.PI / 180;
const from = new Float64Array(6);
const to = new Float64Array(6);

function prepare({ aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg, epochMjd }) {
  const a = aAu * KM_PER_AU;
  const [si, so, sw] = [iDeg, nodeDeg, periDeg].map((angle) => Math.sin(angle * RADIANS));
  const [ci, co, cw] = [iDeg, nodeDeg, periDeg].map((angle) => Math.cos(angle * RADIANS));
  const p = Float64Array.of(co * cw - so * sw * ci, so * cw + co * sw * ci, sw * si);
  const q = Float64Array.of(-co * sw - so * cw * ci, -so * sw + co * cw * ci, cw * si);
  const n = Math.sqrt(MU / a ** 3);
  return { a, b: a * Math.sqrt(1 - e * e), e, n, m0: meanAnomalyDeg * RADIANS, epochMjd, p, q };
}

function ephemeris({ a, b, e, n, m0, epochMjd, p, q }, startMjd, day, out) {
  const angle = m0 + n * SECONDS_PER_DAY * (startMjd - epochMjd + day);
  const M = angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));
  let E = e < 0.8 ? M + e * Math.sin(M) : Math.PI;
  let sin;
  let cos;
  for (let i = 0; i < 100; i++) {
    const s = Math.sin(E);
    const c = Math.cos(E);
    const step = (E - e * s - M) / (1 - e * c);
    E -= step;
    sin = s - step * c;
    cos = c + step * s;
    if (Math.abs(step) < 1e-8) break;
  }
  const rate = n / (1 - e * cos);
  for (let k = 0; k < 3; k++) {
    out[k] = a * (cos - e) * p[k] + b * sin * q[k];
    out[k + 3] = rate * (b * cos * q[k] - a * sin * p[k]);
  }
}

function flightTime(x, y, l) {
  const eta = y - l * x;
  if (Math.abs(x - 1) < 0.01) {
    const z = (1 - l - x * eta) / 2;
    let sum = 1;
    for (let k = 0, term = 1; Math.abs(term) > 1e-16; k++) sum += term *= ((3 + k) / (2.5 + k)) * z;
    return (eta * eta * eta * (4 / 3) * sum + 4 * l * eta) / 2;
  }
  const u = 1 - x * x;
  const root = Math.sqrt(Math.abs(u));
  const psi =
    u > 0 ? Math.atan2(eta * root, x * y + l * u) : Math.log(eta * root + Math.sqrt(1 - eta * eta * u));
  return (psi / root - x + l * y) / u;
}

function findX(l, T) {
  const l2 = l * l;
  const l3 = l2 * l;
  const T1 = (2 / 3) * (1 - l3);
  let x = (2.5 * T1 * (T1 - T)) / (T * (1 - l2 * l3)) + 1;
  if (T >= T1) {
    const T0 = Math.acos(l) + l * Math.sqrt(1 - l2);
    x = Math.exp(Math.log(T / T0) * (T >= T0 ? -2 / 3 : Math.LN2 / Math.log(T1 / T0))) - 1;
  }
  for (let step = 1, i = 0; Math.abs(step) > 1e-5 && i < 35; i++) {
    const u = 1 - x * x;
    const y = Math.sqrt(1 - l2 * u);
    const y3 = y * y * y;
    const t = flightTime(x, y, l);
    const d1 = (3 * t * x - 2 + (2 * l3 * x) / y) / u;
    const d2 = (3 * t + 5 * x * d1 + (2 * (1 - l2) * l3) / y3) / u;
    const d3 = (7 * x * d2 + 8 * d1 - (6 * (1 - l2) * l2 * l3 * x) / (y3 * y * y)) / u;
    const f = t - T;
    step = (f * (d1 * d1 - (f * d2) / 2)) / (d1 * (d1 * d1 - f * d2) + (d3 * f * f) / 6);
    x -= step;
  }
  return x;
}

const length = (x, y, z) => Math.sqrt(x * x + y * y + z * z);

function burn(state, r, radial, tangential, hx, hy, hz) {
  const x = state[0] / r;
  const y = state[1] / r;
  const z = state[2] / r;
  return length(
    radial * x + tangential * (hy * z - hz * y) - state[3],
    radial * y + tangential * (hz * x - hx * z) - state[4],
    radial * z + tangential * (hx * y - hy * x) - state[5],
  );
}

function deltaV(seconds) {
  const r1 = length(from[0], from[1], from[2]);
  const r2 = length(to[0], to[1], to[2]);
  const c = length(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  const s = (r1 + r2 + c) / 2;
  const hx = from[1] * to[2] - from[2] * to[1];
  const hy = from[2] * to[0] - from[0] * to[2];
  const hz = from[0] * to[1] - from[1] * to[0];
  const sense = hz < 0 ? -1 : 1;
  const h = sense * length(hx, hy, hz);
  const l = sense * Math.sqrt(1 - Math.min(1, c / s));
  const x = findX(l, Math.sqrt((2 * MU) / (s * s * s)) * seconds);
  const y = Math.sqrt(1 - l * l * (1 - x * x));
  const gamma = Math.sqrt((MU * s) / 2);
  const rho = (r1 - r2) / c;
  const momentum = gamma * Math.sqrt(1 - rho * rho) * (y + l * x);
  const total =
    burn(from, r1, (gamma * (l * y - x - rho * (l * y + x))) / r1, momentum / r1, hx / h, hy / h, hz / h) +
    burn(to, r2, (-gamma * (l * y - x + rho * (l * y + x))) / r2, momentum / r2, hx / h, hy / h, hz / h);
  return Number.isFinite(total) ? total : 1e6;
}

const clip = (value, low, high) => Math.min(high, Math.max(low, value));

/** Returns a function from a tour to its value. */
export function plainObjective({ asteroids, mission }, acc = 1e-4) {
  const { startMjd, minWaitDays, maxWaitDays, minTransitDays, maxTransitDays } = mission;
  const earth = prepare(EARTH);
  const bodies = asteroids.map(prepare);
  const leg = { a: earth, b: earth, day: 0.5, cost: 0.5, wait: 0.5, transit: 0.5, lastWait: NaN };
  const g = new Float64Array(2);
  const s = new Float64Array(2);

  function cost(w, t) {
    if (w !== leg.lastWait) ephemeris(leg.a, startMjd, leg.day + w, from);
    leg.lastWait = w;
    ephemeris(leg.b, startMjd, leg.day + w + t, to);
    const value = deltaV(t * SECONDS_PER_DAY) + mission.timePriceKmPerSPerDay * (w + t);
    if (value < leg.cost) {
      leg.cost = value;
      leg.wait = w;
      leg.transit = t;
    }
    return value;
  }

  function gradient(w, t, f) {
    let hw = 2 ** -26 * Math.max(1, w);
    let ht = 2 ** -26 * Math.max(1, t);
    if (w + hw > maxWaitDays) hw = -hw;
    if (t + ht > maxTransitDays) ht = -ht;
    g[1] = (cost(w, t + ht) - f) / ht;
    g[0] = (cost(w + hw, t) - f) / hw;
  }

  /** The free minimum if it is within the bounds, or else the best point on the four edges. */
  function step(w, t, a, b, c) {
    const w0 = minWaitDays - w;
    const w1 = maxWaitDays - w;
    const t0 = minTransitDays - t;
    const t1 = maxTransitDays - t;
    s[0] = (b * g[1] - c * g[0]) / (a * c - b * b);
    s[1] = (b * g[0] - a * g[1]) / (a * c - b * b);
    if (s[0] >= w0 && s[0] <= w1 && s[1] >= t0 && s[1] <= t1) return;
    for (let edge = 0, lowest = Infinity; edge < 4; edge++) {
      let x = edge === 0 ? w0 : w1;
      let y = edge === 2 ? t0 : t1;
      if (edge < 2) y = clip(-(g[1] + b * x) / c, t0, t1);
      else x = clip(-(g[0] + b * y) / a, w0, w1);
      const model = g[0] * x + g[1] * y + (a * x * x + 2 * b * x * y + c * y * y) / 2;
      if (model >= lowest) continue;
      lowest = model;
      s[0] = x;
      s[1] = y;
    }
  }

  function slsqp() {
    let w = clip(1, minWaitDays, maxWaitDays);
    let t = clip(30, minTransitDays, maxTransitDays);
    let f = cost(w, t);
    gradient(w, t, f);
    for (let i = 0, resets = 0, a = 1, b = 0, c = 1; i < 1000; i++) {
      step(w, t, a, b, c);
      let h = g[0] * s[0] + g[1] * s[1];
      if (Math.abs(h) < acc) return;
      if (h >= 0) {
        if (++resets === 5) return;
        a = c = 1;
        b = 0;
        continue;
      }
      let change;
      for (let tries = 1; ; tries++) {
        change =
          cost(clip(w + s[0], minWaitDays, maxWaitDays), clip(t + s[1], minTransitDays, maxTransitDays)) - f;
        if (change <= h / 10 || tries === 11) break;
        const alpha = Math.max(h / (2 * (h - change)), 0.1);
        s[0] *= alpha;
        s[1] *= alpha;
        h *= alpha;
      }
      if (Math.abs(change) < acc || length(s[0], s[1], 0) < acc) return;
      w = clip(w + s[0], minWaitDays, maxWaitDays);
      t = clip(t + s[1], minTransitDays, maxTransitDays);
      f += change;
      let y0 = -g[0];
      let y1 = -g[1];
      gradient(w, t, f);
      y0 += g[0];
      y1 += g[1];
      const u0 = a * s[0] + b * s[1];
      const u1 = b * s[0] + c * s[1];
      const sBs = s[0] * u0 + s[1] * u1;
      const raw = s[0] * y0 + s[1] * y1;
      const theta = raw < 0.2 * sBs ? (0.8 * sBs) / (sBs - raw) : 1;
      y0 = theta * y0 + (1 - theta) * u0;
      y1 = theta * y1 + (1 - theta) * u1;
      const sy = s[0] * y0 + s[1] * y1;
      a += (y0 * y0) / sy - (u0 * u0) / sBs;
      b += (y0 * y1) / sy - (u0 * u1) / sBs;
      c += (y1 * y1) / sy - (u1 * u1) / sBs;
    }
  }

  return (tour) => {
    let total = 0;
    leg.b = earth;
    leg.day = 0;
    for (const position of tour) {
      leg.a = leg.b;
      leg.b = bodies[position];
      leg.cost = Infinity;
      leg.lastWait = NaN;
      slsqp();
      total += leg.cost;
      leg.day += leg.wait + leg.transit;
    }
    return total;
  };
}
