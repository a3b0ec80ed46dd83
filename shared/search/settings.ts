import { ArpError } from "../errors.ts";
import { checkInteger, formatCount, MAX_SEED } from "../limits.ts";

export const DEFAULT_PLAN_SECONDS = 10;
/** One day. */
export const MAX_PLAN_SECONDS = 86_400;
/** The largest GraphQL `Int`. A step takes a millisecond or so, so a day of planning stays below it. */
export const MAX_WORK = 2_147_483_647;

export interface SearchSettings {
  /** The time limit. It ends a proof too. */
  readonly seconds: number;
  readonly seed: number;
  /** The `work` of an earlier run with the same settings: repeats that run, and ignores the clock. */
  readonly work?: number;
}

export function checkSearchSettings({ seconds, seed, work }: SearchSettings): void {
  if (!(seconds > 0 && seconds <= MAX_PLAN_SECONDS)) {
    throw new ArpError(
      seconds > MAX_PLAN_SECONDS ? "LIMIT_EXCEEDED" : "BAD_USER_INPUT",
      `seconds must be above 0 and at most ${formatCount(MAX_PLAN_SECONDS)}, not ${seconds}.`,
      "seconds",
    );
  }
  checkInteger("seed", seed, 0, MAX_SEED);
  if (work !== undefined) checkInteger("work", work, 0, MAX_WORK);
}
