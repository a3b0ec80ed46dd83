import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";
import type { QueryResult } from "../../api/use-query.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { useSubscription } from "../../api/use-subscription.ts";
import { EXPERIMENT_SUMMARY } from "../experiments/summary.ts";

const STATE = graphql(
  `
    fragment ExperimentState on Experiment {
      ...ExperimentSummary
      notes
      tags
      archived
      canManage
      budget
      repetitions
      seed
      instances {
        name
        synthetic
      }
      variants {
        id
        label
        algorithm
        budget
        method
        deterministic
        mixed
      }
      baselines {
        name
        byDefault
        missing
      }
      groups {
        instanceName
        variantId
        total
        completed
        running
        failed
        cancelled
        bestValue
      }
    }
  `,
  [EXPERIMENT_SUMMARY],
);

const FIRST = graphql(
  `
    query Experiment($id: ID!) {
      experiment(id: $id) {
        ...ExperimentState
      }
    }
  `,
  [STATE],
);
const UPDATED = graphql(
  `
    subscription ExperimentUpdated($id: ID!) {
      experiment: experimentUpdated(id: $id, keepOpen: true) {
        ...ExperimentState
      }
    }
  `,
  [STATE],
);

export type Experiment = ResultOf<typeof STATE>;

/** The query shows it without waiting for the socket. */
export function useLiveExperiment(id: string): QueryResult<{ experiment: Experiment | null }> {
  const first = useQuery(FIRST, { id }, ONCE);
  const live = useSubscription(UPDATED, { id });
  return live.data || live.error ? live : first;
}
