import type { ResultOf } from "gql.tada";
import { ELEMENTS, MISSION } from "../../api/geometry.ts";
import { graphql } from "../../api/graphql.ts";

const STATE = graphql(
  `
    fragment DesignState on Design {
      name
      status
      catalogName
      fileName
      error
      progress
      seconds
      seed
      work
      notes
      canManage
      mission {
        ...Settings
      }
      experiment {
        id
      }
      tours {
        value
        deltaVKmPerS
        launchDate
        launchSpeedKmPerS
        flightDays
        declinationDeg
        entrySpeedKmPerS
        propellantKg
        shorterFlights {
          flightDays
          deltaVKmPerS
          launchDate
          names
        }
        rows
        tour
        limitedBy
        warnings
        looserLimits {
          setting
          limit
          deltaVKmPerS
        }
        asteroids {
          ...Elements
        }
        legs {
          waitDays
          transitDays
          deltaVKmPerS
        }
        run {
          id
        }
      }
    }
  `,
  [ELEMENTS, MISSION],
);

export type Design = ResultOf<typeof STATE>;
export type DesignedTour = Design["tours"][number];

export const DESIGN = graphql(
  `
    query Design($id: ID!) {
      design(id: $id) {
        ...DesignState
      }
    }
  `,
  [STATE],
);
export const DESIGN_UPDATED = graphql(
  `
    subscription DesignUpdated($id: ID!) {
      design: designUpdated(id: $id) {
        ...DesignState
      }
    }
  `,
  [STATE],
);
export const STOP_DESIGN = graphql(`
  mutation StopDesign($id: ID!) {
    stopDesign(id: $id) {
      id
    }
  }
`);
