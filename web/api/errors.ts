import { withoutFlags } from "../../shared/formats/reading.ts";

const UNREACHABLE = "UNREACHABLE";
const RAISE_LIMIT = "Ask its admin to raise the limit: in nginx, client_max_body_size.";

/** Why a request failed, in words for the user. */
export class ApiError extends Error {
  readonly code: string;
  /** The input at fault, as a dotted path. */
  readonly field: string | undefined;

  constructor(code: string, message: string, field?: string) {
    super(message);
    this.code = code;
    this.field = field;
  }
}

interface ErrorBody {
  readonly errors?: readonly { message: string; extensions?: { code?: unknown; field?: unknown } }[];
}

export function errorFromBody(body: ErrorBody): ApiError | undefined {
  const [error] = body.errors ?? [];
  if (!error) return undefined;
  const { code, field } = error.extensions ?? {};
  return new ApiError(
    String(code),
    withoutFlags(error.message),
    typeof field === "string" ? field : undefined,
  );
}

/** What a proxy means by a status. arplab's own refusals are JSON, and a proxy's error page is not. */
const PROXY_ERRORS: Partial<Record<number, readonly [code: string, message: string]>> = {
  413: ["LIMIT_EXCEEDED", `A proxy before the server refuses so large a request. ${RAISE_LIMIT}`],
  502: [
    UNREACHABLE,
    "A proxy answers, but the server behind it does not. Check that it is running, and try again.",
  ],
  504: [
    UNREACHABLE,
    "A proxy gave up waiting for the server, which may still be at work. Ask its admin to wait longer: in nginx, proxy_read_timeout.",
  ],
};

export function errorFromResponse(status: number, text: string): ApiError {
  try {
    const error = errorFromBody(JSON.parse(text) as ErrorBody);
    if (error) return error;
  } catch {
    // It is not arplab's answer.
  }
  const known = PROXY_ERRORS[status];
  if (known) return new ApiError(...known);
  if (status < 400 || status === 503) return networkError();
  return new ApiError(
    UNREACHABLE,
    `Something before the server, such as a proxy, answered with HTTP status ${status}.`,
  );
}

/** A proxy that refuses a large file may close the connection before the browser has read why. */
export function cutOffError(): ApiError {
  return new ApiError(
    UNREACHABLE,
    `The upload was cut off, though the server responds. A proxy may refuse so large a file. ${RAISE_LIMIT}`,
  );
}

export function networkError(): ApiError {
  return new ApiError(UNREACHABLE, "The server did not respond. Check that it is running, and try again.");
}

export function toApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : networkError();
}

/** Whether the same request may succeed a moment later. */
export function isRetryable({ code }: ApiError): boolean {
  return code === UNREACHABLE || code === "DATABASE_UNAVAILABLE";
}

/** Reads a typed number, or rejects it as the server would. With `wholeUpTo` it must fit a GraphQL `Int`. */
export function readNumber(field: string, text: string, wholeUpTo?: number): number {
  const value = text.trim() === "" ? NaN : Number(text);
  const fits =
    wholeUpTo === undefined
      ? Number.isFinite(value)
      : Number.isInteger(value) && Math.abs(value) <= wholeUpTo;
  if (fits) return value;
  const wanted = wholeUpTo === undefined ? "a number, such as 1.5" : "a whole number of up to nine digits";
  throw new ApiError("BAD_USER_INPUT", `Enter ${wanted}.`, field);
}
