// The settings of a user's own program. They have no schema, so a value is a number or a piece of text.
import { ArpError, quote } from "./errors.ts";

export type ProgramParameters = Readonly<Record<string, number | string>>;

const MAX_PARAMETERS = 20;
const MAX_VALUE_CHARACTERS = 100;

/** A name becomes part of an environment variable and of a column's title. */
export function checkProgramParameters(given: object): ProgramParameters {
  const refuse = (message: string): ArpError => new ArpError("BAD_USER_INPUT", message, "parameters");
  const entries = Object.entries(given) as [string, unknown][];
  if (entries.length > MAX_PARAMETERS)
    throw refuse(`A program can have at most ${MAX_PARAMETERS} parameters.`);
  for (const [name, value] of entries) {
    if (!/^[a-z]\w{0,39}$/i.test(name))
      throw refuse(
        `${quote(name)} cannot name a parameter. Use a letter, and then up to 39 letters, digits or underscores.`,
      );
    const isText =
      typeof value === "string" && value.length <= MAX_VALUE_CHARACTERS && /^\P{Cc}+$/u.test(value);
    if (!isText && !Number.isFinite(value))
      throw refuse(
        `A value of ${name} must be a number, or one line of 1 to ${MAX_VALUE_CHARACTERS} characters.`,
      );
  }
  return Object.fromEntries(entries) as ProgramParameters;
}

/** A number if that loses nothing but its spelling. So 1e-3 is one, and 007 and a long id are not. */
export function parseValue(text: string): number | string {
  const isDecimal = /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text);
  const value = Number(text);
  const isExact = /^[+-]?\d+$/.test(text) ? Number.isSafeInteger(value) : Number.isFinite(value);
  return isDecimal && isExact ? value + 0 : text;
}

/** As in "SA (temp=5, moves=swap)". */
export function withSettings(
  label: string,
  settings: readonly (readonly [string, number | string])[],
): string {
  return settings.length > 0 ? `${label} (${settings.map((entry) => entry.join("=")).join(", ")})` : label;
}
