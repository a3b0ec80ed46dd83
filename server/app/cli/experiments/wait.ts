import { setTimeout as sleep } from "node:timers/promises";
import { ALGORITHMS } from "../../../../shared/algorithms/registry.ts";
import { ArpError } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/limits.ts";
import type { Client } from "../client/client.ts";
import { runsProgress } from "../progress.ts";

const POLL_MS = 250;

const STATE = `query ($id: ID!) { experiment(id: $id) {
  kind secondsLeft counts { queued running total } baselines { name label runs runsLeft } } }`;
const WORKERS = "{ workers { id } }";

interface Part {
  readonly name: string;
  readonly label: string;
  readonly runs: number;
  readonly runsLeft: number;
}

interface State {
  readonly kind: string;
  readonly secondsLeft: number | null;
  readonly counts: { queued: number; running: number; total: number };
  readonly baselines: Part[];
}

/** Waits for what workers do of an experiment and of its baselines. False if there is no worker to do it. */
export async function waitForWorkers(
  client: Client,
  id: string,
  threads: number,
  signal: AbortSignal,
): Promise<boolean> {
  let state = await stateOf(client, id);
  if (state.left === 0) return true;
  const computed = state.baselines.filter(({ runsLeft }) => runsLeft > 0);
  for (const { label, runsLeft } of computed)
    console.error(`Running ${label} with the same settings: ${formatCount(runsLeft)} not stored yet.`);
  await client.ensureWorker(threads);
  const total = state.left;
  const progress = runsProgress();
  try {
    for (; state.left > 0; state = await stateOf(client, id)) {
      if ((await client.call<unknown[]>(WORKERS)).length === 0) return false;
      const done = Math.max(0, total - state.left);
      progress.update(done / total, done, total, computed.length > 0 ? null : state.secondsLeft);
      await sleep(POLL_MS, undefined, { signal });
    }
    return true;
  } finally {
    progress.stop();
  }
}

async function stateOf(client: Client, id: string): Promise<State & { left: number }> {
  const state = await client.call<State | null>(STATE, { id });
  if (!state) throw new ArpError("NOT_FOUND", `Experiment ${id} was deleted.`);
  // Another experiment that was named may wait for someone's program, and so may this one.
  const baselines = state.baselines.filter(({ name }) =>
    ALGORITHMS.some((algorithm) => algorithm.id === name),
  );
  const own = state.kind === "EXTERNAL" ? 0 : state.counts.queued + state.counts.running;
  return { ...state, baselines, left: baselines.reduce((sum, { runsLeft }) => sum + runsLeft, own) };
}
