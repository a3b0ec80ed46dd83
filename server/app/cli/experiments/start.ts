import { randomUUID } from "node:crypto";
import { ArpError, quote } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/limits.ts";
import { parseValue } from "../../../../shared/program-parameters.ts";
import { requireChoice } from "../../../platform/choices.ts";
import type { Client } from "../client/client.ts";
import { withStoppableClient } from "../client/open.ts";
import { INTERRUPTED } from "../shutdown.ts";
import { checkAgainst, setAgainst } from "./baselines.ts";
import { instanceNames } from "./instances.ts";
import type { ExperimentOptions } from "./options.ts";
import { addTags } from "./tags.ts";
import { printVerdict, verdictOf } from "./verdict.ts";
import { waitForWorkers } from "./wait.ts";

const ALGORITHMS = "{ algorithms { id name deterministic supportsInformed parameters { name } } }";
const START = `mutation ($input: StartExperimentInput!, $requestId: String) {
  startExperiment(input: $input, requestId: $requestId) { id counts { total } } }`;
const COUNTS = "query ($id: ID!) { experiment(id: $id) { counts { completed total } } }";

export interface StartOptions extends ExperimentOptions {
  readonly algorithms: readonly string[];
  readonly wait: boolean;
}

interface Algorithm {
  readonly id: string;
  readonly name: string;
  readonly deterministic: boolean;
  readonly supportsInformed: boolean;
  readonly parameters: { name: string }[];
}

interface Counted {
  readonly id: string;
  readonly counts: { completed: number; total: number };
}

export function startBuiltIn(typed: StartOptions): Promise<void> {
  return withStoppableClient(typed, async (client, stop) => {
    const algorithms = algorithmInputs(await client.call<Algorithm[]>(ALGORITHMS), typed);
    const options = { ...typed, instances: await instanceNames(client, typed.instances) };
    const against = await checkAgainst(client, options.against ?? [], options);
    if (stop.signal.aborted) return void (process.exitCode = INTERRUPTED);
    const { name, instances, runs: repetitions, budget, seed, objective } = options;
    const input = { name, instances, algorithms, repetitions, budget, seed, objective };
    const { id, counts } = await client.call<Counted>(START, { input, requestId: randomUUID() });
    await addTags(client, id, options.tag);
    if (against.length > 0) await setAgainst(client, id, against, options);
    const runs = `${formatCount(counts.total)} ${counts.total === 1 ? "run" : "runs"}`;
    console.error(`Experiment ${id} has ${runs} with a budget of ${formatCount(budget)}.`);
    if (client.url) console.error(`Watch it at ${client.url}/experiment/?id=${id}`);
    const later = client.url
      ? "The server goes on with it."
      : "arplab serve or arplab worker does the runs that are left.";
    if (!options.wait) {
      console.error(later);
      return console.log(id);
    }
    try {
      await follow(client, id, options.workers, stop.signal);
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      console.error(`Experiment ${id} stays queued. ${later}`);
      process.exitCode = INTERRUPTED;
    }
  });
}

async function follow(client: Client, id: string, workers: number, signal: AbortSignal): Promise<void> {
  if (!(await waitForWorkers(client, id, workers, signal)))
    throw new ArpError(
      "STARTUP_FAILED",
      `The server has no worker, so experiment ${id} stays queued until one starts.`,
    );
  const { completed, total } = (await client.call<Counted>(COUNTS, { id })).counts;
  console.error(`Complete runs of experiment ${id}: ${formatCount(completed)} of ${formatCount(total)}.`);
  if (completed < total) process.exitCode = 1;
  if (completed > 0) printVerdict(client, id, await verdictOf(client, id, true));
}

/** The server's list, since it may be newer than this program. */
function algorithmInputs(
  known: readonly Algorithm[],
  { algorithms, param = [], informed }: StartOptions,
): object[] {
  const ids = known.map(({ id }) => id);
  const chosen = algorithms.map(
    (name) => known[ids.indexOf(requireChoice("algorithm", name, ids, "algorithms")[0])],
  );
  const available = [...new Set(chosen.flatMap(({ parameters }) => parameters.map(({ name }) => name)))];
  const lists = param.map(({ name, values }) => {
    const [exact] = requireChoice(`parameter of ${algorithms.join(" or ")} named`, name, available, "param");
    const text = values.find((value) => typeof parseValue(value) === "string");
    if (text)
      throw new ArpError("BAD_USER_INPUT", `The values of ${exact} are numbers, and ${quote(text)} is not.`);
    return [exact, values.length > 1 ? values.map(Number) : Number(values[0])] as const;
  });
  return chosen.map(({ id, name, deterministic, supportsInformed, parameters }) => {
    if (informed && !supportsInformed && !deterministic)
      console.error(`warning: ${name} cannot start from the greedy tour, so it runs uninformed.`);
    const own = lists.filter(([listed]) => parameters.some((parameter) => parameter.name === listed));
    return {
      algorithm: id,
      informed: Boolean(informed) && supportsInformed,
      parameters: Object.fromEntries(own),
    };
  });
}
