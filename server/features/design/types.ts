import { Float, GraphQLISODateTime, ID, InputType, Int, ObjectType } from "type-graphql";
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

  @Optional(() => Int, "How many asteroids to choose. Without it, all.")
  visit?: number | null;

  @Optional(() => [Int], "Rows that must be among them.")
  includeRows?: number[] | null;

  @Optional(() => [String], "Names that must be among them, whole or in part, such as `Apophis`.")
  includeNames?: string[] | null;

  @Optional(
    () => MissionInput,
    `Unless given: a start today, the real Earth, no deadline, ${DEFAULTS.join(", ")}.`,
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

@ObjectType({ description: "One of a design's tours." })
export class DesignedTour {
  @Required(() => Float, "What the craft itself must give, km/s: all burns less the launcher's part.")
  deltaVKmPerS!: number;

  @Required(() => String, "As YYYY-MM-DD, in TDB.")
  launchDate!: string;

  @Required(() => Float, "The speed at which the craft leaves Earth, km/s: the whole first burn.")
  launchSpeedKmPerS!: number;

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

  @Required(() => [Leg], "The timing of `tour`.")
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
