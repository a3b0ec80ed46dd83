import { SECONDS_PER_DAY, SUN_MU_KM3_PER_S2 } from "../../../shared/orbits/constants.ts";

/** Short enough for an arc that passes within 0.2 au of the Sun. */
const STEP_DAYS = 0.04;

function rates([x, y, z, ...velocity]) {
  const pull = -SUN_MU_KM3_PER_S2 / Math.hypot(x, y, z) ** 3;
  return [...velocity, pull * x, pull * y, pull * z];
}

/** Newton's law of gravity by the classical Runge-Kutta method, with no conic in it. A state is [x, y, z, vx, vy, vz]. */
export function integrate(start, days) {
  const steps = Math.ceil(days / STEP_DAYS);
  const h = (days / steps) * SECONDS_PER_DAY;
  const ahead = (state, rate, seconds) => state.map((part, axis) => part + seconds * rate[axis]);
  let state = start;
  for (let step = 0; step < steps; step++) {
    const k1 = rates(state);
    const k2 = rates(ahead(state, k1, h / 2));
    const k3 = rates(ahead(state, k2, h / 2));
    const k4 = rates(ahead(state, k3, h));
    state = state.map((part, axis) => part + (h / 6) * (k1[axis] + 2 * k2[axis] + 2 * k3[axis] + k4[axis]));
  }
  return state;
}

export const flatten = ({ positionKm, velocityKmPerS }) => [...positionKm, ...velocityKmPerS];
export const gapKm = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const gapKmPerS = (a, b) => gapKm(a.slice(3), b.slice(3));
