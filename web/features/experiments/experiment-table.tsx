import type { ReactNode } from "react";
import { fixed, dateTime, NONE } from "../../ui/format.ts";
import { Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { StatusBadge } from "../../ui/status.tsx";
import { Table, type Column } from "../../ui/table.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { KIND_NAMES, type ExperimentSummary } from "./summary.ts";

const MAIN: Column<ExperimentSummary>[] = [
  { title: "Name", wraps: true, cell: ({ id, name }) => <Link href={experimentHref(id)}>{name}</Link> },
  { title: "Status", width: "8rem", cell: ({ status }) => <StatusBadge status={status} /> },
  {
    title: "Runs done",
    numeric: true,
    width: "8rem",
    cell: ({ counts }) => (
      <>
        {fixed(counts.completed)} <Muted>/ {fixed(counts.total)}</Muted>
      </>
    ),
  },
];
const DETAILS: Column<ExperimentSummary>[] = [
  { title: "Kind", cell: ({ kind }) => KIND_NAMES[kind] },
  { title: "Objective", cell: ({ objective }) => objective },
  { title: "Owner", cell: ({ owner }) => owner?.name ?? NONE },
];
const CREATED: Column<ExperimentSummary> = {
  title: "Created",
  numeric: true,
  cell: ({ createdAt }) => <Muted>{dateTime(createdAt)}</Muted>,
};

export function ExperimentTable({
  experiments,
  brief,
}: {
  experiments: readonly ExperimentSummary[];
  brief?: boolean;
}): ReactNode {
  return (
    <Table
      label="Experiments"
      items={experiments}
      keyOf={({ id }) => id}
      columns={[...MAIN, ...(brief ? [] : DETAILS), CREATED]}
    />
  );
}
