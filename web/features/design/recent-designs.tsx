import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { dateTime, fixed } from "../../ui/format.ts";
import { Card, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Loaded } from "../../ui/states.tsx";
import { StatusBadge } from "../../ui/status.tsx";
import { Pager, pageVariables, Table } from "../../ui/table.tsx";
import { href, useUrl } from "../../ui/url.tsx";

const DESIGNS = graphql(`
  query Designs($first: Int, $after: String) {
    designs(first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        status
        createdAt
        tours {
          deltaVKmPerS
        }
      }
    }
  }
`);

export function RecentDesigns(): ReactNode {
  const result = useQuery(DESIGNS, pageVariables(useUrl().params));
  return (
    <Card title="Earlier designs">
      <Loaded result={result}>
        {({ designs }) =>
          designs.totalCount === 0 ? (
            <Muted>No designs yet.</Muted>
          ) : (
            <>
              <Table
                label="Designs"
                items={designs.nodes}
                keyOf={({ id }) => id}
                columns={[
                  {
                    title: "Name",
                    clips: true,
                    cell: ({ id, name }) => <Link href={href("/design/", { id })}>{name}</Link>,
                  },
                  { title: "Status", cell: ({ status }) => <StatusBadge status={status} /> },
                  {
                    title: "Delta-v",
                    unit: "km/s",
                    numeric: true,
                    cell: ({ tours }) => fixed(tours.at(0)?.deltaVKmPerS, 2),
                  },
                  { title: "Started", numeric: true, cell: ({ createdAt }) => dateTime(createdAt) },
                ]}
              />
              <Pager page={designs} noun="design" />
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
