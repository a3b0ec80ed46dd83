// Names as people type them: in any letter case, and with a slip now and then.
import { closest, distance } from "fastest-levenshtein";
import { ArpError, quote, type ErrorCode } from "../../shared/errors.ts";

const MAX_COMPARED_CHARACTERS = 200;
const MAX_LISTED_CHOICES = 12;

/** The name itself if it is a choice, or else the choices that differ from it in letter case alone. */
export function matchingNames(name: string, choices: readonly string[]): string[] {
  if (choices.includes(name)) return [name];
  return choices.filter((choice) => choice.toLowerCase() === name.trim().toLowerCase());
}

/** A sentence to append to a refusal, with its leading space. Empty if nothing is near. */
export function nearestChoice(name: string, choices: readonly string[]): string {
  if (choices.length === 0) return "";
  const plain = choices.map((choice) => choice.toLowerCase());
  const typed = name.slice(0, MAX_COMPARED_CHARACTERS).toLowerCase();
  const nearest = closest(typed, plain);
  const isNear = distance(typed, nearest) <= Math.max(typed.length, nearest.length) / 2;
  return isNear ? ` Did you mean ${quote(choices[plain.indexOf(nearest)])}?` : "";
}

/** As `matchingNames`, but never empty. */
export function requireChoice(
  kind: string,
  name: string,
  choices: readonly string[],
  field: string,
  code: ErrorCode = "BAD_USER_INPUT",
): string[] {
  const found = matchingNames(name, choices);
  if (found.length > 0) return found;
  const isShort = choices.length > 0 && choices.length <= MAX_LISTED_CHOICES;
  const remedy = nearestChoice(name, choices) || (isShort ? ` Choose from ${choices.join(", ")}.` : "");
  throw new ArpError(code, `There is no ${kind} ${quote(name)}.${remedy}`, field);
}
