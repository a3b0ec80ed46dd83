import type { Database } from "../database/client.ts";
import type { Experiment, Variant } from "../database/generated/client.ts";
import { liveWorkers } from "../worker/presence.ts";
import { variantsOf } from "./queries.ts";
import { talliesOf, type Tally } from "./tally.ts";

// First guesses, from docs/performance.md. Measured times replace them as runs finish.
const SECONDS_PER_LEG = 6e-6;
const CEGO_SECONDS_AT_400 = 15;

/** Whether a run takes so much longer than the others' that it should go last. */
export function isSlow({ algorithm, budget }: Pick<Variant, "algorithm" | "budget">): boolean {
  return algorithm === "cego" || budget === null;
}

function guessSeconds({ algorithm, budget, deterministic, parameters }: Variant, size: number): number {
  if (budget === null) return (parameters as { seconds: number }).seconds;
  const model = algorithm === "cego" ? CEGO_SECONDS_AT_400 * (budget / 400) ** 2.5 : 0;
  return model + SECONDS_PER_LEG * size * (deterministic ? 1 : budget);
}

function secondsPerRun(variant: Variant, own: Tally, siblings: readonly Tally[]): number {
  if (own.meanSeconds !== null) return own.meanSeconds;
  const timed = siblings.filter((tally) => tally.meanSeconds !== null);
  const measured = timed.reduce((sum, tally) => sum + (tally.meanSeconds ?? 0), 0);
  const guessed = timed.reduce((sum, tally) => sum + guessSeconds(variant, tally.size), 0);
  return guessSeconds(variant, own.size) * (timed.length > 0 ? measured / guessed : 1);
}

/** As if it had every worker to itself. Null if nothing remains, or if no worker of ours will do what does. */
export async function secondsLeft(db: Database, experiment: Experiment): Promise<number | null> {
  const tallies = await talliesOf(db, experiment);
  const open = tallies.reduce((runs, tally) => runs + tally.queued + tally.running, 0);
  if (open === 0 || experiment.kind === "EXTERNAL") return null;
  const [variants, workers] = await Promise.all([variantsOf(db, experiment.id), liveWorkers(db)]);
  if (workers.length === 0) return null;
  let seconds = 0;
  for (const variant of variants) {
    const own = tallies.filter((tally) => tally.variantId === variant.id);
    for (const tally of own) seconds += tally.remaining * secondsPerRun(variant, tally, own);
  }
  return (
    seconds /
    Math.min(
      open,
      workers.reduce((threads, worker) => threads + worker.threads, 0),
    )
  );
}
