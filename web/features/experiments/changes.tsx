// What the list and an experiment's page both do to experiments.
import type { ReactNode } from "react";
import { query } from "../../api/client.ts";
import { graphql } from "../../api/graphql.ts";
import { useLoader } from "../../api/use-query.ts";
import { Notice } from "../../ui/states.tsx";
import { firstOf } from "./describe.ts";

export const UPDATE = graphql(`
  mutation UpdateExperiment($id: ID!, $input: UpdateExperimentInput!) {
    updateExperiment(id: $id, input: $input) {
      id
    }
  }
`);
export const DELETE = graphql(`
  mutation DeleteExperiment($id: ID!) {
    deleteExperiment(id: $id)
  }
`);
const DEPENDANTS = graphql(`
  query Dependants($id: ID!) {
    experiment(id: $id) {
      comparedBy {
        id
        name
      }
      reports {
        name
      }
    }
  }
`);

async function load(ids: readonly string[]): Promise<string[]> {
  const names = [];
  for (const id of ids) {
    const { comparedBy = [], reports = [] } = (await query(DEPENDANTS, { id })).experiment ?? {};
    names.push(
      ...comparedBy.filter((other) => !ids.includes(other.id)).map((other) => `${other.name} (#${other.id})`),
      ...reports.map(({ name }) => `the report ${name}`),
    );
  }
  return [...new Set(names)];
}

/** Who would lose runs if these experiments were deleted. */
export function Dependants({ ids }: { ids: readonly string[] }): ReactNode {
  const names = useLoader(load, ids).data ?? [];
  if (names.length === 0) return null;
  return (
    <Notice tone="warn">
      These compare with the runs, and would lose them: {firstOf(names, 10)}. Archiving loses nothing.
    </Notice>
  );
}
