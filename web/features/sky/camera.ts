import type { Vector } from "../../../shared/orbits/vector.ts";

export interface Camera {
  /** The turn about the ecliptic's pole. */
  readonly yawDeg: number;
  /** 0 looks down from the north pole, and 90 along the ecliptic. */
  readonly tiltDeg: number;
  /** At 1 the whole scene fits. */
  readonly zoom: number;
}

export const HOME_CAMERA: Camera = { yawDeg: 0, tiltDeg: 50, zoom: 1 };

const RADIANS_PER_DEGREE = Math.PI / 180;
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export function moveCamera(
  { yawDeg, tiltDeg, zoom }: Camera,
  turnDeg: number,
  leanDeg: number,
  factor = 1,
): Camera {
  return {
    yawDeg: (yawDeg + turnDeg) % 360,
    tiltDeg: clamp(tiltDeg + leanDeg, 0, 180),
    zoom: clamp(zoom * factor, 0.4, 100),
  };
}

export function cameraToText({ yawDeg, tiltDeg, zoom }: Camera): string {
  return [yawDeg.toFixed(1), tiltDeg.toFixed(1), zoom.toFixed(2)].map(Number).join("_");
}

export function cameraFromText(text: string): Camera {
  const numbers = text.split("_").map(Number);
  if (numbers.length !== 3 || !numbers.every(Number.isFinite)) return HOME_CAMERA;
  return moveCamera({ yawDeg: 0, tiltDeg: 0, zoom: 1 }, numbers[0], numbers[1], numbers[2]);
}

export type Projection = (positionKm: Vector) => [xPx: number, yPx: number];

/** Orthographic, so that a length on the screen means the same everywhere. The Sun is at the origin. */
export function projection({ yawDeg, tiltDeg }: Camera, pxPerKm: number): Projection {
  const [yaw, tilt] = [yawDeg * RADIANS_PER_DEGREE, tiltDeg * RADIANS_PER_DEGREE];
  const [sinYaw, cosYaw, sinTilt, cosTilt] = [Math.sin(yaw), Math.cos(yaw), Math.sin(tilt), Math.cos(tilt)];
  return ([x, y, z]) => [
    pxPerKm * (x * cosYaw - y * sinYaw),
    -pxPerKm * ((x * sinYaw + y * cosYaw) * cosTilt + z * sinTilt),
  ];
}
