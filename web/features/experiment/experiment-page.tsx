"use client";

import { useState, type ReactNode } from "react";
import { hasBudget, isPlanner } from "../../../shared/planner/info.ts";
import { pluralise, fixed, dateTime } from "../../ui/format.ts";
import { Notes, Page } from "../../ui/layout.tsx";
import { PagePlaceholder } from "../../ui/states.tsx";
import { Badge, isActive, StatusBadge } from "../../ui/status.tsx";
import { useUrl } from "../../ui/url.tsx";
import { Comparison } from "../comparison/comparison.tsx";
import { Tags } from "../experiments/tags.tsx";
import { ExperimentActions } from "./actions.tsx";
import { useLiveExperiment, type Experiment } from "./live-experiment.ts";
import { PlannerRuns } from "./planner-runs.tsx";
import { RunGrid } from "./run-grid.tsx";

function describe({
  id,
  instances,
  variants,
  repetitions,
  budget,
  seed,
  objective,
  owner,
  createdAt,
}: Experiment): string {
  const areDistinct = new Set(variants.map(({ algorithm }) => algorithm)).size === variants.length;
  const shape = [
    pluralise(instances.length, "instance"),
    pluralise(variants.length, areDistinct ? "algorithm" : "variant"),
  ];
  if (repetitions !== null) shape.push(pluralise(repetitions, "repetition"));

  return [
    `#${id}`,
    shape.join(" × "),
    budget !== null && variants.some(hasBudget) && `${fixed(budget)} evaluations`,
    seed !== null && `first seed ${seed}`,
    objective,
    `${dateTime(createdAt)}${owner ? ` by ${owner.name}` : ""}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function LiveExperiment({ id }: { id: string }): ReactNode {
  const { data, error } = useLiveExperiment(id);
  const experiment = data?.experiment;
  // One that is opened when it is complete starts with its answer. One that is watched keeps its layout to the end.
  const [runsFirst, setRunsFirst] = useState<boolean>();
  if (experiment && runsFirst === undefined) setRunsFirst(experiment.status !== "COMPLETED");
  if (!experiment)
    return (
      <PagePlaceholder
        noun="experiment"
        listHref="/experiments/"
        missing={experiment === null}
        error={error}
      />
    );
  const { name, status, notes, instances, variants } = experiment;
  const gridFirst = runsFirst || variants.some(isPlanner);
  return (
    <Page
      title={name}
      progress={isActive(status) ? experiment.progress : undefined}
      parent={{ href: "/experiments/", label: "All experiments" }}
      badge={
        <>
          <StatusBadge status={status} />
          {instances.some(({ synthetic }) => synthetic) && <Badge>Synthetic</Badge>}
          {experiment.archived && <Badge>Archived</Badge>}
          <Tags tags={experiment.tags} />
        </>
      }
      lead={describe(experiment)}
      actions={<ExperimentActions experiment={experiment} />}
    >
      <Notes text={notes} />
      {gridFirst && <RunGrid experiment={experiment} />}
      {variants.some(isPlanner) && <PlannerRuns experiment={experiment} />}
      {variants.some(hasBudget) && <Comparison experiments={id} />}
      {!gridFirst && <RunGrid experiment={experiment} />}
    </Page>
  );
}

export function ExperimentPage(): ReactNode {
  const id = useUrl().params.get("id") ?? "";
  return <LiveExperiment key={id} id={id} />;
}
