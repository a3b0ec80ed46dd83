import type { ResultOf } from "gql.tada";
import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader } from "../../api/use-query.ts";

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

/** Asked for by id, because a search or the length of the list may hide them. */
export function useChosenExperiments(ids: readonly string[]): Choice[] | undefined {
  return useLoader(load, ids).data;
}
