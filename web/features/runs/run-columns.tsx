import type { ResultOf } from "gql.tada";
import { isPlanner } from "../../../shared/planner/info.ts";
import { graphql } from "../../api/graphql.ts";
import { pluralise, duration, fixed, dateTime, signedPercent } from "../../ui/format.ts";
import { Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { AlgorithmName } from "../../ui/series.tsx";
import { Badge, StatusBadge } from "../../ui/status.tsx";
import type { Column } from "../../ui/table.tsx";
import { experimentHref, instanceHref, runHref } from "../../ui/url.tsx";

export const RUN_ROW = graphql(`
  fragment RunRow on Run {
    id
    status
    seed
    objective
    evaluations
    legsSolved
    seconds
    bestValue
    gapToPaperPercent
    proved
    finishedAt
    instance {
      name
    }
    variant {
      label
      algorithm
      budget
      source
    }
    experiment {
      id
      name
      owner {
        name
      }
    }
  }
`);

export const RUNS = graphql(
  `
    query Runs($filter: RunFilter, $orderBy: RunSort, $descending: Boolean, $first: Int, $after: String) {
      runs(filter: $filter, orderBy: $orderBy, descending: $descending, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...RunRow
        }
      }
    }
  `,
  [RUN_ROW],
);

export type RunRow = ResultOf<typeof RUN_ROW>;

export const RUN_OBJECTIVES = ["arp-2022", "arp-2024", "free-timing"] as const;

/** The planner sees inside the objective, so its work must never read as evaluations. */
function cost({ variant, legsSolved, evaluations }: RunRow): string {
  return isPlanner(variant) ? pluralise(legsSolved ?? 0, "leg") : pluralise(evaluations, "evaluation");
}

export const RUN_COLUMNS = {
  id: { title: "Run", cell: ({ id }) => <Link href={runHref(id)}>#{id}</Link> },
  instance: {
    title: "Instance",
    cell: ({ instance }) => <Link href={instanceHref(instance.name)}>{instance.name}</Link>,
  },
  algorithm: {
    title: "Algorithm",
    cell: ({ variant, proved }) => (
      <>
        <AlgorithmName {...variant} /> {proved && <Badge tone="good">Proved optimal</Badge>}
      </>
    ),
  },
  status: { title: "Status", width: "8rem", cell: ({ status }) => <StatusBadge status={status} /> },
  seed: { title: "Seed", numeric: true, cell: ({ seed }) => seed },
  value: { title: "Best value", unit: "km/s", numeric: true, cell: ({ bestValue }) => fixed(bestValue, 2) },
  gap: {
    title: "Gap to paper",
    numeric: true,
    cell: ({ gapToPaperPercent }) => signedPercent(gapToPaperPercent),
  },
  cost: { title: "Effort", numeric: true, width: "9rem", cell: cost },
  time: { title: "Time", numeric: true, width: "5rem", cell: ({ seconds }) => duration(seconds) },
  objective: { title: "Objective", cell: ({ objective }) => objective },
  finished: {
    title: "Ended",
    numeric: true,
    width: "9.5rem",
    cell: ({ finishedAt }) => <Muted>{dateTime(finishedAt)}</Muted>,
  },
  experiment: {
    title: "Experiment",
    clips: true,
    cell: ({ experiment }) => (
      <Link href={experimentHref(experiment.id)} title={experiment.name}>
        {experiment.name}
      </Link>
    ),
  },
} satisfies Record<string, Column<RunRow>>;
