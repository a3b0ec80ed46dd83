import type { ResultOf } from "gql.tada";
import { useMemo } from "react";
import { itinerary, type Itinerary } from "../../../shared/itinerary/itinerary.ts";
import type { Instance } from "../../../shared/problem/instance.ts";
import type { Solution } from "../../../shared/problem/tour.ts";
import { graphql } from "../../api/graphql.ts";
import { ONCE, useQuery, type QueryResult } from "../../api/use-query.ts";
import { useSubscription } from "../../api/use-subscription.ts";

const STATE = graphql(`
  fragment RunState on Run {
    id
    status
    progress
    seed
    objective
    evaluations
    legsSolved
    seconds
    work
    attempt
    error
    programVersion
    finishedAt
    bestValue
    bestTour
    gapToPaperPercent
    proved
    finalOnly
    legs {
      waitDays
      transitDays
      deltaVKmPerS
    }
    improvements {
      evaluation
      value
    }
    instance {
      name
      synthetic
      paperBest
    }
    variant {
      id
      label
      algorithm
      budget
      parameters
      source
    }
    experiment {
      kind
      id
      name
      canManage
      owner {
        name
      }
    }
  }
`);

const FIRST = graphql(
  `
    query Run($id: ID!) {
      run(id: $id) {
        ...RunState
      }
    }
  `,
  [STATE],
);
const UPDATED = graphql(
  `
    subscription RunUpdated($id: ID!) {
      run: runUpdated(id: $id, keepOpen: true) {
        ...RunState
      }
    }
  `,
  [STATE],
);

export type Run = ResultOf<typeof STATE>;

/** The query shows it without waiting for the socket. */
export function useLiveRun(id: string | null): QueryResult<{ run: Run | null }> {
  const variables = id === null ? null : { id };
  const first = useQuery(FIRST, variables, ONCE);
  const live = useSubscription(UPDATED, variables);
  if (live.data || live.error) return live;
  // The query's last result may be about the run before.
  return first.data?.run && first.data.run.id !== id ? {} : first;
}

/** The best tour, flown by the shared core. It stays the same object until the tour changes. */
export function useItinerary(
  instance: Instance | null | undefined,
  run: Run | null | undefined,
): Itinerary | null {
  const solution =
    run?.legs && run.instance.name === instance?.name
      ? JSON.stringify({ value: run.bestValue, tour: run.bestTour, legs: run.legs })
      : null;
  return useMemo(
    () => (instance && solution ? itinerary(instance, JSON.parse(solution) as Solution) : null),
    [instance, solution],
  );
}
