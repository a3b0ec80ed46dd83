import { atan2, cos, sin } from "../math/elementary.ts";
import { KM_PER_AU, SUN_MU_KM3_PER_S2 } from "./constants.ts";
import type { Elements } from "./elements.ts";
import { cross, dot, norm, type State, type Vector } from "./vector.ts";

const DEGREES_PER_RADIAN = 180 / Math.PI;

/** The ellipse that has this state on this date. Null if the body is fast enough to leave the Sun. */
export function osculatingElements(
  { positionKm: r, velocityKmPerS: v }: State,
  epochMjd: number,
): Elements | null {
  const aKm = 1 / (2 / norm(r) - dot(v, v) / SUN_MU_KM3_PER_S2);
  const [eCosE, eSinE] = [1 - norm(r) / aKm, dot(r, v) / Math.sqrt(SUN_MU_KM3_PER_S2 * aKm)];
  const e = Math.sqrt(eCosE * eCosE + eSinE * eSinE);
  if (!(e < 1)) return null;
  const h = cross(r, v);
  const node = atan2(h[0], -h[1]);
  const toNode: Vector = [cos(node), sin(node), 0];
  const fromNode = atan2(dot(cross(toNode, r), h) / norm(h), dot(toNode, r));
  const trueAnomaly = atan2(Math.sqrt(1 - e * e) * eSinE, eCosE - e * e);
  return {
    epochMjd,
    aAu: aKm / KM_PER_AU,
    e,
    iDeg: DEGREES_PER_RADIAN * atan2(Math.sqrt(h[0] * h[0] + h[1] * h[1]), h[2]),
    nodeDeg: DEGREES_PER_RADIAN * node,
    periDeg: DEGREES_PER_RADIAN * (fromNode - trueAnomaly),
    meanAnomalyDeg: DEGREES_PER_RADIAN * (atan2(eSinE, eCosE) - eSinE),
  };
}
