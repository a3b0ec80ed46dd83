"use client";

import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Filters, SearchField } from "../../ui/field.tsx";
import { dateTime, NONE } from "../../ui/format.ts";
import { Muted, Page, Panel } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Listing } from "../../ui/listing.tsx";
import { Loaded } from "../../ui/states.tsx";
import { pageVariables, Table, type Column } from "../../ui/table.tsx";
import { href, useUrl } from "../../ui/url.tsx";

const REPORTS = graphql(`
  query Reports($search: String, $first: Int, $after: String) {
    reports(search: $search, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        notes
        createdAt
        owner {
          name
        }
      }
    }
  }
`);

const COLUMNS: Column<ResultOf<typeof REPORTS>["reports"]["nodes"][number]>[] = [
  { title: "Name", wraps: true, cell: ({ id, name }) => <Link href={href("/report/", { id })}>{name}</Link> },
  { title: "Notes", clips: true, cell: ({ notes }) => notes || NONE },
  { title: "Owner", cell: ({ owner }) => owner?.name ?? NONE },
  { title: "Saved", numeric: true, cell: ({ createdAt }) => <Muted>{dateTime(createdAt)}</Muted> },
];

export function ReportsPage(): ReactNode {
  const { params, setParams } = useUrl();
  const search = params.get("search");
  const result = useQuery(REPORTS, { search, ...pageVariables(params) });
  return (
    <Page
      title="Reports"
      parent={{ href: "/compare/", label: "Compare" }}
      lead="Comparisons that were saved, each at an address that can be sent round."
    >
      <Panel>
        <Filters>
          <SearchField
            label="Search"
            placeholder="Name or notes"
            value={search ?? ""}
            onChange={(text) => setParams({ search: text, after: null })}
          />
        </Filters>
        <Loaded result={result}>
          {({ reports }) => (
            <Listing page={reports} noun="report" advice="Any comparison can be saved as a report.">
              <Table label="Reports" items={reports.nodes} keyOf={({ id }) => id} columns={COLUMNS} />
            </Listing>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
