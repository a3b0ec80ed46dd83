"use client";

import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { SearchField } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { Card, Page, Panel } from "../../ui/layout.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { ExperimentTable } from "../experiments/experiment-table.tsx";
import { LISTED, type ListedExperiment } from "../experiments/listed.ts";
import { useChosenExperiments } from "./chosen-experiments.ts";
import { Comparison } from "./comparison.tsx";
import { DEFAULT_VIEW } from "./view.ts";

const CHOICES = graphql(
  `
    query CompareChoices($search: String) {
      experiments(first: 8, filter: { search: $search, archived: false }) {
        totalCount
        nodes {
          ...ListedExperiment
        }
      }
      reports(first: 0) {
        totalCount
      }
    }
  `,
  [LISTED],
);

export function ComparePage(): ReactNode {
  const { params, setParams } = useUrl();
  const { canWrite } = useViewer();
  const ids = params.getAll("id");
  const search = params.get("search");
  const result = useQuery(CHOICES, { search });
  const { totalCount = 0, nodes = [] } = result.data?.experiments ?? {};
  const known = [...(useChosenExperiments(ids).data ?? []), ...nodes];
  const chosen = ids.flatMap((id) => known.find((one) => one.id === id) ?? []);
  // Once there is something to compare, the room goes to that.
  const isOffering = search !== null || ids.length < 2;
  const offered = isOffering ? nodes.filter(({ id }) => !ids.includes(id)) : [];
  const selecting = {
    ids,
    onChange: ({ id }: ListedExperiment, on: boolean) =>
      setParams({ ...DEFAULT_VIEW, id: on ? [...ids, id] : ids.filter((other) => other !== id) }),
    isBarred: ({ objective }: ListedExperiment) => chosen.some((one) => one.objective !== objective),
  };
  const reports = result.data?.reports.totalCount ?? 0;
  const more =
    totalCount > nodes.length &&
    `The newest ${nodes.length} of ${fixed(totalCount)} are offered. Search for the others.`;
  return (
    <Page
      title="Compare"
      lead="Put experiments and imported runs side by side. Runs with the same settings are pooled, and each seed counts once."
      actions={
        <>
          {reports > 0 && <ButtonLink href="/reports/">Saved reports ({fixed(reports)})</ButtonLink>}
          {canWrite && <ButtonLink href="/import/">Import runs</ButtonLink>}
        </>
      }
    >
      <Card
        title="Experiments"
        hint={`${ids.length} selected. They must have the same objective.`}
        actions={
          <SearchField
            inline
            label="Search to add"
            placeholder="Search to add"
            value={search ?? ""}
            onChange={(text) => setParams({ search: text })}
          />
        }
        note={
          isOffering &&
          (search !== null && totalCount === 0 && chosen.length > 0 ? "No experiment matches." : more)
        }
      >
        <Loaded result={result}>
          {() =>
            chosen.length + offered.length > 0 ? (
              <ExperimentTable experiments={[...chosen, ...offered]} selecting={selecting} />
            ) : (
              <Empty title={search ? "No experiment matches" : "There is nothing to compare yet"} />
            )
          }
        </Loaded>
      </Card>
      {ids.length > 0 ? (
        <Comparison experiments={ids.join()} />
      ) : (
        <Panel>
          <Empty title="Select one or more experiments">
            Their tables, box plots, convergence, ECDF and ranks appear here.
          </Empty>
        </Panel>
      )}
    </Page>
  );
}
