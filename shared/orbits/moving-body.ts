import type { State } from "./vector.ts";

/** A body on an ellipse or an integrated path. `moveTo` writes its heliocentric state into the fields. */
export interface MovingBody {
  /** Position, km. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly radiusKm: number;
  readonly radialKmPerS: number;
  /** Specific angular momentum, km²/s. */
  readonly hx: number;
  readonly hy: number;
  readonly hz: number;
  /** On a path: the length of the integrator's step here, which is short where the path bends. */
  readonly stepDays?: number;
  /** Days count from the start of the mission. */
  moveTo(day: number): void;
  stateAt(day: number): State;
}
