// What a file may say of a whole run, on each of its rows. arplab's own traces.csv says all of it.
import { quote } from "../../errors.ts";
import type { ProgramParameters } from "../../program-parameters.ts";
import { invalidFile } from "../text/refusal.ts";

export interface RunDetails {
  readonly runSeconds: number | null;
  /** Null if it is complete, or if the file does not say. */
  readonly stopped: "CANCELLED" | "FAILED" | null;
  readonly budget: number | null;
  readonly revision: number | null;
  readonly objectiveRevision: number | null;
  readonly effectiveParameters: ProgramParameters | null;
}

/** A user's program may have text as a value. That is quoted, as in JSON. */
export function writeParameters(parameters: ProgramParameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
    .join(" ");
}

export function parseParameters(text: string): ProgramParameters {
  const entries = text.match(/\w+="(?:[^"\\]|\\.)*"(?!\S)|\S+/g) ?? [];
  return Object.fromEntries(
    entries.map((entry) => {
      const [, name, value] = /^(\w{1,100})=(.+)$/s.exec(entry) ?? [];
      if (Number.isFinite(Number(value))) return [name, Number(value)];
      if (/^"(?:[^"\\\p{Cc}]|\\["\\])*"$/u.test(value)) return [name, JSON.parse(value) as string];
      throw invalidFile(`${quote(entry)} is not a parameter. Write it like beta=1.2 or move="swap".`);
    }),
  );
}
