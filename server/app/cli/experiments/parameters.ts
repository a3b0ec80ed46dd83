import { InvalidArgumentError } from "commander";
import { quote } from "../../../../shared/errors.ts";
import { parseValue } from "../../../../shared/program-parameters.ts";
import { commaList } from "../options.ts";

export interface Parameter {
  readonly name: string;
  /** As typed. */
  readonly values: readonly string[];
}

/** Reads one `--param NAME=V1,V2`. */
export function addParameter(text: string, earlier: readonly Parameter[] = []): Parameter[] {
  const [, name, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Write NAME=VALUES, as in temp=1,5,25.");
  const values = commaList(list);
  if (values.includes("")) throw new InvalidArgumentError("A value is empty. Leave no space after a comma.");
  // Windows would take both for one environment variable.
  if (earlier.some((other) => other.name.toLowerCase() === name.toLowerCase()))
    throw new InvalidArgumentError(`${name} is given twice. List its values once, with commas between them.`);
  const parsed = values.map(parseValue);
  const repeat = values.find((_, index) => parsed.indexOf(parsed[index]) < index);
  if (repeat) throw new InvalidArgumentError(`The value ${quote(repeat)} is listed twice. Remove one.`);
  return [...earlier, { name, values }];
}
