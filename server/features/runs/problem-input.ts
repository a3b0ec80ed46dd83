import type { Instance } from "../../../shared/problem/instance.ts";
import { DEFAULT_OBJECTIVE, OBJECTIVES, type Objective } from "../../../shared/problem/objective.ts";
import { Problem } from "../../../shared/problem/problem.ts";

/** A problem as it is sent to a thread. */
export interface ProblemInput {
  readonly instance: Instance;
  readonly objective: string;
}

/** Free timing starts from the legs of the default objective. */
export function startingObjective({ objective }: ProblemInput): Objective {
  return OBJECTIVES.find((known) => known === objective) ?? DEFAULT_OBJECTIVE;
}

export function problemOf(input: ProblemInput): Problem {
  return new Problem(input.instance, startingObjective(input));
}
