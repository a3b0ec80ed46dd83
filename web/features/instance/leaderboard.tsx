import { memo, type ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { Segmented } from "../../ui/field.tsx";
import { fixed, NONE } from "../../ui/format.ts";
import { Card } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import { oneOf, runHref, useUrl } from "../../ui/url.tsx";
import { RUN_COLUMNS, RUN_OBJECTIVES, RUN_ROW, type RunRow } from "../runs/run-columns.tsx";

const LEADERBOARD = graphql(
  `
    query Leaderboard($name: String!, $objective: String!) {
      instance(name: $name) {
        leaderboard(objective: $objective) {
          ...RunRow
        }
      }
    }
  `,
  [RUN_ROW],
);

const COLUMNS: Column<RunRow>[] = [
  { title: "Rank", width: "4rem", cell: (_, index) => index + 1 },
  {
    title: "Value",
    unit: "km/s",
    numeric: true,
    cell: ({ id, bestValue }) => (
      <Link href={runHref(id)}>
        <strong>{fixed(bestValue, 2)}</strong>
      </Link>
    ),
  },
  RUN_COLUMNS.gap,
  { ...RUN_COLUMNS.algorithm, title: "Method" },
  RUN_COLUMNS.cost,
  RUN_COLUMNS.time,
  { title: "Author", cell: ({ variant, experiment }) => variant.source ?? experiment.owner?.name ?? NONE },
  { ...RUN_COLUMNS.finished, title: "Date" },
];

export const Leaderboard = memo(function Leaderboard({ name }: { name: string }): ReactNode {
  const { params, setParams } = useUrl();
  const objective = oneOf(params.get("objective"), RUN_OBJECTIVES) ?? "arp-2022";
  return (
    <Card
      title="Leaderboard"
      hint="The best run of each method. Values under different objectives are not comparable."
      actions={
        <Segmented
          inline
          label="Objective of the leaderboard"
          options={RUN_OBJECTIVES.map((one) => [one, one] as const)}
          value={objective}
          onChange={(chosen) => setParams({ objective: chosen })}
        />
      }
    >
      <Loaded result={useQuery(LEADERBOARD, { name, objective })}>
        {({ instance }) =>
          instance?.leaderboard.length ? (
            <Table
              label="Leaderboard"
              columns={COLUMNS}
              items={instance.leaderboard}
              keyOf={({ id }) => id}
              isChosen={({ id }) => id === params.get("plan")}
            />
          ) : (
            <Empty title={`No tour under ${objective} yet`}>Runs appear here when they finish.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
});
