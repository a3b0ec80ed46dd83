import type { Instance } from "../../../shared/problem/instance.ts";
import { DEFAULT_OBJECTIVE, OBJECTIVES } from "../../../shared/problem/objective.ts";
import { Problem } from "../../../shared/problem/problem.ts";

/** A problem as it is sent to a thread. */
export interface ProblemInput {
  readonly instance: Instance;
  readonly objective: string;
}

/** Free timing starts from the legs of the default objective. */
export function problemOf({ instance, objective }: ProblemInput): Problem {
  return new Problem(instance, OBJECTIVES.find((known) => known === objective) ?? DEFAULT_OBJECTIVE);
}
