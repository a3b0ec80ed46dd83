// A tour's delta-v on its own dates, between the bodies of plain-n-body.ts. It imports nothing from the product.
import planets from "../fixtures/planets.json" with { type: "json" };
import { plainSolarSystem } from "./plain-n-body.ts";

export const MU = planets.bodies[0].gmKm3PerS2;
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const gap = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));

/** The prograde arcs with so many revolutions, by bisection on the universal variable z (Curtis, section 5.3). */
export function lambertArcs(from, to, seconds, revolutions) {
  const [r1, r2] = [Math.hypot(...from), Math.hypot(...to)];
  const A = Math.sign(from[0] * to[1] - from[1] * to[0]) * Math.sqrt(r1 * r2 + dot(from, to));
  const at = (z) => {
    const s = Math.sqrt(Math.abs(z));
    const C = (1 - (z > 0 ? Math.cos(s) : Math.cosh(s))) / z;
    const S = (s - (z > 0 ? Math.sin(s) : Math.sinh(s))) / (s * z);
    const y = r1 + r2 + (A * (z * S - 1)) / Math.sqrt(C);
    return { y, time: y < 0 ? 0 : ((y / C) ** 1.5 * S + A * Math.sqrt(y)) / Math.sqrt(MU) };
  };
  const bisect = (no, yes, holds) => {
    for (let turn = 0; turn < 80; turn++) {
      const middle = (no + yes) / 2;
      if (holds(middle)) yes = middle;
      else no = middle;
    }
    return yes;
  };
  const [low, high] = [revolutions, revolutions + 1].map((turns) => (2 * Math.PI * turns) ** 2);
  const quickest = revolutions ? bisect(low, high, (z) => at(z + 1e-6).time > at(z).time) : -400;
  return (revolutions ? [low, high] : [high]).map((end) => {
    const { y } = at(bisect(quickest, end, (z) => at(z).time > seconds));
    const g = A * Math.sqrt(y / MU);
    return [
      to.map((part, axis) => (part - (1 - y / r1) * from[axis]) / g),
      to.map((part, axis) => ((1 - y / r2) * part - from[axis]) / g),
    ];
  });
}

/** `targets` are in visiting order and of one epoch. `legs` have `waitDays`, `transitDays` and `revolutions`. */
export function flyAgain({ startMjd, launchSpeedKmPerS }, targets, legs) {
  const stateOf = plainSolarSystem(targets);
  let [mjd, totalKmPerS] = [startMjd, 0];
  legs.forEach(({ waitDays, transitDays, revolutions }, leg) => {
    const from = stateOf(leg - 1, (mjd += waitDays));
    const to = stateOf(leg, (mjd += transitDays));
    const freeKmPerS = leg === 0 ? (launchSpeedKmPerS ?? 0) : 0;
    const costs = lambertArcs(from.slice(0, 3), to.slice(0, 3), 86_400 * transitDays, revolutions ?? 0).map(
      ([leaving, arriving]) =>
        Math.max(0, gap(leaving, from.slice(3)) - freeKmPerS) + gap(arriving, to.slice(3)),
    );
    totalKmPerS += Math.min(...costs);
  });
  return totalKmPerS;
}
