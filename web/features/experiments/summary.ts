import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";
import { duration, fixed } from "../../ui/format.ts";

export const EXPERIMENT_SUMMARY = graphql(`
  fragment ExperimentSummary on Experiment {
    id
    name
    kind
    status
    objective
    progress
    secondsLeft
    createdAt
    owner {
      name
    }
    counts {
      total
      queued
      running
      completed
      failed
      cancelled
    }
  }
`);

export type ExperimentSummary = ResultOf<typeof EXPERIMENT_SUMMARY>;

export const KIND_NAMES: Record<ExperimentSummary["kind"], string> = {
  SEARCH: "Search",
  PLAN: "Plan",
  IMPORT: "Imported",
  EXTERNAL: "External",
};

export function runsDone({ counts }: ExperimentSummary): string {
  return `${fixed(counts.completed)} of ${fixed(counts.total)} ${counts.total === 1 ? "run" : "runs"} done`;
}

export function timeLeft({ secondsLeft, kind }: ExperimentSummary): string {
  if (secondsLeft === null)
    return kind === "EXTERNAL" ? "Run by an external program" : "Waiting for a worker";
  return secondsLeft < 10 ? "A few seconds left" : `About ${duration(secondsLeft)} left`;
}
