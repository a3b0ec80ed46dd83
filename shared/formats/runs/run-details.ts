// What a file may say of a whole run, on each of its rows. arplab's own traces.csv says all of it.
import type { Parameters } from "../../algorithms/parameters.ts";
import { quote } from "../../errors.ts";
import { invalidFile } from "../text/refusal.ts";

export interface RunDetails {
  readonly runSeconds: number | null;
  /** Null if it is complete, or if the file does not say. */
  readonly stopped: "CANCELLED" | "FAILED" | null;
  readonly budget: number | null;
  readonly revision: number | null;
  readonly objectiveRevision: number | null;
  readonly effectiveParameters: Parameters | null;
}

export function writeParameters(parameters: Parameters): string {
  return Object.entries(parameters)
    .map((entry) => entry.join("="))
    .join(" ");
}

export function parseParameters(text: string): Parameters {
  return Object.fromEntries(
    text.split(/\s+/).map((entry) => {
      const [, name, value] = /^(\w{1,100})=(.+)$/.exec(entry) ?? [];
      if (Number.isFinite(Number(value))) return [name, Number(value)];
      throw invalidFile(`${quote(entry)} is not a parameter. Write it like beta=1.2.`);
    }),
  );
}
