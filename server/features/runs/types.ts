import { GraphQLJSONObject } from "graphql-scalars";
import { Float, GraphQLISODateTime, ID, Int, ObjectType } from "type-graphql";
import type { Status as StatusName } from "../../platform/database/generated/client.ts";
import { connectionType } from "../../platform/graphql/connection.ts";
import { describedEnum, Optional, Required } from "../../platform/graphql/decorators.ts";

export const Status = describedEnum<StatusName>(
  "Status",
  "The state of a run, or of an experiment's runs together.",
  {
    QUEUED: "Waiting for a worker. For an experiment: no run has started.",
    RUNNING: "Under way. For an experiment: some runs have started, and some have not ended.",
    COMPLETED: "Done. For an experiment: every run is.",
    FAILED:
      "Given up, with an `error`. For an experiment: all runs have ended, some failed and none was cancelled.",
    CANCELLED:
      "Stopped, with its best tour so far. For an experiment: all runs have ended, and some were cancelled.",
  },
);

@ObjectType({ description: "The flight to one asteroid of a tour." })
export class Leg {
  @Required(() => Float, "The stay at the body before, days.")
  waitDays!: number;

  @Required(() => Float, "The flight, days.")
  transitDays!: number;

  @Required(() => Float, "The departure burn plus the arrival burn, km/s.")
  deltaVKmPerS!: number;
}

@ObjectType({ description: "A value below all that came before it in the run." })
export class Improvement {
  @Required(() => Float, "The 1-based evaluation that gave it. For the planner: the legs solved by then.")
  evaluation!: number;

  @Required(() => Float, "km/s.")
  value!: number;
}

@ObjectType({ description: "One tour that a run tried." })
export class Evaluation {
  @Required(() => Int, "1-based.")
  evaluation!: number;

  @Required(() => Float, "km/s.")
  value!: number;

  @Required(() => [Int], "0-based positions in the instance, in visiting order.")
  tour!: readonly number[];
}

@ObjectType({ description: "One algorithm on one instance with one seed." })
export class Run {
  @Required(() => ID, "Unique among runs.")
  id!: number;

  @Required(() => Status, "Its state.")
  status!: StatusName;

  @Required(() => Int, "With the instance, objective and variant, it decides the result.")
  seed!: number;

  @Required(
    () => String,
    "`arp-2022`, `arp-2024` or `free-timing`. Values under different ones do not compare.",
  )
  objective!: string;

  @Required(() => Int, "The evaluations made so far. Always 0 for the planner: see `legsSolved`.")
  evaluations!: number;

  @Required(() => Float, "The share done, from 0 to 1.")
  progress!: number;

  @Optional(() => Float, "The lowest value so far, km/s.")
  bestValue!: number | null;

  @Optional(() => Float, "The time that it has computed for, seconds.")
  seconds!: number | null;

  @Optional(() => Float, "For the planner: the legs that it has solved.")
  legsSolved!: number | null;

  @Optional(
    () => Int,
    "For the planner: give it to `planTour`, with the same settings, to repeat this run exactly.",
  )
  work!: number | null;

  @Required(() => Boolean, "Whether the exact solver has proved `bestValue` optimal.")
  proved!: boolean;

  @Required(
    () => Boolean,
    "Whether only its final result was imported. Then it has no trace, and one improvement, at its last evaluation.",
  )
  finalOnly!: boolean;

  @Required(
    () => Int,
    "How often a worker has started it. For an external run, what `queueExternalRuns` gave.",
  )
  attempt!: number;

  @Optional(() => String, "Why it failed or was given up.")
  error!: string | null;

  @Optional(
    () => String,
    "The version of arplab that computed it. Null if it was imported or has not started.",
  )
  programVersion!: string | null;

  @Optional(() => Int, "Of its built-in algorithm. It rises when a release changes that algorithm's runs.")
  revision!: number | null;

  @Optional(() => Int, "Of the objective that gave its values. Null if another program computed them.")
  objectiveRevision!: number | null;

  @Optional(() => GraphQLJSONObject, "All that its built-in algorithm used, defaults included.")
  effectiveParameters!: unknown;

  @Optional(() => GraphQLISODateTime, "When its last attempt started.")
  startedAt!: Date | null;

  @Optional(() => GraphQLISODateTime, "When it ended, or was imported.")
  finishedAt!: Date | null;
}

export const RunConnection = connectionType("Run", () => Run);

@ObjectType({ description: "What is known of the program that made a run." })
export class RunLog {
  @Required(() => String, "The end of what it printed to stderr.")
  stderr!: string;

  @Optional(() => String, "The git commit of the folder that it ran in.")
  gitCommit!: string | null;

  @Optional(() => Boolean, "Whether that folder had changes that were not committed.")
  gitDirty!: boolean | null;
}
