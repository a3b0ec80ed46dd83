"use client";

import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Filters, SearchField, Select } from "../../ui/field.tsx";
import { Page, Panel } from "../../ui/layout.tsx";
import { Listing } from "../../ui/listing.tsx";
import { Loaded } from "../../ui/states.tsx";
import { STATUS_OPTIONS, STATUSES } from "../../ui/status.tsx";
import { pageVariables } from "../../ui/table.tsx";
import { oneOf, useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { ExperimentTable } from "./experiment-table.tsx";
import { EXPERIMENT_SUMMARY, KIND_NAMES, type ExperimentSummary } from "./summary.ts";

const EXPERIMENTS = graphql(
  `
    query Experiments($filter: ExperimentFilter, $first: Int, $after: String) {
      experiments(filter: $filter, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...ExperimentSummary
        }
      }
      members {
        name
      }
    }
  `,
  [EXPERIMENT_SUMMARY],
);

const KINDS = Object.keys(KIND_NAMES) as ExperimentSummary["kind"][];

export function ExperimentsPage(): ReactNode {
  const { params, setParams } = useUrl();
  const { canWrite, name: member } = useViewer();
  const filter = {
    search: params.get("search"),
    status: oneOf(params.get("status"), STATUSES),
    kind: oneOf(params.get("kind"), KINDS),
    owner: params.get("owner"),
  };
  const result = useQuery(EXPERIMENTS, { filter, ...pageVariables(params) });
  const bind = (name: keyof typeof filter): { value: string; onChange: (value: string) => void } => ({
    value: filter[name] ?? "",
    onChange: (value) => setParams({ [name]: value, after: null }),
  });
  const owners = result.data?.members.map(({ name }) => [name, name] as const) ?? [];
  const actions = canWrite && (
    <>
      <ButtonLink href="/import/">Import runs</ButtonLink>
      <ButtonLink href="/experiments/new/" tone="primary" icon="plus">
        New experiment
      </ButtonLink>
    </>
  );
  return (
    <Page
      title="Experiments"
      lead="Everything that was run, planned or imported, newest first."
      actions={actions}
    >
      <Panel>
        <Filters>
          <SearchField label="Name" placeholder="Search" {...bind("search")} />
          <Select label="Status" options={[["", "Any"], ...STATUS_OPTIONS]} {...bind("status")} />
          <Select label="Kind" options={[["", "Any"], ...Object.entries(KIND_NAMES)]} {...bind("kind")} />
          {member && <Select label="Owner" options={[["", "Anyone"], ...owners]} {...bind("owner")} />}
        </Filters>
        <Loaded result={result}>
          {({ experiments }) => (
            <Listing
              page={experiments}
              noun="experiment"
              advice="An experiment runs algorithms on instances, and compares them."
            >
              <ExperimentTable experiments={experiments.nodes} />
            </Listing>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
