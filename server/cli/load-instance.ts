import { ArpError, quote } from "../../shared/errors.ts";
import type { Instance } from "../../shared/problem/instance.ts";
import { BUILT_IN_NAMES_HINT, builtInInstance } from "../catalog/built-in-instances.ts";

export const INSTANCE_HELP = BUILT_IN_NAMES_HINT;

/** The INSTANCE argument of the commands that need no database. */
export async function loadInstance(name: string): Promise<Instance> {
  const instance = await builtInInstance(name);
  if (instance) return instance;
  throw new ArpError("UNKNOWN_INSTANCE", `There is no instance ${quote(name)}. Give ${INSTANCE_HELP}.`);
}
