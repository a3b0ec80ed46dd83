import { useMemo, type ReactNode } from "react";
import { modelNote } from "../../../shared/design/advice.ts";
import { describeEpochs, visitedTargets } from "../../../shared/design/visited-targets.ts";
import { itinerary } from "../../../shared/itinerary/itinerary.ts";
import { DEMO_CATALOG_NAME } from "../../../shared/problem/demo-catalog.ts";
import { mutate } from "../../api/client.ts";
import { useAction } from "../../api/use-action.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { useSubscription } from "../../api/use-subscription.ts";
import { Button, ButtonLink } from "../../ui/button.tsx";
import { FieldError } from "../../ui/field.tsx";
import { duration, fixed } from "../../ui/format.ts";
import { Page, Panel, Split, Stack } from "../../ui/layout.tsx";
import { Loading, Notice, PagePlaceholder } from "../../ui/states.tsx";
import { Badge, isActive, Progress, Stats, StatusBadge } from "../../ui/status.tsx";
import { href, numberIn, runHref, useUrl } from "../../ui/url.tsx";
import { MissionFacts } from "../instance/elements.tsx";
import { RunDownloads } from "../run/actions.tsx";
import { LegTable } from "../run/leg-table.tsx";
import { NoticeList } from "../run/orbit-warnings.tsx";
import { Porkchop } from "../run/porkchop.tsx";
import { HeadlineStats } from "../run/run-stats.tsx";
import { Sky } from "../sky/sky.tsx";
import { MISSION_LABELS } from "./draft.ts";
import { DESIGN, DESIGN_UPDATED, STOP_DESIGN, type Design, type DesignedTour } from "./operations.ts";
import { RankingTable } from "./ranking-table.tsx";
import { ShorterFlights } from "./shorter-flights.tsx";
import { TargetTable } from "./target-table.tsx";
import { TourTable } from "./tour-table.tsx";

const VIEW_PARAMS = {
  id: null,
  tour: null,
  leg: null,
  day: null,
  camera: null,
  layer: null,
  sort: null,
  order: null,
};

export function LiveDesign({ id }: { id: string }): ReactNode {
  const { params } = useUrl();
  const first = useQuery(DESIGN, { id }, ONCE);
  const live = useSubscription(DESIGN_UPDATED, { id });
  const action = useAction();
  const { data, error } = live.data || live.error ? live : first;
  const design = data?.design;
  if (!design)
    return <PagePlaceholder noun="design" listHref="/design/" missing={design === null} error={error} />;

  const { name, status, tours, seed, work, seconds } = design;
  const chosen = Math.round(numberIn(params.get("tour"), 1, tours.length || 1) ?? 1) - 1;
  const tour = tours.at(chosen);
  const epochs = tour ? `, ${describeEpochs(visitedTargets(tour))}` : "";
  const actions = (
    <>
      <FieldError>{action.error?.message}</FieldError>
      <ButtonLink href={href("/design/", { ...Object.fromEntries(params), ...VIEW_PARAMS })}>
        {params.has("source") ? "Change the settings" : "New design"}
      </ButtonLink>
      {tour?.run && <ButtonLink href={runHref(tour.run.id)}>Open the run</ButtonLink>}
      {tour?.run && <RunDownloads id={tour.run.id} />}
      {isActive(status) && design.canManage && (
        <Button
          tone="danger"
          busy={action.busy}
          onClick={() => action.run(() => mutate(STOP_DESIGN, { id }))}
        >
          Stop
        </Button>
      )}
    </>
  );
  return (
    <Page
      title={name}
      parent={{ href: "/design/", label: "All designs" }}
      badge={
        <>
          <StatusBadge status={status} />
          {design.catalogName === DEMO_CATALOG_NAME && <Badge>Synthetic</Badge>}
        </>
      }
      lead={`From ${design.catalogName ?? design.fileName ?? "an uploaded file"}${epochs} · seed ${seed} · work ${work} · ${duration(seconds)}`}
      actions={actions}
    >
      {design.error && <Notice tone="bad">{design.error}</Notice>}
      {tour ? (
        <TourView design={design} tour={tour} chosen={chosen} />
      ) : (
        isActive(status) && (
          <Panel>
            <Notice>{status === "QUEUED" ? "Waiting for a worker." : "Looking for a first tour."}</Notice>
            <Loading />
          </Panel>
        )
      )}
      {!tour && status === "CANCELLED" && (
        <Notice tone="warn">It was stopped before it had found a tour.</Notice>
      )}
    </Page>
  );
}

function describeLooserLimit({ setting, limit, deltaVKmPerS }: DesignedTour["looserLimits"][number]): string {
  const label = MISSION_LABELS[setting as keyof typeof MISSION_LABELS];
  return `With “${label}” at ${limit}, these targets take ${fixed(deltaVKmPerS, 2)} km/s or less.`;
}

function TourView({
  design,
  tour,
  chosen,
}: {
  design: Design;
  tour: DesignedTour;
  chosen: number;
}): ReactNode {
  const { params } = useUrl();
  // Each update brings new objects, and the pictures must be drawn again only for a new tour.
  const text = JSON.stringify([design.mission, { ...tour, run: null }]);
  const [instance, flown] = useMemo(() => {
    const [mission, solution] = JSON.parse(text) as [Design["mission"], DesignedTour];
    const own = { name: "", asteroids: solution.asteroids, mission };
    return [own, itinerary(own, solution)] as const;
  }, [text]);
  const leg = Math.round(numberIn(params.get("leg"), 1, tour.legs.length) ?? 1) - 1;
  const isRanking = tour.tour.length === 1;
  const active = isActive(design.status);
  return (
    <>
      <Panel>
        <Stats>
          <HeadlineStats itinerary={flown} />
        </Stats>
        <Progress label="Progress of the design" share={design.progress} still={!active} />
      </Panel>
      <NoticeList tone="warn" lines={active ? [] : tour.warnings} />
      <NoticeList lines={[...design.notes, ...tour.looserLimits.map(describeLooserLimit)]} />
      {isRanking && <RankingTable design={design} chosen={chosen} />}
      <Split>
        <Sky instance={instance} itinerary={flown} chosenLeg={leg} />
        <Stack>
          <Porkchop
            instance={instance}
            itinerary={flown}
            from={leg === 0 ? undefined : tour.tour[leg - 1]}
            to={tour.tour[leg]}
            leg={leg}
          />
          <MissionFacts instance={instance} />
        </Stack>
      </Split>
      {!isRanking && <TourTable tours={design.tours} chosen={chosen} note={modelNote(design.mission)} />}
      <ShorterFlights best={design.tours[0]} />
      <TargetTable tour={tour} />
      <LegTable itinerary={flown} chosenLeg={leg} tour={tour.tour.join(" ")} />
    </>
  );
}
