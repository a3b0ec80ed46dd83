import { Float, GraphQLISODateTime, ID, InputType, Int, ObjectType } from "type-graphql";
import { MAX_ALTERNATIVES } from "../../../shared/design/design-problem.ts";
import { DESIGN_DEFAULTS } from "../../../shared/design/settings.ts";
import { DEFAULT_PLAN_SECONDS } from "../../../shared/search/settings.ts";
import type { Status as StatusName } from "../../platform/database/generated/client.ts";
import { connectionType } from "../../platform/graphql/connection.ts";
import { Optional, Required } from "../../platform/graphql/decorators.ts";
import { Asteroid, MissionInput } from "../instances/types.ts";
import { Leg, Status } from "../runs/types.ts";

const DEFAULTS = Object.entries(DESIGN_DEFAULTS).map(([field, value]) => `\`${field}\` ${value}`);

@InputType({ description: "What to choose from, and what the mission must meet." })
export class DesignMissionInput {
  @Optional(
    () => String,
    "`demo` for the synthetic belt, `gtoc11`, or the name of a catalogue that was added.",
  )
  catalog?: string | null;

  @Optional(() => ID, "The id of an upload or a catalogue, in place of `catalog`.")
  upload?: string | null;

  @Optional(() => [Int], "Choose among these rows only, counted from 1.")
  rows?: number[] | null;

  @Optional(
    () => Boolean,
    "Count all rows, those of the tours too, as `CatalogRow.fileRow` and the command line do.",
  )
  fileRows?: boolean | null;

  @Optional(() => String, "The name of the uploaded file, to show with the result.")
  fileName?: string | null;

  @Optional(
    () => [String],
    "Names, numbers or designations to visit, such as `433`, `2000SG344` or `67P`. Never rows.",
  )
  targets?: string[] | null;

  @Optional(() => Float, "Leave out bodies with a larger H, or with none, unless they are required.")
  maxH?: number | null;

  @Optional(() => Int, "Leave out orbits with a larger U, or with none, unless they are required.")
  maxUncertainty?: number | null;

  @Optional(
    () => Int,
    "How many asteroids to choose. Without it, all, or with `targets` just the required ones.",
  )
  visit?: number | null;

  @Optional(
    () => Int,
    `How many tours to give beside the best, up to ${MAX_ALTERNATIVES}. With one visit, they rank the targets, or a single target's launches.`,
  )
  alternatives?: number | null;

  @Optional(() => [Int], "Rows that must be among them.")
  includeRows?: number[] | null;

  @Optional(() => [String], "Names that must be among them, whole or in part, such as `Apophis`.")
  includeNames?: string[] | null;

  @Optional(
    () => MissionInput,
    `Unless given: a start today, the real Earth, the pull of the planets on real catalogues, no deadline, ${DEFAULTS.join(", ")}.`,
  )
  mission?: MissionInput | null;

  @Optional(() => String, "For its experiment and instances.")
  name?: string | null;

  @Optional(() => Float, "The time limit, seconds.", { defaultValue: DEFAULT_PLAN_SECONDS })
  seconds?: number | null;

  @Optional(() => Int, "The seed of the search.", { defaultValue: 1 })
  seed?: number | null;

  @Optional(
    () => Int,
    "The `work` of an earlier design with the same settings and start: repeats it, and ignores the clock.",
  )
  work?: number | null;
}

@ObjectType({ description: "An asteroid of a designed tour." })
export class VisitedTarget {
  @Required(() => String, "As in the catalogue.")
  name!: string;

  @Required(() => Int, "Its row in the catalogue, counted from 1.")
  row!: number;

  @Required(() => String, "The epoch of its elements, as YYYY-MM-DD.")
  epochDate!: string;

  @Optional(() => Float, "H, if the catalogue states it.")
  absoluteMagnitude!: number | null;

  @Optional(() => Float, "From H and an albedo of 0.14, metres. It may be off by a factor of two.")
  estimatedDiameterM!: number | null;

  @Optional(() => Int, "U, if the catalogue states it: from 0 for a well-known orbit to 9.")
  orbitUncertainty!: number | null;
}

@ObjectType({ description: "A default that is worth easing." })
export class LooserLimit {
  @Required(() => String, "The field of `Mission`.")
  setting!: string;

  @Required(() => Float, "The value that was tried for it.")
  limit!: number;

  @Required(() => Float, "What the same targets then take, km/s. A full search may do better still.")
  deltaVKmPerS!: number;
}

@ObjectType({ description: "The best tour that was found under a tighter limit on the flight." })
export class ShorterFlight {
  @Required(() => Float, "From the launch to the last arrival, days.")
  flightDays!: number;

  @Required(() => Float, "Its delta-v, km/s. A full search with that limit may do better.")
  deltaVKmPerS!: number;

  @Required(() => String, "As YYYY-MM-DD, in TDB.")
  launchDate!: string;

  @Required(() => [String], "Its asteroids, in visiting order.")
  names!: readonly string[];
}

@ObjectType({ description: "One of a design's tours." })
export class DesignedTour {
  @Required(() => Float, "All burns, less what a launch speed gives, km/s.")
  deltaVKmPerS!: number;

  @Required(() => String, "As YYYY-MM-DD, in TDB.")
  launchDate!: string;

  @Required(() => Float, "v∞: the speed at which the craft leaves Earth, km/s.")
  launchSpeedKmPerS!: number;

  @Optional(() => Float, "Of v∞, degrees north of Earth's equator. Null in a design of arplab 0.2.")
  declinationDeg!: number | null;

  @Optional(() => Float, "On a return: the speed on entering the atmosphere, km/s.")
  entrySpeedKmPerS!: number | null;

  @Optional(
    () => Float,
    "For all burns, if the mission has a dry mass, kg. The run's itinerary has each burn's.",
  )
  propellantKg!: number | null;

  @Required(() => Float, "From the launch to the last arrival, days.")
  flightDays!: number;

  @Required(() => Float, "The delta-v plus the price of time, km/s.")
  value!: number;

  @Required(() => [Int], "The catalogue's rows, counted from 1, in visiting order.")
  rows!: readonly number[];

  @Required(() => [Asteroid], "The chosen asteroids, as in its instance.", { complexity: 200 })
  asteroids!: readonly Asteroid[];

  @Required(() => [Int], "0-based positions in `asteroids`, in visiting order.")
  tour!: readonly number[];

  @Required(() => [Leg], "The timing of `tour`, and then of any return to Earth.")
  legs!: readonly Leg[];

  @Required(() => [String], "The settings that it presses against, in words.")
  limitedBy!: readonly string[];

  @Required(() => [String], "Why it may not be flown as it stands.")
  warnings!: readonly string[];
}

@ObjectType({
  description: "A search for a mission's targets and dates. When it ends, its tours become runs.",
})
export class Design {
  @Required(() => ID, "Unique among designs.")
  id!: number;

  @Required(() => Status, "Its state. CANCELLED means that it was stopped.")
  status!: StatusName;

  @Optional(() => String, "What it chooses from. Null for an upload.")
  catalogName!: string | null;

  @Optional(() => String, "Why it failed, such as a setting that no tour can meet.")
  error!: string | null;

  @Required(() => GraphQLISODateTime, "When it was asked for.")
  createdAt!: Date;
}

export const DesignConnection = connectionType("Design", () => Design);
