import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";

export const SWEEPS = graphql(`
  fragment Sweeps on Comparison {
    sweeps {
      algorithm
      parameter
      instances
      caption
      lines {
        label
        points {
          value
          meanArpd
          lower
          upper
        }
      }
    }
  }
`);

export type Sweep = ResultOf<typeof SWEEPS>["sweeps"][number];
export type SweepPoint = Sweep["lines"][number]["points"][number];
