import { graphql } from "./graphql.ts";

export const ELEMENTS = graphql(`
  fragment Elements on Asteroid {
    name
    epochMjd
    aAu
    e
    iDeg
    nodeDeg
    periDeg
    meanAnomalyDeg
  }
`);

/** All that the shared core needs to fly a tour. */
export const GEOMETRY = graphql(
  `
    fragment Geometry on Instance {
      name
      asteroids {
        ...Elements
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
  `,
  [ELEMENTS],
);
