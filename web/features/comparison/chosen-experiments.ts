import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader, type QueryResult } from "../../api/use-query.ts";
import { LISTED, type ListedExperiment } from "../experiments/listed.ts";

const CHOSEN = graphql(
  `
    query ChosenExperiment($id: ID!) {
      experiment(id: $id) {
        ...ListedExperiment
        counts {
          completed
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
  [LISTED],
);

async function load(ids: readonly string[]): Promise<ListedExperiment[]> {
  const results = await Promise.all(ids.map((id) => query(CHOSEN, { id })));
  return results.flatMap(({ experiment }) => experiment ?? []);
}

/** Asked for by id, because a search or the length of the list may hide them. It holds all that changes a comparison. */
export function useChosenExperiments(ids: readonly string[]): QueryResult<ListedExperiment[]> {
  return useLoader(load, ids);
}
