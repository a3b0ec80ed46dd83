// An experiment as a row of a list shows it.
import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";

export const LISTED = graphql(`
  fragment ListedExperiment on Experiment {
    id
    name
    kind
    status
    objective
    tags
    archived
    canManage
    createdAt
    owner {
      name
    }
    counts {
      total
    }
    instanceNames
    variants {
      label
      algorithm
      budget
      parameters
    }
    result {
      value
      variant {
        informed
        algorithm
      }
      text
    }
  }
`);

export type ListedExperiment = ResultOf<typeof LISTED>;
