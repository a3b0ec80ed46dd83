import { initGraphQLTada } from "gql.tada";
import type { introspection } from "../graphql-env.d.ts";

/** Parses an operation, and types its variables and result from schema.graphql. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; DateTimeISO: string; JSONObject: Record<string, number | number[]> };
}>();

export type Enum<
  Name extends "Status" | "Role" | "PlanMode" | "TableKind" | "TableFormat" | "RunSort" | "ExperimentOrder",
> = ReturnType<typeof graphql.scalar<Name>>;
