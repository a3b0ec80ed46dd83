// Which experiment takes a command's runs. One is resumed only if its runs came from the same program.
import { ArpError } from "../../../../shared/errors.ts";
import { formatCount } from "../../../../shared/limits.ts";
import type { Solution } from "../../../../shared/problem/tour.ts";
import { withSettings, type ProgramParameters } from "../../../../shared/program-parameters.ts";
import { cleanName } from "../../../platform/validation.ts";
import { allNodes, type Client } from "../client/client.ts";
import { commandText } from "./command.ts";
import type { Job } from "./driver.ts";
import type { RunOptions } from "./options.ts";
import { earliestOfEach, type Replayer } from "./replay.ts";

const MAX_COMMAND_CHARACTERS = 2000;

const FIELDS = "id kind notes budget objective variants { id algorithm informed parameters mixed }";
const CREATE = `mutation ($input: ExternalExperimentInput!) { createExternalExperiment(input: $input) { ${FIELDS} } }`;
const FIND = `query ($id: ID!) { experiment(id: $id) { ${FIELDS} } }`;
const NOTE =
  "mutation ($id: ID!, $notes: String!) { updateExperiment(id: $id, input: { notes: $notes }) { id } }";
const COMPLETED = `query ($experiment: ID!, $after: String) {
  runs(filter: { experiment: $experiment, status: COMPLETED }, first: 50, after: $after) {
    nodes { id variant { id } instance { name } seed evaluations value: bestValue tour: bestTour
      legs { waitDays transitDays deltaVKmPerS } }
    pageInfo { hasNextPage endCursor } } }`;

interface StoredExperiment {
  readonly id: string;
  readonly kind: string;
  readonly notes: string;
  readonly budget: number;
  readonly objective: string;
  readonly variants: {
    id: string;
    algorithm: string;
    informed: boolean;
    parameters: ProgramParameters;
    mixed: boolean;
  }[];
}

export interface StoredRun {
  readonly id: string;
  readonly variantId: string;
  readonly parameters: ProgramParameters;
  readonly instanceName: string;
  readonly seed: number;
  readonly outcome: Solution & { evaluations: number };
}

interface Chosen {
  readonly id: string;
  /** The completed runs under this command's name and setting, the oldest first. */
  readonly stored: StoredRun[];
}

interface Candidate {
  readonly command: readonly string[];
  readonly digest: string;
  readonly replayer: Replayer;
  jobOf(run: StoredRun): Promise<Job>;
}

export async function chooseExperiment(
  client: Client,
  options: RunOptions,
  program: Candidate,
): Promise<Chosen> {
  const line = commandText(program.command).slice(0, MAX_COMMAND_CHARACTERS);
  if (options.addTo !== undefined) return namedExperiment(client, options.addTo, line, options);
  const { name, budget, objective, informed = false } = options;
  const notes = `Command: ${line}`;
  const names = (options.param ?? []).map((parameter) => parameter.name).sort();
  let passedOver: string | undefined;
  // One command may have stood for several programs. Each has its own experiment, so undoing an edit finds the old one.
  for (let turn = 0; ; turn++) {
    const key = JSON.stringify([
      program.digest,
      informed,
      ...(names.length > 0 ? [names] : []),
      ...(turn > 0 ? [turn] : []),
    ]);
    const experiment = await client.call<StoredExperiment>(CREATE, {
      input: { name, budget, objective, key, notes },
    });
    const stored = await storedRuns(client, experiment, options);
    if (stored.length === 0 && passedOver) console.error(passedOver);
    const objection = stored.length > 0 ? await objectionTo(experiment, stored, program) : null;
    if (!objection) return { id: experiment.id, stored };
    passedOver = `warning: ${objection} So these runs go into a new experiment. To pool them all the same, give --add-to ${experiment.id}.`;
  }
}

async function objectionTo(
  { id, variants }: StoredExperiment,
  stored: readonly StoredRun[],
  program: Candidate,
): Promise<string | null> {
  if (variants.some(({ mixed }) => mixed)) return `Experiment ${id} holds runs of two programs.`;
  const sample = [];
  const earliest = earliestOfEach(
    stored,
    (run) => run.variantId,
    (run) => run.instanceName,
  );
  // The latest too, in case an edit was made on the way and then undone.
  for (const run of new Set([...earliest, ...stored.slice(-1)]))
    sample.push({ id: run.id, job: await program.jobOf(run) });
  console.error(
    `Checking that the program is the same as in experiment ${id}, on ${formatCount(sample.length)} of its runs.`,
  );
  const different = await program.replayer.findDifferent(sample);
  if (!different) return null;
  const { problem, variant, seed } = different.job;
  const where = `${withSettings(problem.instance.name, Object.entries(variant.parameters))}, seed ${seed}`;
  return `The program does not repeat its run on ${where}, of experiment ${id}. It has changed, or its tours depend on more than ARPLAB_SEED.`;
}

async function namedExperiment(
  client: Client,
  id: string,
  command: string,
  options: RunOptions,
): Promise<Chosen> {
  const experiment = await client.call<StoredExperiment | null>(FIND, { id });
  if (experiment?.kind !== "EXTERNAL")
    throw new ArpError(
      "BAD_USER_INPUT",
      `--add-to needs an experiment that arplab run made, and ${id} is none.`,
    );
  for (const flag of ["budget", "objective"] as const) {
    if (experiment[flag] !== options[flag])
      throw new ArpError(
        "BAD_USER_INPUT",
        `Experiment ${id} has another ${flag}. Give --${flag} ${experiment[flag]}.`,
      );
  }
  const note = `Added with --add-to, unchecked: ${command}`;
  if (!experiment.notes.split("\n").includes(note))
    await client.call(NOTE, { id, notes: `${experiment.notes}\n${note}`.trim() });
  return { id: experiment.id, stored: await storedRuns(client, experiment, options) };
}

type RunNode = StoredRun["outcome"] & {
  id: string;
  seed: number;
  variant: { id: string };
  instance: { name: string };
};

async function storedRuns(
  client: Client,
  experiment: StoredExperiment,
  { name, informed = false }: RunOptions,
): Promise<StoredRun[]> {
  const own = experiment.variants.filter(
    (one) => one.algorithm === cleanName("name", name) && one.informed === informed,
  );
  const runs: StoredRun[] = [];
  for await (const node of allNodes<RunNode>(client, COMPLETED, { experiment: experiment.id })) {
    const { id, seed, instance, variant, ...outcome } = node;
    const parameters = own.find((one) => one.id === variant.id)?.parameters;
    if (parameters)
      runs.push({ id, variantId: variant.id, parameters, instanceName: instance.name, seed, outcome });
  }
  return runs.sort((one, other) => Number(one.id) - Number(other.id));
}
