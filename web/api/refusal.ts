const UNREACHABLE = "UNREACHABLE";

/** Why a request failed, in words for the user. */
export class Refusal extends Error {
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

export function refusalIn(body: ErrorBody): Refusal | undefined {
  const [error] = body.errors ?? [];
  if (!error) return undefined;
  const { code, field } = error.extensions ?? {};
  return new Refusal(String(code), error.message, typeof field === "string" ? field : undefined);
}

/** A proxy's error page is not JSON. */
export function refusalInText(text: string): Refusal {
  try {
    return refusalIn(JSON.parse(text) as ErrorBody) ?? unreachable();
  } catch {
    return unreachable();
  }
}

export function unreachable(): Refusal {
  return new Refusal(UNREACHABLE, "The server did not answer. Check that it is running, and try again.");
}

export function toRefusal(error: unknown): Refusal {
  return error instanceof Refusal ? error : unreachable();
}

/** Whether the same request may succeed a moment later. */
export function isPassing({ code }: Refusal): boolean {
  return code === UNREACHABLE || code === "DATABASE_UNAVAILABLE";
}

/** Reads a typed number, or refuses it as the server would. With `wholeUpTo` it must fit a GraphQL `Int`. */
export function readNumber(field: string, text: string, wholeUpTo?: number): number {
  const value = text.trim() === "" ? NaN : Number(text);
  const fits =
    wholeUpTo === undefined
      ? Number.isFinite(value)
      : Number.isInteger(value) && Math.abs(value) <= wholeUpTo;
  if (fits) return value;
  const wanted =
    wholeUpTo === undefined ? "a number, with a point for decimals" : "a whole number of up to nine digits";
  throw new Refusal("BAD_USER_INPUT", `Give ${wanted}.`, field);
}
