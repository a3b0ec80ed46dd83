import { checkBudget } from "../../../../shared/algorithms/runner.ts";
import { ArpError, quote } from "../../../../shared/errors.ts";
import type { Instance } from "../../../../shared/problem/instance.ts";
import { MISSION_NUMBERS } from "../../../../shared/problem/mission.ts";
import type { Objective } from "../../../../shared/problem/objective.ts";
import { Problem } from "../../../../shared/problem/problem.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";
import { checkRunGrid } from "../../../features/external/queue.ts";
import { unknownInstance } from "../../../features/instances/lookup.ts";
import { instanceFingerprint } from "../../../features/instances/fingerprint.ts";
import { commandDigest, commandText } from "./command.ts";
import type { Job, Outcome, RunSettings } from "./recorder.ts";
import { allNodes, type Service } from "./service.ts";

/** Beyond the time that the program may take for a tour: for storing, and for a server's restart. */
const SLACK_SECONDS = 120;
const MAX_COMMAND_CHARACTERS = 2000;
/** These problems only solve a best tour now and then. */
const CACHED_LEGS = 0;

const INSTANCE = `query ($name: String!) { instance(name: $name) {
  name fingerprint mission { ${MISSION_NUMBERS.join(" ")} realEarth }
  asteroids { name epochMjd aAu e iDeg nodeDeg periDeg meanAnomalyDeg } } }`;
const CREATE =
  "mutation ($input: ExternalExperimentInput!) { createExternalExperiment(input: $input) { id } }";
const QUEUE = "mutation ($input: QueueExternalRunsInput!) { queueExternalRuns(input: $input) }";
const COMPLETED = `query ($experiment: ID!, $after: String) {
  runs(filter: { experiment: $experiment, status: COMPLETED }, first: 50, after: $after) {
    nodes { instance { name } seed evaluations value: bestValue tour: bestTour legs { waitDays transitDays deltaVKmPerS } }
    pageInfo { hasNextPage endCursor } } }`;

export interface Protocol {
  readonly name: string;
  readonly instances: readonly string[];
  readonly runs: number;
  readonly budget: number;
  readonly seed: number;
  readonly informed?: boolean;
  readonly objective: Objective;
  readonly timeout: number;
}

interface Started {
  readonly settings: RunSettings;
  /** Repetition by repetition, so that a table fills evenly. */
  readonly jobs: Job[];
  readonly completed: Map<Job, Outcome>;
  readonly digest: string;
}

type StoredRun = Solution & { instance: { name: string }; seed: number; evaluations: number };

/** Creates the experiment, or finds the one that this command made before, and queues what is left to do. */
export async function startExperiment(
  service: Service,
  command: readonly string[],
  protocol: Protocol,
): Promise<Started> {
  const { name, instances, runs: repetitions, seed, budget, objective, informed = false } = protocol;
  // Bad input must not leave an empty experiment behind.
  checkRunGrid({ instances, repetitions, seed });
  const problems: Problem[] = [];
  for (const one of instances)
    problems.push(new Problem(await fetchInstance(service, one), objective, CACHED_LEGS));
  for (const { size } of problems) checkBudget(budget, size);

  const digest = commandDigest(command);
  const key = JSON.stringify([digest, informed]);
  const notes = `Command: ${commandText(command).slice(0, MAX_COMMAND_CHARACTERS)}`;
  const { id } = await service.call<{ id: string }>(CREATE, {
    input: { name, budget, objective, key, notes },
  });
  const shared = { experiment: id, algorithm: name, informed, idleSeconds: protocol.timeout + SLACK_SECONDS };
  const attempt = await service.call<number>(QUEUE, { input: { ...shared, instances, repetitions, seed } });

  const jobs = Array.from({ length: repetitions }, (_, repetition) =>
    problems.map((problem): Job => ({ problem, seed: seed + repetition })),
  );
  const completed = new Map<Job, Outcome>();
  for await (const run of allNodes<StoredRun>(service, COMPLETED, { experiment: id })) {
    const { evaluations, value, tour, legs } = run;
    const job = jobs[run.seed - seed]?.find(({ problem }) => problem.instance.name === run.instance.name);
    if (job) completed.set(job, { evaluations, value, tour, legs });
  }
  return { settings: { ...shared, attempt }, jobs: jobs.flat(), completed, digest };
}

async function fetchInstance(service: Service, name: string): Promise<Instance> {
  const instance = await service.call<(Instance & { fingerprint: string }) | null>(INSTANCE, { name });
  if (!instance) throw unknownInstance(name, "instances");
  if (instanceFingerprint(instance) === instance.fingerprint) return instance;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${quote(name)} has settings that this version of arplab does not know.`,
  );
}
