"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { isDesigned } from "../../../shared/problem/designed-mission.ts";
import { mutate } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { ConfirmButton } from "../../ui/dialog.tsx";
import { pluralise, fixed } from "../../ui/format.ts";
import { Page, Panel, Split, Stack } from "../../ui/layout.tsx";
import { PagePlaceholder } from "../../ui/states.tsx";
import { Badge } from "../../ui/status.tsx";
import { href, useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { INSTANCE_KINDS } from "../instances/kinds.ts";
import { CatalogOffer, DOWNLOADS } from "../paper/downloads.tsx";
import { useItinerary, useLiveRun } from "../run/live-run.ts";
import { Sky } from "../sky/sky.tsx";
import { Elements, MissionFacts } from "./elements.tsx";
import { GEOMETRY } from "../../api/geometry.ts";
import { Leaderboard } from "./leaderboard.tsx";
import { PlanForm, PlanResult } from "./plan.tsx";
import { RepeatNotice } from "./repeat-notice.tsx";

const INSTANCE = graphql(
  `
    query Instance($name: String!) {
      instance(name: $name) {
        ...Geometry
        kind
        size
        distinctAsteroids
        paperBest
        canManage
        owner {
          name
        }
      }
    }
  `,
  [GEOMETRY],
);
const DELETE = graphql(`
  mutation DeleteInstance($name: String!) {
    deleteInstance(name: $name)
  }
`);

const PARENT = { href: "/instances/", label: "All instances" };

function OneInstance({ name }: { name: string }): ReactNode {
  const { params } = useUrl();
  const { canWrite } = useViewer();
  const router = useRouter();
  const downloads = useQuery(DOWNLOADS, {}).data?.downloads;
  const { data, error } = useQuery(
    INSTANCE,
    { name },
    downloads?.catalogReady === false ? "no catalogue" : ONCE,
  );
  const instance = data?.instance;
  const plan = useLiveRun(params.get("plan")).data?.run;
  const itinerary = useItinerary(instance, plan);
  if (error?.code === "CATALOG_MISSING" && downloads?.catalogReady === false) {
    return (
      <Page title={name} parent={PARENT}>
        <Panel>
          <CatalogOffer downloads={downloads} />
        </Panel>
      </Page>
    );
  }
  if (!instance)
    return (
      <PagePlaceholder noun="instance" listHref={PARENT.href} missing={instance === null} error={error} />
    );

  const { kind, size, distinctAsteroids, paperBest, owner, canManage } = instance;
  const designed = isDesigned(instance.mission);
  const lead = [
    pluralise(size, "asteroid"),
    distinctAsteroids < size && `${fixed(distinctAsteroids)} of them distinct`,
    paperBest !== null && `the paper's best is ${fixed(paperBest, 1)} km/s`,
    owner && `added by ${owner.name}`,
  ];
  const actions = (
    <>
      <ButtonLink href={href("/runs/", { instance: name, sort: "BEST_VALUE" })}>List runs</ButtonLink>
      {canWrite && !designed && (
        <ButtonLink href={href("/experiments/new/", { instance: name })}>New experiment</ButtonLink>
      )}
      {canManage && kind === "LIST" && (
        <ConfirmButton
          label="Delete"
          title="Delete this instance?"
          verb="Delete permanently"
          onConfirm={() => mutate(DELETE, { name }).then(() => router.replace(PARENT.href))}
        >
          <p>
            <strong>{name}</strong> will be deleted for everyone. An instance with runs cannot be deleted.
          </p>
        </ConfirmButton>
      )}
    </>
  );
  return (
    <Page
      title={name}
      parent={PARENT}
      badge={<Badge>{INSTANCE_KINDS[kind]}</Badge>}
      lead={lead.filter(Boolean).join(" · ")}
      actions={actions}
    >
      <RepeatNotice instance={instance} />
      <Split>
        <Sky instance={instance} itinerary={itinerary} />
        <Stack>
          {canWrite && (
            <PlanForm
              name={name}
              size={size}
              designed={designed}
              ownList={kind === "LIST" || kind === "CATALOG"}
            />
          )}
          {plan?.instance.name === name ? (
            <PlanResult run={plan} itinerary={itinerary} />
          ) : (
            <MissionFacts instance={instance} />
          )}
        </Stack>
      </Split>
      <Leaderboard name={name} />
      <Elements asteroids={instance.asteroids} />
    </Page>
  );
}

export function InstancePage(): ReactNode {
  const name = useUrl().params.get("name") ?? "";
  return <OneInstance key={name} name={name} />;
}
