"use client";

import type { ReactNode } from "react";
import { legCount } from "../../../shared/problem/designed-mission.ts";
import { graphql } from "../../api/graphql.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { dateTime } from "../../ui/format.ts";
import { Page, Panel, Split, Stack } from "../../ui/layout.tsx";
import { Link } from "../../ui/link.tsx";
import { PagePlaceholder, Notice } from "../../ui/states.tsx";
import { Badge, isActive, StatusBadge } from "../../ui/status.tsx";
import { experimentHref, instanceHref, numberIn, useUrl } from "../../ui/url.tsx";
import { GEOMETRY } from "../../api/geometry.ts";
import { Sky } from "../sky/sky.tsx";
import { RunActions } from "./actions.tsx";
import { RunConvergence } from "./convergence.tsx";
import { LegTable } from "./leg-table.tsx";
import { useItinerary, useLiveRun, type Run } from "./live-run.ts";
import { OrbitWarnings } from "./orbit-warnings.tsx";
import { Porkchop } from "./porkchop.tsx";
import { RunError } from "./run-error.tsx";
import { RunLog } from "./run-log.tsx";
import { RunStats } from "./run-stats.tsx";

const RUN_GEOMETRY = graphql(
  `
    query RunGeometry($id: ID!) {
      run(id: $id) {
        instance {
          ...Geometry
        }
      }
    }
  `,
  [GEOMETRY],
);

function describe({
  seed,
  objective,
  variant,
  experiment,
  finishedAt,
  programVersion,
  work,
  attempt,
}: Run): string {
  return [
    `seed ${seed}`,
    objective,
    ...Object.entries(variant.parameters).map(([name, value]) => `${name} ${value}`),
    work !== null && !("work" in variant.parameters) && `work ${work}`,
    attempt > 1 && `attempt ${attempt}`,
    variant.source ? `imported from ${variant.source}` : experiment.owner && `by ${experiment.owner.name}`,
    programVersion && `arplab ${programVersion}`,
    finishedAt && dateTime(finishedAt),
  ]
    .filter(Boolean)
    .join(" · ");
}

function LiveRun({ id }: { id: string }): ReactNode {
  const { params } = useUrl();
  const { data, error } = useLiveRun(id);
  const geometry = useQuery(RUN_GEOMETRY, { id }, ONCE);
  const run = data?.run;
  const instance = geometry.data?.run?.instance;
  const itinerary = useItinerary(instance, run);
  if (!run || !instance)
    return (
      <PagePlaceholder noun="run" listHref="/runs/" missing={run === null} error={error ?? geometry.error} />
    );

  const leg =
    Math.round(numberIn(params.get("leg"), 1, legCount(instance.mission, instance.asteroids.length)) ?? 1) -
    1;
  const tour = String(run.bestTour?.join(" "));
  const badges = (
    <>
      <StatusBadge status={run.status} />
      {run.proved && <Badge tone="good">Proved optimal</Badge>}
      {run.finalOnly && <Badge>Final result only</Badge>}
      {run.objective === "free-timing" && <Badge tone="warn">Free timing</Badge>}
      {run.instance.synthetic && <Badge>Synthetic</Badge>}
    </>
  );
  return (
    <Page
      title={`${run.variant.label} on ${instance.name}`}
      parent={{ href: experimentHref(run.experiment.id), label: run.experiment.name }}
      badge={badges}
      lead={
        <>
          Run {id} on <Link href={instanceHref(instance.name)}>{instance.name}</Link> · {describe(run)}
        </>
      }
      actions={<RunActions run={run} />}
    >
      {run.error && <RunError error={run.error} failed={run.status === "FAILED"} />}
      {run.bestTour && !run.legs && !isActive(run.status) && (
        <Notice tone="warn">
          arplab could not reproduce this run&apos;s best value from its tour, so there is no trajectory to
          show.
        </Notice>
      )}
      <Panel>
        <RunStats run={run} itinerary={itinerary} />
      </Panel>
      {itinerary?.stops && <OrbitWarnings instance={instance} itinerary={itinerary} tour={tour} />}
      <Split>
        <Sky instance={instance} itinerary={itinerary} chosenLeg={leg} />
        <Stack>
          <RunConvergence run={run} />
          <Porkchop
            instance={instance}
            itinerary={itinerary}
            from={leg === 0 ? undefined : run.bestTour?.[leg - 1]}
            to={run.bestTour?.[leg]}
            leg={leg}
          />
        </Stack>
      </Split>
      {itinerary && <LegTable itinerary={itinerary} chosenLeg={leg} tour={tour} />}
      {run.experiment.kind === "EXTERNAL" && <RunLog id={id} />}
    </Page>
  );
}

export function RunPage(): ReactNode {
  const id = useUrl().params.get("id") ?? "";
  return <LiveRun key={id} id={id} />;
}
