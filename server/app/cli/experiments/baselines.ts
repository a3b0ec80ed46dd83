// --against: checked before anything is stored, and then remembered by the experiment.
import { ArpError } from "../../../../shared/errors.ts";
import { PAPER_REPETITIONS, PUBLISHED } from "../../../../shared/paper/tables.ts";
import { PUBLISHED_FILES } from "../../../features/exchange/import/published-files.ts";
import type { Client } from "../client/client.ts";
import { withSteps } from "../progress.ts";
import type { ExperimentOptions } from "./options.ts";

const CHECK = "query ($input: BaselinesCheckInput!) { checkBaselines(input: $input) }";
const SET = `mutation ($id: ID!, $input: BaselinesInput!, $byDefault: Boolean!) {
  compareAgainst(id: $id, input: $input, byDefault: $byDefault) { id } }`;
const REMEMBERED = "query ($id: ID!) { experiment(id: $id) { baselines { name label byDefault } } }";
const IMPORTED = "{ publishedRuns { counts { total } } }";

/** The greedy heuristic has one run on an instance. */
const PUBLISHED_RUNS = PUBLISHED_FILES.reduce(
  (sum, { path }) => sum + (path.includes("greedynn") ? 1 : PAPER_REPETITIONS),
  0,
);

/** Gives the names as they are stored. The published runs are imported if they are named. */
export async function checkAgainst(
  client: Client,
  against: readonly string[],
  { instances, budget, informed, objective, runs: repetitions, seed }: ExperimentOptions,
): Promise<string[]> {
  if (against.length === 0) return [];
  const input = { against, instances, budget, informed, objective, repetitions, seed };
  const names = await client.call<string[]>(CHECK, { input });
  if (!names.includes(PUBLISHED)) return names;
  // An import that was interrupted has left some of them.
  const imported = await client.call<{ counts: { total: number } } | null>(IMPORTED);
  if ((imported?.counts.total ?? 0) < PUBLISHED_RUNS) {
    console.error("Importing the published runs. This is done once.");
    await withSteps((report) => client.importPublished(report));
  }
  return names;
}

/** What an earlier command or the owner named, as far as it is still there. */
export async function rememberedAgainst(
  client: Client,
  id: string,
  options: ExperimentOptions,
): Promise<string[]> {
  const { baselines } = await client.call<{
    baselines: { name: string; label: string; byDefault: boolean }[];
  }>(REMEMBERED, { id });
  const names = [];
  for (const { name, label } of baselines.filter(({ byDefault }) => !byDefault)) {
    try {
      names.push(...(await checkAgainst(client, [name], options)));
    } catch (error) {
      if (!(error instanceof ArpError && error.field === "against")) throw error;
      console.error(`warning: Experiment ${id} is no longer compared with ${label}. ${error.message}`);
    }
  }
  return names;
}

export async function setAgainst(
  client: Client,
  id: string,
  against: readonly string[],
  { runs: repetitions, seed }: ExperimentOptions,
  byDefault = false,
): Promise<void> {
  await client.call(SET, { id, input: { against, repetitions, seed }, byDefault });
}
