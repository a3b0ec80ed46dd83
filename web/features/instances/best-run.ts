import { graphql } from "../../api/graphql.ts";

export const BEST_RUN = graphql(`
  fragment BestRun on Instance {
    bestRun {
      id
      bestValue
      gapToPaperPercent
      variant {
        label
        algorithm
        source
      }
    }
  }
`);
