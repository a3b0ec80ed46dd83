import type { ReactNode } from "react";
import { settingOf } from "../../../shared/paper/tables.ts";
import { DEFAULT_OBJECTIVE } from "../../../shared/problem/objective.ts";
import type { Enum } from "../../api/graphql.ts";
import { Checkbox } from "../../ui/field.tsx";
import { dateTime, fixed, NONE } from "../../ui/format.ts";
import { ForScreenReaders, Muted } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { Badge, StatusBadge } from "../../ui/status.tsx";
import { SmallPrint, Table, type Column } from "../../ui/table.tsx";
import { experimentHref } from "../../ui/url.tsx";
import { describeAlgorithms, describeInstances, firstOf } from "./describe.ts";
import styles from "./experiments.module.css";
import type { ListedExperiment } from "./listed.ts";
import { Tags } from "./tags.tsx";

type ExperimentColumn = Column<ListedExperiment>;

const NAME: ExperimentColumn = {
  title: "Name",
  wraps: true,
  cell: ({ id, name, kind, tags, archived }) => (
    <div className={styles.name}>
      <span>
        <Link href={experimentHref(id)}>{name}</Link> <Muted>#{id}</Muted>
      </span>
      {kind === "IMPORT" && <Badge>Imported</Badge>}
      {archived && <Badge>Archived</Badge>}
      <Tags tags={tags} />
    </div>
  ),
};
const ALGORITHMS: ExperimentColumn = {
  title: "Algorithms",
  wraps: true,
  cell: ({ variants }) => firstOf(describeAlgorithms(variants), 3, " · "),
};
const INSTANCES: ExperimentColumn = {
  title: "Instances",
  wraps: true,
  cell: ({ instanceNames, objective }) => (
    <>
      {describeInstances(instanceNames)}
      <SmallPrint>{objective !== DEFAULT_OBJECTIVE && objective}</SmallPrint>
    </>
  ),
};
const BUDGET: ExperimentColumn = {
  title: "Budget",
  numeric: true,
  cell: ({ variants }) => {
    // The greedy heuristic has no use for one.
    const budgets = new Set(
      variants.flatMap(({ algorithm, budget }) =>
        budget === null || algorithm === "gnn" ? [] : fixed(budget),
      ),
    );
    return budgets.size === 0 ? (
      NONE
    ) : (
      <>
        {firstOf([...budgets], 2, " / ")}
        <SmallPrint>evaluations</SmallPrint>
      </>
    );
  },
};
const RESULT: ExperimentColumn = {
  title: "Result",
  wraps: true,
  cell: ({ status, result: { value, variant, text } }) => (
    <div className={styles.result}>
      {status !== "COMPLETED" && <StatusBadge status={status} />}
      {value !== null && `${fixed(value, value < 100 ? 2 : 1)} km/s `}
      {variant && settingOf(variant.algorithm, variant.informed) === "INFORMED" && <Badge>Informed</Badge>}
      <SmallPrint>{text}</SmallPrint>
    </div>
  ),
};
const OWNER: ExperimentColumn = { title: "Owner", clips: true, cell: ({ owner }) => owner?.name ?? NONE };
const CREATED: ExperimentColumn = {
  title: "Created",
  numeric: true,
  cell: ({ createdAt }) => <Muted>{dateTime(createdAt)}</Muted>,
};

interface Selecting {
  readonly ids: readonly string[];
  readonly onChange: (experiment: ListedExperiment, on: boolean) => void;
  readonly isBarred?: (experiment: ListedExperiment) => boolean;
}

function checkboxes({ ids, onChange, isBarred }: Selecting): ExperimentColumn {
  return {
    title: <ForScreenReaders>Selected</ForScreenReaders>,
    cell: (experiment) => (
      <Checkbox
        label={<ForScreenReaders>{`Select ${experiment.name} #${experiment.id}`}</ForScreenReaders>}
        value={ids.includes(experiment.id)}
        disabled={!ids.includes(experiment.id) && isBarred?.(experiment)}
        onChange={(on) => onChange(experiment, on)}
      />
    ),
  };
}

interface ExperimentTableProps {
  readonly experiments: readonly ListedExperiment[];
  readonly brief?: boolean;
  readonly selecting?: Selecting;
  readonly sortBy?: (key: Enum<"ExperimentOrder">) => ExperimentColumn["sort"];
}

export function ExperimentTable({ experiments, brief, selecting, sortBy }: ExperimentTableProps): ReactNode {
  const sorted = (column: ExperimentColumn, key: Enum<"ExperimentOrder">): ExperimentColumn => ({
    ...column,
    sort: sortBy?.(key),
  });
  const columns = brief
    ? [NAME, INSTANCES, BUDGET, RESULT]
    : [
        sorted(NAME, "NAME"),
        ALGORITHMS,
        INSTANCES,
        sorted(BUDGET, "BUDGET"),
        RESULT,
        sorted(OWNER, "OWNER"),
        sorted(CREATED, "ID"),
      ];
  return (
    <div className={styles.list}>
      <Table
        label="Experiments"
        items={experiments}
        keyOf={({ id }) => id}
        isChosen={({ id }) => selecting?.ids.includes(id) ?? false}
        columns={selecting ? [checkboxes(selecting), ...columns] : columns}
      />
    </div>
  );
}
