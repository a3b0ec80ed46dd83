import { cos, exp, sin } from "../math/elementary.ts";
import { SUN_MU_KM3_PER_S2 } from "./constants.ts";
import { combine, dot, norm, type State } from "./vector.ts";

const ROOT_MU = Math.sqrt(SUN_MU_KM3_PER_S2);

/**
 * Coasts a state forwards along any conic, by the universal variable χ (Bate, Mueller and White, 1971, ch. 4).
 * It shares nothing with the Lambert solver, so each checks the other.
 */
export function propagate(state: State, elapsedS: number): State {
  if (elapsedS === 0) return state;
  const { positionKm, velocityKmPerS } = state;
  const r0 = norm(positionKm);
  const alpha = 2 / r0 - dot(velocityKmPerS, velocityKmPerS) / SUN_MU_KM3_PER_S2;
  const radial = dot(positionKm, velocityKmPerS) / ROOT_MU;
  const secondsAt = (chi: number): number => {
    const [C, S] = stumpff(alpha * chi * chi);
    return (chi * (chi * (radial * C + (1 - alpha * r0) * chi * S) + r0)) / ROOT_MU;
  };

  // Time grows with χ, so bisection is safe on the extreme hyperbolas where Newton's method overflows.
  let low = 0;
  let high = (ROOT_MU * elapsedS) / r0;
  while (secondsAt(high) < elapsedS) high *= 2;
  for (let middle = high / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (secondsAt(middle) < elapsedS) low = middle;
    else high = middle;
  }

  const chi = low;
  const z = alpha * chi * chi;
  const [C, S] = stumpff(z);
  const f = 1 - (chi * chi * C) / r0;
  const g = elapsedS - (chi * chi * chi * S) / ROOT_MU;
  const position = combine(f, positionKm, g, velocityKmPerS);
  const r = norm(position);
  const fDot = (ROOT_MU * chi * (z * S - 1)) / (r * r0);
  const gDot = 1 - (chi * chi * C) / r;
  return { positionKm: position, velocityKmPerS: combine(fDot, positionKm, gDot, velocityKmPerS) };
}

function stumpff(z: number): [C: number, S: number] {
  if (Math.abs(z) < 0.01) {
    return [
      1 / 2 - z * (1 / 24 - z * (1 / 720 - z * (1 / 40320 - z / 3628800))),
      1 / 6 - z * (1 / 120 - z * (1 / 5040 - z * (1 / 362880 - z / 39916800))),
    ];
  }
  const root = Math.sqrt(Math.abs(z));
  if (z > 0) return [(1 - cos(root)) / z, (root - sin(root)) / (z * root)];
  const [rising, falling] = [exp(root) / 2, exp(-root) / 2];
  return [(1 - (rising + falling)) / z, (root - (rising - falling)) / (z * root)];
}
