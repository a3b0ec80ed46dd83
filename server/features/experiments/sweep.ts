import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";

/** The names of the parameters that were given a list. */
export function sweptNames(parameters: object): string[] {
  return Object.entries(parameters).flatMap(([name, value]) => (Array.isArray(value) ? [name] : []));
}

/** Every combination of the lists, with the last varying fastest. The values themselves are checked later. */
export function expandSweep(parameters: object, limit: number): object[] {
  let combinations: object[] = [{}];
  for (const [name, given] of Object.entries(parameters)) {
    const values: unknown[] = Array.isArray(given) ? given : [given];
    const field = `parameters.${name}`;
    if (values.length === 0) throw new ArpError("BAD_USER_INPUT", "The list is empty. Give a value.", field);
    const count = combinations.length * values.length;
    if (count > limit) {
      const message = `The lists make at least ${formatCount(count)} variants, and the limit is ${limit}. Give fewer values.`;
      throw new ArpError("LIMIT_EXCEEDED", message, field);
    }
    const repeat = values.find((value, index) => typeof value === "number" && values.indexOf(value) < index);
    if (repeat !== undefined)
      throw new ArpError("BAD_USER_INPUT", `${Number(repeat)} is listed twice. Remove one.`, field);
    combinations = combinations.flatMap((others) => values.map((value) => ({ ...others, [name]: value })));
  }
  return combinations;
}
