import { execute, parse } from "graphql";
import type { Context } from "../../../platform/graphql/context.ts";
import { formatError } from "../../../platform/graphql/errors.ts";
import { createSchema } from "../../schema.ts";
import type { Response } from "./client.ts";

const schema = createSchema();

/** Answers as a server would, so that a command sees the same values and errors from both. */
export async function executeHere(operation: string, variables: object, context: Context): Promise<Response> {
  const { data, errors } = await execute({
    schema,
    document: parse(operation),
    variableValues: { ...variables },
    contextValue: context,
  });
  const answer = { data, errors: errors?.map((error) => formatError(error.toJSON(), error)) };
  return JSON.parse(JSON.stringify(answer)) as Response;
}
