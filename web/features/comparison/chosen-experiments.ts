import type { ResultOf } from "gql.tada";
import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader, type QueryResult } from "../../api/use-query.ts";

export const CHOICE = graphql(`
  fragment Choice on Experiment {
    id
    name
    kind
    objective
    counts {
      completed
      total
    }
  }
`);
const CHOSEN = graphql(
  `
    query ChosenExperiment($id: ID!) {
      experiment(id: $id) {
        ...Choice
        counts {
          failed
          cancelled
        }
        variants {
          label
          deterministic
          mixed
        }
        baselines {
          name
          missing
          runs
          runsLeft
        }
      }
    }
  `,
  [CHOICE],
);

type Choice = ResultOf<typeof CHOICE>;

async function load(ids: readonly string[]): Promise<Choice[]> {
  const results = await Promise.all(ids.map((id) => query(CHOSEN, { id })));
  return results.flatMap(({ experiment }) => experiment ?? []);
}

/** Asked for by id, because a search or the length of the list may hide them. It holds all that changes a comparison. */
export function useChosenExperiments(ids: readonly string[]): QueryResult<Choice[]> {
  return useLoader(load, ids);
}
