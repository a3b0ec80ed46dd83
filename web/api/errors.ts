const UNREACHABLE = "UNREACHABLE";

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
  return new ApiError(String(code), error.message, typeof field === "string" ? field : undefined);
}

/** A proxy's error page is not JSON. */
export function errorFromText(text: string): ApiError {
  try {
    return errorFromBody(JSON.parse(text) as ErrorBody) ?? networkError();
  } catch {
    return networkError();
  }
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
