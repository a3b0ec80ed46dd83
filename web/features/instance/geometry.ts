import { graphql } from "../../api/graphql.ts";

/** All that the shared core needs to fly a tour. */
export const GEOMETRY = graphql(`
  fragment Geometry on Instance {
    name
    asteroids {
      name
      epochMjd
      aAu
      e
      iDeg
      nodeDeg
      periDeg
      meanAnomalyDeg
    }
    mission {
      startMjd
      minWaitDays
      maxWaitDays
      minTransitDays
      maxTransitDays
      timePriceKmPerSPerDay
    }
  }
`);
