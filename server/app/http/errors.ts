import type { NextFunction, Request, Response } from "express";
import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { toPublicError, type PublicError } from "../../platform/public-error.ts";

const STATUS: Partial<Record<PublicError["extensions"]["code"], number>> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  INTERNAL_SERVER_ERROR: 500,
  DATABASE_UNAVAILABLE: 503,
};

export function httpStatus({ extensions: { code, field } }: PublicError): number {
  if (code === "LIMIT_EXCEEDED" && field === "token") return 429;
  if (code === "LIMIT_EXCEEDED" && (field === "body" || field === "file")) return 413;
  return STATUS[code] ?? 400;
}

/** Express and its body parser mark a client's fault with a status. */
function fromExpress(error: unknown): unknown {
  const { status = 500, limit, message } = error as { status?: number; limit?: number; message: string };
  if (limit)
    return new ArpError(
      "LIMIT_EXCEEDED",
      `The request is larger than the limit of ${formatCount(limit)} bytes. Send large files to /uploads or /imports.`,
      "body",
    );
  return status < 500 ? new ArpError("BAD_USER_INPUT", `The request cannot be read: ${message}.`) : error;
}

/** Every route refuses in GraphQL's shape, so that a client needs one way to read an error. */
export function sendError(error: unknown, _request: Request, response: Response, _next: NextFunction): void {
  const refusal = toPublicError(fromExpress(error));
  if (response.headersSent) return void response.destroy();
  if (refusal.extensions.code === "UNAUTHENTICATED") response.set("WWW-Authenticate", "Bearer");
  response
    .status(httpStatus(refusal))
    .type("json")
    .json({ errors: [refusal] });
}
