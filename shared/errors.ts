/** Every way in which a request can be refused. Scripts match on these: add, never rename. */
export type ErrorCode =
  | "BAD_USER_INPUT"
  | "UNKNOWN_INSTANCE"
  | "UNKNOWN_ALGORITHM"
  | "INVALID_TOUR"
  | "INVALID_FILE"
  | "LIMIT_EXCEEDED"
  | "NOT_FOUND"
  | "CONFLICT"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "CATALOG_MISSING"
  | "DOWNLOAD_FAILED"
  | "DATABASE_UNAVAILABLE"
  | "STARTUP_FAILED";

/** A refusal whose message names the cause and the remedy, and is safe to show to the user. */
export class ArpError extends Error {
  override readonly name = "ArpError";
  readonly code: ErrorCode;
  /** The input at fault, as a dotted path such as `algorithms.0.parameters.beta`. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, field?: string) {
    super(message);
    this.code = code;
    this.field = field;
  }
}

/** Places a refusal under `field`, for checks that do not know where their input came from. */
export function underField(field: string, error: unknown): unknown {
  if (!(error instanceof ArpError)) return error;
  return new ArpError(error.code, error.message, error.field ? `${field}.${error.field}` : field);
}

export function withField<T>(field: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw underField(field, error);
  }
}

/** Users' text for a message: quoted, with control characters escaped, and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses is an AggregateError with no message of its own.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
