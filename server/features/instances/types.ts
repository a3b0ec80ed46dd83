import { ArgsType, Float, InputType, Int, ObjectType } from "type-graphql";
import type { Orbits as OrbitsName } from "../../../shared/problem/instance.ts";
import type { InstanceKind as KindName } from "../../platform/database/generated/client.ts";
import { connectionType, PageArgs } from "../../platform/graphql/connection.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

const InstanceKind = describedEnum<KindName>("InstanceKind", "Where an instance's asteroids come from.", {
  BENCHMARK: "Drawn from the GTOC 11 catalogue, as in `30_42`.",
  SYNTHETIC: "Drawn from a made-up main belt, as in `demo:30_42`.",
  CATALOG: "Drawn from a catalogue that was added, as in `CATALOG:30_42`.",
  LIST: "A list that was added.",
});

@ObjectType({ description: "Keplerian elements round the Sun, in the J2000 ecliptic frame." })
@InputType("AsteroidInput", { description: "Keplerian elements round the Sun, in the J2000 ecliptic frame." })
export class Asteroid {
  @Required(() => String, "Its name or id.")
  name!: string;

  @Required(() => Float, "The epoch of the elements, as a Modified Julian Date.")
  epochMjd!: number;

  @Required(() => Float, "Semi-major axis, au.")
  aAu!: number;

  @Required(() => Float, "Eccentricity, from 0 to below 1.")
  e!: number;

  @Required(() => Float, "Inclination, degrees.")
  iDeg!: number;

  @Required(() => Float, "Longitude of the ascending node, degrees.")
  nodeDeg!: number;

  @Required(() => Float, "Argument of perihelion, degrees.")
  periDeg!: number;

  @Required(() => Float, "Mean anomaly at the epoch, degrees.")
  meanAnomalyDeg!: number;

  @Optional(() => Float, "The absolute magnitude H, if it is stated.")
  absoluteMagnitude?: number | null;

  @Optional(
    () => Int,
    "The MPC's U or JPL's condition code, if it is stated: from 0 for a well-known orbit to 9.",
  )
  orbitUncertainty?: number | null;
}

const MISSION_FIELDS = {
  startMjd: "The start, as a Modified Julian Date. The benchmark's is 95739, which is 2121-01-01.",
  minWaitDays: "The shortest stay before a leg, days. The benchmark's is 0.",
  maxWaitDays: "The longest stay before a leg, days. The benchmark's is 730.",
  minTransitDays: "The shortest flight of a leg, days. The benchmark's is 1.",
  maxTransitDays: "The longest flight of a leg, days. The benchmark's is 730.",
  timePriceKmPerSPerDay: "What a day costs, km/s. The benchmark's is 2/30.",
};

/** The benchmark has none of these, and its objectives refuse an instance that has one. */
const DESIGN_FIELDS = {
  launchWindowDays: "For a designed mission: the first wait lies between 0 and this, days.",
  launchSpeedKmPerS: "For a designed mission: how much of the first burn the launcher gives, km/s.",
  parkingOrbitKm:
    "For a designed mission: the first burn leaves a circular orbit at this height, km. Not with a launch speed.",
  returnToEarth: "For a designed mission: after a stay at the last asteroid, one more leg ends at Earth.",
  entrySpeedKmPerS: "For a return: the craft brakes so as to enter no faster, km/s. It is 12 unless given.",
  maxFlightDays: "For a designed mission: the most days from the launch to the last arrival.",
  dryMassKg: "For a designed mission: the craft's mass after its last burn, kg. It changes no tour.",
  specificImpulseS: "With `dryMassKg`, it gives the propellant of each burn, seconds.",
  maxRevolutions: "For a designed mission: a leg is the cheapest arc with up to so many full revolutions.",
  maxDays: "For a designed mission: the deadline for the last arrival, days from the start.",
  minSunDistanceAu: "For a designed mission: how near the Sun the craft may come, au.",
  realEarth: "For a designed mission: start from an orbit that follows Earth from 2000 to 2100.",
  orbits: "For a designed mission: how bodies move. A stored mission has null for `kepler`.",
};
const Orbits = describedEnum<OrbitsName>(
  "Orbits",
  "How bodies move. The values are those of `--orbits` and of exports.",
  {
    planets: "Earth and the asteroids are integrated under the pull of the Sun, the planets and the Moon.",
    kepler: "Each stays on the ellipse of its elements.",
  },
);
const DESIGN_TYPES: Record<string, object> = {
  maxRevolutions: Int,
  realEarth: Boolean,
  returnToEarth: Boolean,
  orbits: Orbits,
};

@ObjectType({ description: "When a tour starts, how long its legs may take, and what time costs." })
export class Mission {}

@InputType({ description: "A mission's settings. What is left out is as in the benchmark." })
export class MissionInput {}

for (const [name, description] of Object.entries(MISSION_FIELDS)) {
  Required(() => Float, description)(Mission.prototype, name);
  Optional(() => Float, description)(MissionInput.prototype, name);
}
for (const [name, description] of Object.entries(DESIGN_FIELDS)) {
  for (const { prototype } of [Mission, MissionInput])
    Optional(() => DESIGN_TYPES[name] ?? Float, description)(prototype, name);
}

@ObjectType({ description: "The asteroids to visit and the mission's settings. It never changes." })
export class Instance {
  @Required(() => String, "Unique.")
  name!: string;

  @Required(() => InstanceKind, "Where its asteroids come from.")
  kind!: KindName;

  @Required(() => Int, "The number of asteroids, n.")
  size!: number;

  @Required(
    () => Int,
    "Below `size` if a body occurs twice, as it may in a list or in the benchmark's draws with replacement.",
  )
  distinctAsteroids!: number;

  @Required(() => Mission, "Its settings.")
  mission!: Mission;

  @Required(() => String, "SHA-256 of the elements and the mission. Equal fingerprints give equal values.")
  fingerprint!: string;
}

export const InstanceConnection = connectionType("Instance", () => Instance);

@InputType({ description: "Instances must meet every condition given." })
class InstanceFilter {
  @Optional(() => InstanceKind, "Of this kind.")
  kind?: KindName | null;

  @Optional(() => String, "With this text in the name, in any letter case.")
  search?: string | null;

  @Optional(() => Boolean, "With or without any run.")
  hasRuns?: boolean | null;
}

@ArgsType()
export class InstancesArgs extends PageArgs {
  @Optional(() => InstanceFilter, "Which to list.")
  filter?: InstanceFilter | null;
}
