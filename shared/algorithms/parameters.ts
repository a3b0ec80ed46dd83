import { ArpError, quote } from "../errors.ts";

/** One setting of an algorithm. Validation, the CLI's help and the dashboard's form all come from this. */
export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly integer: boolean;
  readonly minimum: number;
  readonly maximum: number;
  readonly default: number | DefaultRule;
}

/** What a default may depend on. */
export interface RunTerms {
  /** The number of asteroids, n. */
  readonly size: number;
  readonly budget: number;
  readonly informed: boolean;
}

export interface DefaultRule {
  readonly formula: string;
  /** The size comes first because users' own algorithms have rules that take it alone. */
  forSize(size: number, terms: RunTerms): number;
}

export type Parameters = Readonly<Record<string, number>>;

export function describeDefault(parameter: Parameter): string {
  return typeof parameter.default === "number" ? String(parameter.default) : parameter.default.formula;
}

/** Checks what a user gave, and returns it in the order of the schema. Null means the default. */
export function checkParameters(schema: readonly Parameter[], given: object): Parameters {
  const entries = new Map<string, unknown>(Object.entries(given));
  for (const name of entries.keys()) {
    if (schema.some((parameter) => parameter.name === name)) continue;
    const known = schema.map((parameter) => parameter.name).join(", ");
    const remedy = known ? `Choose from ${known}.` : "This algorithm has none.";
    throw new ArpError("BAD_USER_INPUT", `There is no parameter ${quote(name)}. ${remedy}`, "parameters");
  }
  return Object.fromEntries(
    schema
      .filter(({ name }) => (entries.get(name) ?? null) !== null)
      .map((parameter) => [parameter.name, checkValue(parameter, entries.get(parameter.name))]),
  );
}

export function withDefaults(schema: readonly Parameter[], given: Parameters, terms: RunTerms): Parameters {
  return Object.fromEntries(
    schema.map(({ name, default: fallback }) => [
      name,
      given[name] ?? (typeof fallback === "number" ? fallback : fallback.forSize(terms.size, terms)),
    ]),
  );
}

function checkValue({ name, integer, minimum, maximum }: Parameter, value: unknown): number {
  const inRange = typeof value === "number" && value >= minimum && value <= maximum;
  if (inRange && (!integer || Number.isInteger(value))) return value;
  const shown =
    typeof value === "number" ? String(value) : quote(String(JSON.stringify(value)).replaceAll('"', ""));
  throw new ArpError(
    "BAD_USER_INPUT",
    `${name} must be a ${integer ? "whole " : ""}number from ${minimum} to ${maximum}, not ${shown}.`,
    `parameters.${name}`,
  );
}
