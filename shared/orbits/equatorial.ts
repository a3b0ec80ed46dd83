import { atan2, cos, sin } from "../math/elementary.ts";
import type { Vector } from "./vector.ts";

/** The obliquity of the ecliptic at J2000 (IAU 1976). */
const OBLIQUITY_RADIANS = (84_381.448 / 3600) * (Math.PI / 180);

/** From the J2000 ecliptic frame to EME2000. */
export function toEquatorial([x, y, z]: Vector): Vector {
  const [sine, cosine] = [sin(OBLIQUITY_RADIANS), cos(OBLIQUITY_RADIANS)];
  return [x, cosine * y - sine * z, sine * y + cosine * z];
}

/** The angle of an ecliptic vector north of Earth's equator. */
export function declinationDeg(vector: Vector): number {
  const [x, y, z] = toEquatorial(vector);
  return (atan2(z, Math.sqrt(x * x + y * y)) * 180) / Math.PI;
}
