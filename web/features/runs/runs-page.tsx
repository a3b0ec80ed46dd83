"use client";

import type { ReactNode } from "react";
import type { Enum } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Page, Panel } from "../../ui/layout.tsx";
import { Listing } from "../../ui/listing.tsx";
import { Loaded } from "../../ui/states.tsx";
import { pageVariables, Table, useSorting, type Column } from "../../ui/table.tsx";
import { useUrl } from "../../ui/url.tsx";
import { RUN_COLUMNS, RUNS, type RunRow } from "./run-columns.tsx";
import { readRunFilter, RunFilters } from "./run-filters.tsx";

const COLUMNS: readonly (readonly [Column<RunRow>, Enum<"RunSort">?])[] = [
  [RUN_COLUMNS.id, "ID"],
  [RUN_COLUMNS.instance, "INSTANCE"],
  [RUN_COLUMNS.value, "BEST_VALUE"],
  [RUN_COLUMNS.algorithm],
  [RUN_COLUMNS.objective],
  [RUN_COLUMNS.status],
  [RUN_COLUMNS.seed, "SEED"],
  [RUN_COLUMNS.cost, "EVALUATIONS"],
  [RUN_COLUMNS.time, "SECONDS"],
  [RUN_COLUMNS.finished, "FINISHED_AT"],
  [RUN_COLUMNS.experiment],
];
const SORTS = COLUMNS.flatMap(([, sort]) => sort ?? []);

export function RunsPage(): ReactNode {
  const { params } = useUrl();
  const { orderBy, descending, sortBy } = useSorting(SORTS);
  const result = useQuery(RUNS, {
    filter: readRunFilter(params),
    orderBy,
    descending,
    ...pageVariables(params),
  });
  const columns = COLUMNS.map(([column, sort]): Column<RunRow> => ({
    ...column,
    sort: sort && sortBy(sort),
  }));
  return (
    <Page title="Runs" lead="One algorithm on one instance with one seed. Open a run to see its trajectory.">
      <Panel>
        <RunFilters />
        <Loaded result={result}>
          {({ runs }) => (
            <Listing
              page={runs}
              noun="run"
              advice="Start an experiment or plan a tour, and its runs appear here."
            >
              <Table label="Runs" columns={columns} items={runs.nodes} keyOf={({ id }) => id} />
            </Listing>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
