import { ArpError } from "../errors.ts";
import { outsidePlanetsSpan } from "../problem/ephemeris.ts";
import type { Asteroid, Mission, Orbits } from "../problem/instance.ts";
import type { PartialMission } from "../problem/mission.ts";

const ELLIPSES_WARNING =
  "Real asteroids leave their ellipses by millions of km within years, so this tour could cost many times as much to fly.";

export interface OrbitChoice {
  readonly mission: Mission;
  /** As asked for. Without it, `planets` where that is possible. */
  readonly orbits?: Orbits | null;
  /** Whether the catalogue is of real bodies. Without it the mission stays as it is, as in a request of arplab 0.2. */
  readonly isReal?: boolean;
}

/** The benchmark's Earth has no place among the planets, so asking for it is asking for ellipses. */
export function orbitsAskedFor(partial: PartialMission = {}): Orbits | null {
  return partial.orbits ?? (partial.realEarth === false ? "kepler" : null);
}

/** The mission with its orbits settled, and what each of its tours must warn of. */
export function chooseOrbits(
  { mission, orbits, isReal }: OrbitChoice,
  visit: number,
  asteroids: readonly Asteroid[] = [],
): { mission: Mission; warnings: string[] } {
  if (isReal === undefined) return { mission, warnings: [] };
  const onEllipses = { ...mission };
  delete onEllipses.orbits;
  const fault = isReal
    ? outsidePlanetsSpan(mission, visit, asteroids)
    : "The bodies of the synthetic belt and of GTOC 11 move on ellipses by definition.";
  if (orbits === "planets" && fault)
    throw new ArpError("BAD_USER_INPUT", `${fault} Choose kepler orbits instead.`, "mission.orbits");
  if (!isReal) return { mission: onEllipses, warnings: [] };
  if (orbits === "kepler") return { mission: onEllipses, warnings: [ELLIPSES_WARNING] };
  if (fault)
    return { mission: onEllipses, warnings: [`Kepler ellipses were used. ${fault} ${ELLIPSES_WARNING}`] };
  return { mission: { ...onEllipses, orbits: "planets" }, warnings: [] };
}
