/** Keplerian elements of an elliptic orbit round the Sun, in the J2000 ecliptic frame. */
export interface Elements {
  readonly epochMjd: number;
  /** Semi-major axis. */
  readonly aAu: number;
  /** Eccentricity, in [0, 1). */
  readonly e: number;
  /** Inclination. */
  readonly iDeg: number;
  /** Longitude of the ascending node. */
  readonly nodeDeg: number;
  /** Argument of perihelion. */
  readonly periDeg: number;
  /** Mean anomaly at the epoch. */
  readonly meanAnomalyDeg: number;
}
