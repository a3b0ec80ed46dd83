// A variant is the user's command with one value for each --param.
import { ArpError, quote } from "../../../../shared/errors.ts";
import {
  checkProgramParameters,
  parseValue,
  type ProgramParameters,
} from "../../../../shared/program-parameters.ts";
import { MAX_VARIANTS } from "../../../features/experiments/draft.ts";
import { expandSweep } from "../../../features/experiments/sweep.ts";
import { nearestChoice } from "../../../platform/choices.ts";
import type { Parameter } from "../experiments/parameters.ts";
import { checkProgram } from "./command.ts";

const PLACEHOLDER = /\{([a-z]\w*)\}/gi;

export interface ProgramVariant {
  readonly parameters: ProgramParameters;
  readonly command: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
}

/** The program gets each value as it was typed. */
export function variantOf(
  command: readonly string[],
  typed: Readonly<Record<string, string>>,
): ProgramVariant {
  const values = new Map(Object.entries(typed));
  return {
    parameters: checkProgramParameters(
      Object.fromEntries([...values].map(([name, text]) => [name, parseValue(text)])),
    ),
    command: command.map((word) =>
      word.replace(PLACEHOLDER, (whole, name: string) => values.get(name) ?? whole),
    ),
    environment: Object.fromEntries([...values].map(([name, text]) => [`ARPLAB_PARAM_${name}`, text])),
  };
}

export function variantsOf(command: readonly string[], parameters: readonly Parameter[]): ProgramVariant[] {
  const lists = Object.fromEntries(parameters.map(({ name, values }) => [name, values]));
  const variants = expandSweep(lists, MAX_VARIANTS).map((typed) =>
    variantOf(command, typed as Record<string, string>),
  );
  checkPlaceholders(command, Object.keys(lists));
  for (const { name, values } of parameters) {
    const texts = values.filter((value) => typeof parseValue(value) === "string");
    if (texts.length > 0 && texts.length < values.length)
      console.error(
        `warning: ${quote(texts[0])} is not a number, as other values of ${name} are. It is passed as text.`,
      );
  }
  for (const program of new Set(variants.map((variant) => variant.command[0]))) checkProgram(program);
  return variants;
}

/** Braces may be the program's own, so only a likely slip is refused. */
function checkPlaceholders(command: readonly string[], declared: readonly string[]): void {
  const used = command.flatMap((word) => [...word.matchAll(PLACEHOLDER)].map(([, name]) => name));
  const unused = declared.filter((name) => !used.includes(name));
  // An argument with a space in it is code, as after python3 -c.
  const plain = command.filter((word) => !/\s/.test(word));
  for (const name of new Set(used)) {
    if (declared.includes(name)) continue;
    const nearest = nearestChoice(name, unused);
    if (nearest)
      throw new ArpError(
        "BAD_USER_INPUT",
        `The command has {${name}}, but no --param has that name.${nearest}`,
      );
    if (plain.some((word) => word.includes(`{${name}}`)))
      console.error(`warning: No --param is named ${name}, so the program gets {${name}} as it stands.`);
  }
}

export function hasSameParameters(one: ProgramParameters, other: ProgramParameters): boolean {
  const names = Object.keys(one);
  return names.length === Object.keys(other).length && names.every((name) => one[name] === other[name]);
}
