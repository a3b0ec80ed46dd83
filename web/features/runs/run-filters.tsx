import type { VariablesOf } from "gql.tada";
import type { ReactNode } from "react";
import { graphql } from "../../api/graphql.ts";
import { ONCE, useQuery } from "../../api/use-query.ts";
import { Filters, Select, type Options } from "../../ui/field.tsx";
import { STATUS_OPTIONS, STATUSES } from "../../ui/status.tsx";
import { oneOf, useUrl } from "../../ui/url.tsx";
import { RUN_OBJECTIVES, type RUNS } from "./run-columns.tsx";

const CHOICES = graphql(`
  query RunFilterChoices($experiment: ID!, $hasExperiment: Boolean!) {
    algorithms {
      id
      name
    }
    algorithmNames
    experiments(first: 200, filter: { archived: false }) {
      nodes {
        id
        name
      }
    }
    instances(first: 500, filter: { hasRuns: true }) {
      nodes {
        name
      }
    }
    experiment(id: $experiment) @include(if: $hasExperiment) {
      variants {
        id
        label
      }
    }
  }
`);

export function readRunFilter(params: URLSearchParams): VariablesOf<typeof RUNS>["filter"] {
  const origin = params.get("origin");
  return {
    experiment: params.get("experiment"),
    variant: params.get("variant"),
    instance: params.get("instance"),
    algorithm: params.get("algorithm"),
    objective: params.get("objective"),
    status: oneOf(params.get("status"), STATUSES),
    imported: origin ? origin === "imported" : null,
  };
}

export function RunFilters(): ReactNode {
  const { params, setParams } = useUrl();
  const experiment = params.get("experiment");
  const { data } = useQuery(
    CHOICES,
    { experiment: experiment ?? "", hasExperiment: Boolean(experiment) },
    ONCE,
  );
  const select = (name: string, label: string, options: Options<string> = []): ReactNode => {
    const value = params.get(name) ?? "";
    // A filter that is in force must show, even if the list does not hold it.
    const unlisted: Options<string> =
      value && !options.some(([option]) => option === value) ? [[value, value]] : [];
    const change = (next: string): void =>
      setParams({ [name]: next, after: null, ...(name === "experiment" && { variant: null }) });
    return (
      <Select
        label={label}
        options={[["", "Any"], ...unlisted, ...options]}
        value={value}
        onChange={change}
      />
    );
  };
  return (
    <Filters>
      {select(
        "experiment",
        "Experiment",
        data?.experiments.nodes.map(({ id, name }) => [id, `${name} (#${id})`]),
      )}
      {experiment &&
        select(
          "variant",
          "Variant",
          data?.experiment?.variants.map(({ id, label }) => [id, label]),
        )}
      {select(
        "instance",
        "Instance",
        data?.instances.nodes.map(({ name }) => [name, name]),
      )}
      {select(
        "algorithm",
        "Algorithm",
        data?.algorithmNames.map((own) => [own, data.algorithms.find(({ id }) => id === own)?.name ?? own]),
      )}
      {select("status", "Status", STATUS_OPTIONS)}
      {select(
        "objective",
        "Objective",
        RUN_OBJECTIVES.map((name) => [name, name]),
      )}
      {select("origin", "Origin", [
        ["here", "Run here"],
        ["imported", "Imported"],
      ])}
    </Filters>
  );
}
