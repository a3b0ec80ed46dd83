import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";

export const STORAGE = graphql(`
  query Storage($first: Int, $after: String) {
    storage {
      databaseBytes
      members {
        bytes
        experimentBytes
        catalogBytes
        instanceBytes
        pendingBytes
        member {
          name
          storageLimitMb
        }
      }
      experiments(first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          bytes
          experiment {
            id
            name
            createdAt
            canManage
            owner {
              name
            }
          }
        }
      }
      catalogs {
        totalCount
        nodes {
          bytes
          catalog {
            id
            name
            builtIn
            size
            createdAt
            canManage
            owner {
              name
            }
          }
        }
      }
    }
  }
`);
export const SET_LIMIT = graphql(`
  mutation SetStorageLimit($name: String!, $megabytes: Int) {
    setStorageLimit(name: $name, megabytes: $megabytes) {
      name
    }
  }
`);
export const DELETE_EXPERIMENT = graphql(`
  mutation FreeExperiment($id: ID!) {
    deleteExperiment(id: $id)
  }
`);
export const DELETE_CATALOG = graphql(`
  mutation FreeCatalog($id: ID!) {
    deleteCatalog(id: $id)
  }
`);

export type Storage = ResultOf<typeof STORAGE>["storage"];
