import { checkBudget } from "../../../../shared/algorithms/runner.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import { MAX_RUNS } from "../../../features/experiments/draft.ts";
import { checkRunGrid } from "../../../features/external/queue.ts";
import { checkLimit } from "../../../features/external/store.ts";
import type { Client } from "../client/client.ts";
import { fetchInstance } from "../experiments/instances.ts";
import { commandDigest } from "./command.ts";
import type { Job } from "./driver.ts";
import type { RunOptions } from "./options.ts";
import type { Outcome, RunSettings } from "./recorder.ts";
import type { Replayer } from "./replay.ts";
import { chooseExperiment, type StoredRun } from "./resume.ts";
import { hasSameParameters, variantOf, type ProgramVariant } from "./variants.ts";

/** Beyond the time that the program may take for a tour: for storing, and for a server's restart. */
const SLACK_SECONDS = 120;
/** These problems only solve a best tour now and then. */
const CACHED_LEGS = 0;
/** The second run shows whether the program is as deterministic as it was declared. */
const DETERMINISTIC_RUNS = 2;

const QUEUE = "mutation ($input: QueueExternalRunsInput!) { queueExternalRuns(input: $input) }";

export interface OwnProgram {
  /** With its placeholders. */
  readonly command: readonly string[];
  readonly variants: readonly ProgramVariant[];
}

export interface Started {
  readonly id: string;
  readonly settings: ReadonlyMap<ProgramVariant, RunSettings>;
  /** Repetition by repetition, so that a table fills evenly. */
  readonly jobs: Job[];
  readonly completed: Map<Job, Outcome>;
  /** Of the code that the experiment is for. */
  readonly digest: string;
}

/** Creates the experiment, or finds the one that this program made before, and queues what is left to do. */
export async function startExperiment(
  client: Client,
  { command, variants }: OwnProgram,
  options: RunOptions,
  replayer: Replayer,
): Promise<Started> {
  const { name, instances, seed, budget, objective, deterministic, informed = false } = options;
  const repetitions = deterministic ? Math.min(options.runs, DETERMINISTIC_RUNS) : options.runs;
  const problems = new Map<string, Problem>();
  const problemOf = async (instance: string): Promise<Problem> => {
    const problem =
      problems.get(instance) ?? new Problem(await fetchInstance(client, instance), objective, CACHED_LEGS);
    problems.set(instance, problem);
    return problem;
  };
  // Bad input must not leave an empty experiment behind.
  checkRunGrid({ instances, repetitions, seed });
  checkLimit("runs", instances.length * repetitions * variants.length, MAX_RUNS);
  for (const instance of instances) checkBudget(budget, (await problemOf(instance)).size);
  const jobs = Array.from({ length: repetitions }, (_, repetition) =>
    variants.flatMap((variant) =>
      [...problems.values()].map((problem): Job => ({ variant, problem, seed: seed + repetition })),
    ),
  );

  const ownVariant = ({ parameters }: StoredRun): ProgramVariant | undefined =>
    variants.find((variant) => hasSameParameters(variant.parameters, parameters));
  const jobOf = async (run: StoredRun): Promise<Job> => {
    const typed = Object.fromEntries(
      Object.entries(run.parameters).map(([key, value]) => [key, String(value)]),
    );
    return {
      variant: ownVariant(run) ?? variantOf(command, typed),
      problem: await problemOf(run.instanceName),
      seed: run.seed,
    };
  };
  const digest = commandDigest(command);
  const { id, stored } = await chooseExperiment(client, options, { command, digest, replayer, jobOf });

  const settings = new Map<ProgramVariant, RunSettings>();
  for (const variant of variants) {
    const idleSeconds = options.timeout + SLACK_SECONDS;
    const own = { experiment: id, algorithm: name, informed, parameters: variant.parameters, idleSeconds };
    const input = { ...own, deterministic, instances, repetitions, seed };
    settings.set(variant, { ...own, attempt: await client.call<number>(QUEUE, { input }) });
  }

  const completed = new Map<Job, Outcome>();
  for (const run of stored) {
    const [variant, problem] = [ownVariant(run), problems.get(run.instanceName)];
    const job = jobs[run.seed - seed]?.find((one) => one.variant === variant && one.problem === problem);
    if (job) completed.set(job, run.outcome);
  }
  return { id, settings, jobs: jobs.flat(), completed, digest };
}
