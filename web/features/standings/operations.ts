import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";

export const STANDINGS = graphql(`
  query Standings($input: StandingsInput!) {
    standingsTerms {
      instances
      budget
      setting
      objective
    }
    standings(input: $input) {
      objective
      setting
      evaluations
      availableInstances
      summary
      caveats
      countedRuns
      excluded {
        label
      }
      baseline {
        id
        label
      }
      series {
        id
        label
        variants {
          experiment {
            id
            name
            owner {
              name
            }
          }
        }
      }
      standings {
        seriesId
        copyOf
        meanRank
        meanArpd
        wins
        ties
        losses
      }
      rows {
        cells {
          runs
        }
      }
    }
  }
`);

export type Terms = ResultOf<typeof STANDINGS>["standingsTerms"][number];
export type Standings = ResultOf<typeof STANDINGS>["standings"];
