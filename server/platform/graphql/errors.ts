import { GraphQLError, type GraphQLFormattedError } from "graphql";
import { toPublicError } from "../public-error.ts";

/** The same over HTTP and WebSocket. Errors that GraphQL itself raises about a request pass as they are. */
export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  let cause = error;
  while (cause instanceof GraphQLError && cause.originalError) cause = cause.originalError;
  if (!(cause instanceof GraphQLError)) return { ...formatted, ...toPublicError(cause) };
  return { ...formatted, extensions: { code: "BAD_USER_INPUT", ...formatted.extensions } };
}
