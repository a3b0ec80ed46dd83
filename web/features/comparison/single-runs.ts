import type { ResultOf } from "gql.tada";
import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader, type QueryResult } from "../../api/use-query.ts";
import type { ComparisonData, ComparisonInput, View } from "./view.ts";

const CURVES = graphql(`
  query SingleRuns($input: ComparisonInput!, $instance: String!) {
    comparison(input: $input) {
      singleRuns(instance: $instance) {
        seriesId
        improvements {
          evaluation
          value
        }
      }
    }
  }
`);

export type SingleRun = ResultOf<typeof CURVES>["comparison"]["singleRuns"][number];

async function load(variables: {
  input: ComparisonInput;
  instance: string;
}): Promise<{ instance: string; runs: SingleRun[] }> {
  return { instance: variables.instance, runs: (await query(CURVES, variables)).comparison.singleRuns };
}

export function useSingleRuns(
  { rows, series }: ComparisonData,
  { input, curve, singleRuns }: View,
): QueryResult<SingleRun[]> {
  const counts = rows.find(({ instance }) => instance === curve)?.cells.map(({ runs }) => runs);
  // Only what decides which runs there are, so that moving the slider fetches nothing.
  const narrowed = {
    experiments: input.experiments,
    withBaselines: input.withBaselines,
    series: series.map(({ id }) => id),
    instances: [curve ?? ""],
  };
  const result = useLoader(
    load,
    singleRuns && curve ? { input: narrowed, instance: curve } : null,
    String(counts),
  );
  return singleRuns
    ? { ...result, data: result.data?.instance === curve ? result.data.runs : undefined }
    : {};
}
