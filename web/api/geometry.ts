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
    absoluteMagnitude
    orbitUncertainty
  }
`);

export const MISSION = graphql(`
  fragment Settings on Mission {
    startMjd
    minWaitDays
    maxWaitDays
    minTransitDays
    maxTransitDays
    timePriceKmPerSPerDay
    launchWindowDays
    launchSpeedKmPerS
    parkingOrbitKm
    returnToEarth
    entrySpeedKmPerS
    maxFlightDays
    dryMassKg
    specificImpulseS
    maxRevolutions
    maxDays
    minSunDistanceAu
    realEarth
    orbits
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
        ...Settings
      }
    }
  `,
  [ELEMENTS, MISSION],
);
