import { randomUUID } from "node:crypto";
import { ArpError, type ErrorCode } from "../../shared/errors.ts";
import { isConnectionError } from "./database/connection.ts";
import { log } from "./log.ts";

export interface PublicError {
  readonly message: string;
  readonly extensions: { readonly code: ErrorCode | "INTERNAL_SERVER_ERROR"; readonly field?: string };
}

/** What a client may know of an error. One that is not a refusal is logged, under an id that the client is given. */
export function toPublicError(error: unknown): PublicError {
  if (error instanceof ArpError)
    return { message: error.message, extensions: { code: error.code, field: error.field } };
  if (isConnectionError(error)) {
    const message = "The server cannot reach its database. Try again in a moment.";
    return { message, extensions: { code: "DATABASE_UNAVAILABLE" } };
  }
  const id = randomUUID().slice(0, 8);
  log.error({ id, error }, "a request failed");
  return {
    message: `Something went wrong. The server's log has the cause under the id ${id}.`,
    extensions: { code: "INTERNAL_SERVER_ERROR" },
  };
}
