"use client";

import type { ReactNode } from "react";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Card, Page, Panel, Split } from "../../ui/layout.tsx";
import { Loaded } from "../../ui/states.tsx";
import { useViewer } from "../access/viewer.tsx";
import { ExperimentTable } from "../experiments/experiment-table.tsx";
import { BestTours } from "./best-tours.tsx";
import { OVERVIEW } from "./overview.ts";
import { Running, Workers } from "./running.tsx";
import { Welcome } from "./welcome.tsx";

export function HomePage(): ReactNode {
  const result = useQuery(OVERVIEW, {});
  const { canWrite } = useViewer();
  const { data } = result;
  if (data?.all.totalCount === 0 && data.workload.totalCount === 0) return <Welcome />;
  const actions = canWrite && (
    <>
      <ButtonLink href="/reproduce/">Reproduce the paper</ButtonLink>
      <ButtonLink href="/experiments/new/" tone="primary" icon="plus">
        New experiment
      </ButtonLink>
    </>
  );
  return (
    <Page title="Overview" lead="What is running, and the best that has been found." actions={actions}>
      {data ? (
        <>
          <Split>
            <Running workload={data.workload} external={data.external} />
            <Workers workers={data.workers} />
          </Split>
          <Split>
            <Card
              title="Recent experiments"
              actions={
                <ButtonLink tone="quiet" href="/experiments/">
                  All experiments
                </ButtonLink>
              }
            >
              <ExperimentTable brief experiments={data.recent.nodes} />
            </Card>
            <BestTours instances={data.instances.nodes} />
          </Split>
        </>
      ) : (
        <Panel>
          <Loaded result={result}>{() => null}</Loaded>
        </Panel>
      )}
    </Page>
  );
}
