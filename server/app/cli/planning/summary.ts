import { formatCount } from "../../../../shared/limits.ts";
import type { PlanResult } from "../../../../shared/planner/plan.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";

/** The line that `--json` prints. */
export interface PlanReport extends Solution, Pick<PlanResult, "work" | "stopped" | "proved" | "exhausted"> {
  readonly instance: string;
  readonly algorithm: string;
  readonly objective: string;
  readonly seed: number;
  /** The planner looks inside the objective, so this counts single legs, as `legsSolved` does. */
  readonly evaluations: number;
  readonly legsSolved: number;
  readonly seconds: number;
  readonly note?: string;
}

export function effort({ legsSolved, seconds, stopped, exhausted, proved }: PlanReport): string {
  const ending = stopped ? ", stopped early" : exhausted && !proved ? ", until nothing was left to try" : "";
  return `${formatCount(legsSolved)} legs in ${seconds.toFixed(1)} s${ending}`;
}

export function summary(report: PlanReport, proofWanted: boolean): string {
  const { instance, objective, seed, value, tour, legs, work, proved, note } = report;
  const deltaVKmPerS = legs.reduce((sum, leg) => sum + leg.deltaVKmPerS, 0);
  const days = legs.reduce((sum, leg) => sum + leg.waitDays + leg.transitDays, 0);
  const proof = proved ? ", proved optimal" : proofWanted ? ", not proved" : "";
  return [
    `instance   ${instance}`,
    `objective  ${objective}`,
    `value      ${value.toFixed(3)} km/s${proof}`,
    `flight     ${deltaVKmPerS.toFixed(3)} km/s of delta-v in ${days.toFixed(1)} days`,
    `tour       ${tour.join(" ")}`,
    `effort     ${effort(report)}`,
    `repeat     add --seed ${seed} --work ${work}`,
    ...(note ? [`note       ${note}`] : []),
  ].join("\n");
}
