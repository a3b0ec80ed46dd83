"use client";

import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Filters, SearchField, Select } from "../../ui/field.tsx";
import { fixed, NONE, signedPercent } from "../../ui/format.ts";
import { Columns, Page, Panel } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { AlgorithmName } from "../../ui/series.tsx";
import { Listing } from "../../ui/listing.tsx";
import { Loaded } from "../../ui/states.tsx";
import { pageVariables, Table, type Column } from "../../ui/table.tsx";
import { instanceHref, oneOf, runHref, useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { BEST_RUN } from "./best-run.ts";
import { Catalogs, RandomInstanceForm } from "./catalogs.tsx";
import { INSTANCE_KINDS } from "./kinds.ts";

const INSTANCES = graphql(
  `
    query Instances($filter: InstanceFilter, $first: Int, $after: String) {
      instances(filter: $filter, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          name
          kind
          size
          paperBest
          owner {
            name
          }
          ...BestRun
        }
      }
    }
  `,
  [BEST_RUN],
);

const KINDS = Object.keys(INSTANCE_KINDS) as (keyof typeof INSTANCE_KINDS)[];

const COLUMNS: Column<ResultOf<typeof INSTANCES>["instances"]["nodes"][number]>[] = [
  { title: "Name", clips: true, cell: ({ name }) => <Link href={instanceHref(name)}>{name}</Link> },

  { title: "Asteroids", numeric: true, cell: ({ size }) => fixed(size) },
  {
    title: "Best value",
    unit: "km/s",
    numeric: true,
    cell: ({ bestRun }) =>
      bestRun ? <Link href={runHref(bestRun.id)}>{fixed(bestRun.bestValue, 2)}</Link> : NONE,
  },
  { title: "Paper's best", unit: "km/s", numeric: true, cell: ({ paperBest }) => fixed(paperBest, 1) },
  { title: "Gap", numeric: true, cell: ({ bestRun }) => signedPercent(bestRun?.gapToPaperPercent ?? null) },
  {
    title: "Found by",
    clips: true,
    cell: ({ bestRun }) => (bestRun ? <AlgorithmName {...bestRun.variant} /> : NONE),
  },
  { title: "Kind", cell: ({ kind }) => INSTANCE_KINDS[kind] },
  { title: "Added by", cell: ({ owner }) => owner?.name ?? NONE },
];

export function InstancesPage(): ReactNode {
  const { params, setParams } = useUrl();
  const { canWrite } = useViewer();
  const filter = { search: params.get("search"), kind: oneOf(params.get("kind"), KINDS) };
  const result = useQuery(INSTANCES, { filter, ...pageVariables(params) });
  return (
    <Page
      title="Instances"
      lead="Sets of asteroids to visit, with the best tour of each under arp-2022."
      actions={
        canWrite && (
          <ButtonLink href="/instances/new/" tone="primary" icon="plus">
            Add asteroids
          </ButtonLink>
        )
      }
    >
      <Panel>
        <Filters>
          <SearchField
            label="Name"
            placeholder="Search"
            value={filter.search ?? ""}
            onChange={(search) => setParams({ search, after: null })}
          />
          <Select
            label="Kind"
            options={[["", "Any"], ...Object.entries(INSTANCE_KINDS)]}
            value={filter.kind ?? ""}
            onChange={(kind) => setParams({ kind, after: null })}
          />
        </Filters>
        <Loaded result={result}>
          {({ instances }) => (
            <Listing
              page={instances}
              noun="instance"
              advice="Open a random instance below, or add your own asteroids."
            >
              <Table label="Instances" columns={COLUMNS} items={instances.nodes} keyOf={({ name }) => name} />
            </Listing>
          )}
        </Loaded>
      </Panel>
      <Columns minRem={26}>
        <RandomInstanceForm />
        <Catalogs />
      </Columns>
    </Page>
  );
}
