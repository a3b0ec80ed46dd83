"use client";

import { useState, type ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { useQuery } from "../../api/use-query.ts";
import { ButtonLink } from "../../ui/button.tsx";
import { Filters, SearchField, Select } from "../../ui/field.tsx";
import { fixed } from "../../ui/format.ts";
import { Page, Panel } from "../../ui/layout.tsx";
import { Listing } from "../../ui/listing.tsx";
import { Loaded } from "../../ui/states.tsx";
import { STATUS_OPTIONS, STATUSES } from "../../ui/status.tsx";
import { pageVariables, useSorting } from "../../ui/table.tsx";
import { oneOf, useUrl } from "../../ui/url.tsx";
import { useViewer } from "../access/viewer.tsx";
import { ExperimentTable } from "./experiment-table.tsx";
import { LISTED, type ListedExperiment } from "./listed.ts";
import { Selection } from "./selection.tsx";
import { KIND_NAMES } from "./summary.ts";

const EXPERIMENTS = graphql(
  `
    query Experiments(
      $filter: ExperimentFilter
      $first: Int
      $after: String
      $orderBy: ExperimentOrder
      $descending: Boolean
    ) {
      experiments(filter: $filter, orderBy: $orderBy, descending: $descending, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...ListedExperiment
        }
      }
      archive: experiments(first: 0, filter: { archived: true }) {
        totalCount
      }
      tags {
        name
      }
      members {
        name
      }
    }
  `,
  [LISTED],
);

const KINDS = Object.keys(KIND_NAMES) as ListedExperiment["kind"][];
const ARCHIVE = [
  ["", "Hidden"],
  ["shown", "Shown"],
  ["only", "Only"],
] as const;

export function ExperimentsPage(): ReactNode {
  const { params, setParams } = useUrl();
  const { canWrite, name: member } = useViewer();
  const filter = {
    search: params.get("search"),
    status: oneOf(params.get("status"), STATUSES),
    kind: oneOf(params.get("kind"), KINDS),
    owner: params.get("owner"),
    tag: params.get("tag"),
  };
  const archive = oneOf(params.get("archive"), ["shown", "only"]);
  const archived = archive === "shown" ? null : archive === "only";
  const { sortBy, ...order } = useSorting(["ID", "NAME", "OWNER", "BUDGET"]);
  const [picked, setPicked] = useState<ListedExperiment[]>([]);
  const unselect = (ids: readonly string[]): void =>
    setPicked((all) => all.filter(({ id }) => !ids.includes(id)));
  const result = useQuery(EXPERIMENTS, {
    filter: { ...filter, archived },
    ...order,
    ...pageVariables(params),
  });
  const selected = picked.map((one) => result.data?.experiments.nodes.find(({ id }) => id === one.id) ?? one);
  const selecting = {
    ids: selected.map(({ id }) => id),
    onChange: (one: ListedExperiment, on: boolean) => (on ? setPicked([...picked, one]) : unselect([one.id])),
  };
  const tags = [...new Set([...(result.data?.tags.map(({ name }) => name) ?? []), filter.tag ?? []].flat())];
  const inArchive = result.data?.archive.totalCount ?? 0;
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
      lead="Everything that was run, planned or imported. A lower result is better, but only on the same instances, budget and setting."
      actions={actions}
    >
      <Panel>
        <Filters>
          <SearchField label="Search" placeholder="Words, or temp=5" {...bind("search")} />
          {tags.length > 0 && (
            <Select
              label="Tag"
              options={[["", "Any"], ...tags.map((tag) => [tag, tag] as const)]}
              {...bind("tag")}
            />
          )}
          <Select label="Status" options={[["", "Any"], ...STATUS_OPTIONS]} {...bind("status")} />
          <Select label="Kind" options={[["", "Any"], ...Object.entries(KIND_NAMES)]} {...bind("kind")} />
          {member && <Select label="Owner" options={[["", "Anyone"], ...owners]} {...bind("owner")} />}
          {(inArchive > 0 || archive) && (
            <Select
              label={`Archived (${fixed(inArchive)})`}
              options={ARCHIVE}
              value={archive ?? ""}
              onChange={(value) => setParams({ archive: value, after: null })}
            />
          )}
        </Filters>
        {(selected.length > 0 || Boolean(result.data?.experiments.totalCount)) && (
          <Selection selected={selected} unselect={unselect} />
        )}
        <Loaded result={result}>
          {({ experiments }) => (
            <Listing
              page={experiments}
              noun="experiment"
              advice={
                inArchive > 0
                  ? "All that there are have been archived."
                  : "An experiment runs algorithms on instances, and compares them."
              }
            >
              <ExperimentTable experiments={experiments.nodes} selecting={selecting} sortBy={sortBy} />
            </Listing>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
