import type { ResultOf } from "gql.tada";
import { graphql } from "../../api/graphql.ts";
import { LISTED } from "../experiments/listed.ts";
import { EXPERIMENT_SUMMARY } from "../experiments/summary.ts";
import { BEST_RUN } from "../instances/best-run.ts";

export const OVERVIEW = graphql(
  `
    query Overview {
      workload(first: 10) {
        totalCount
        nodes {
          running
          paused
          queued
          owner {
            name
          }
          experiment {
            ...ExperimentSummary
          }
          design {
            id
            name
            progress
          }
        }
      }
      external: experiments(first: 10, filter: { active: true, kind: EXTERNAL }, oldestFirst: true) {
        totalCount
        nodes {
          ...ExperimentSummary
        }
      }
      all: experiments(first: 0) {
        totalCount
      }
      recent: experiments(first: 10, filter: { archived: false }) {
        nodes {
          ...ListedExperiment
        }
      }
      workers {
        id
        host
        threads
        running
        programVersion
      }
      instances(first: 10, filter: { hasRuns: true }) {
        nodes {
          name
          ...BestRun
        }
      }
    }
  `,
  [EXPERIMENT_SUMMARY, LISTED, BEST_RUN],
);

export type Overview = ResultOf<typeof OVERVIEW>;
