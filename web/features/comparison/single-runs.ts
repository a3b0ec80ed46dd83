import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader, type QueryResult } from "../../api/use-query.ts";
import type { ComparisonData, View } from "./view.ts";

/** More lines than this hide the band that they are to explain. */
export const MAX_SINGLE_RUNS = 30;

const CURVES = graphql(`
  query SingleRuns($variant: ID!, $instance: String!, $first: Int!) {
    runs(filter: { variant: $variant, instance: $instance, status: COMPLETED }, first: $first) {
      nodes {
        improvements {
          evaluation
          value
        }
      }
    }
  }
`);

export interface SingleRuns {
  readonly instance: string;
  readonly runs: readonly {
    seriesId: string;
    improvements: readonly { evaluation: number; value: number }[];
  }[];
}

async function load({
  instance,
  series,
}: {
  instance: string;
  series: ComparisonData["series"];
}): Promise<SingleRuns> {
  const runs: SingleRuns["runs"][number][] = [];
  for (const { id: seriesId, variants } of series) {
    let room = MAX_SINGLE_RUNS;
    for (const { id: variant } of variants) {
      if (room === 0) break;
      const { nodes } = (await query(CURVES, { variant, instance, first: room })).runs;
      runs.push(...nodes.map(({ improvements }) => ({ seriesId, improvements })));
      room -= nodes.length;
    }
  }
  return { instance, runs };
}

export function useSingleRuns(
  { series, rows }: ComparisonData,
  { curve, singleRuns }: View,
): QueryResult<SingleRuns> {
  const counts = rows
    .find(({ instance }) => instance === curve)
    ?.cells.map(({ runs }) => Math.min(runs, MAX_SINGLE_RUNS));
  const result = useLoader(load, singleRuns && curve ? { instance: curve, series } : null, String(counts));
  return singleRuns ? { ...result, data: result.data?.instance === curve ? result.data : undefined } : {};
}
