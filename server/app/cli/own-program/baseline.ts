import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { fatRls } from "../../../../shared/algorithms/fat-rls.ts";
import { PROGRAM_VERSION } from "../../../platform/paths.ts";
import { progressBar } from "../progress.ts";
import type { Protocol } from "./experiment.ts";
import { allNodes, type Service } from "./service.ts";

const NAME = "FAT-RLS baseline";
/** Another version may compute other values, so its baseline is not shared. */
const NOTES = `Started by arplab run, version ${PROGRAM_VERSION}.`;
const POLL_MS = 250;

const EARLIER = `query ($search: String!, $after: String) {
  experiments(filter: { search: $search, kind: SEARCH }, first: 20, after: $after) {
    nodes { id status notes budget repetitions seed objective instances { name } variants { algorithm informed parameters } }
    pageInfo { hasNextPage endCursor } } }`;
const START = "mutation ($input: StartExperimentInput!) { startExperiment(input: $input) { id status } }";
const STATE = "query ($id: ID!) { experiment(id: $id) { status progress } }";
const WORKERS = "{ workers { id } }";
const TABLE = `query ($input: ComparisonInput!) { comparison(input: $input) {
  summary table(kind: MEAN, format: MARKDOWN) } }`;

interface Stored {
  readonly id: string;
  readonly status: string;
  readonly instances: { name: string }[];
  readonly variants: object[];
}

const isActive = (status?: string): boolean => status === "QUEUED" || status === "RUNNING";

/** FAT-RLS under the same protocol, as an experiment of its own, which every later program shares. */
export async function findOrStartBaseline(
  service: Service,
  protocol: Protocol,
): Promise<Pick<Stored, "id" | "status">> {
  const { instances, runs: repetitions, budget, seed, objective, informed = false } = protocol;
  const algorithms = [{ algorithm: fatRls.id, informed, parameters: {} }];
  const wanted = { instances, algorithms, repetitions, budget, seed, objective, notes: NOTES };
  for await (const earlier of allNodes<Stored>(service, EARLIER, { search: NAME })) {
    const { id, status, variants, ...rest } = earlier;
    const found = { ...rest, instances: rest.instances.map(({ name }) => name), algorithms: variants };
    // An answer from this process has objects with no prototype.
    const isSame = isDeepStrictEqual(JSON.parse(JSON.stringify(found)), wanted);
    if (isSame && (status === "COMPLETED" || isActive(status))) return { id, status };
  }
  return service.call(START, { input: { ...wanted, name: NAME } });
}

/** False if it cannot end, for want of a worker. */
export async function waitForBaseline(
  service: Service,
  { id, status }: Pick<Stored, "id" | "status">,
  signal: AbortSignal,
): Promise<boolean> {
  if (!isActive(status)) return true;
  await service.ensureWorker();
  console.error(`Running FAT-RLS with the same settings, as experiment ${id}.`);
  const bar = progressBar(fatRls.name, 1);
  try {
    for (;;) {
      const state = await service.call<{ status: string; progress: number } | null>(STATE, { id });
      if (!state || !isActive(state.status)) return true;
      if ((await service.call<unknown[]>(WORKERS)).length === 0) return false;
      bar.update(state.progress);
      await sleep(POLL_MS, undefined, { signal });
    }
  } finally {
    bar.stop();
  }
}

export async function comparisonText(
  service: Service,
  experiments: string[],
  { instances }: Protocol,
): Promise<string> {
  const input = { experiments, instances };
  const { table, summary } = await service.call<{ table: string; summary: string }>(TABLE, { input });
  return `${table}\n${summary}`;
}
