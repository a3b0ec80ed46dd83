import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { importFile } from "../../server/features/exchange/import/import-file.ts";
import { OPERATOR } from "../../server/platform/actor.ts";
import { withOwnDatabase } from "../../server/platform/database/task-database.ts";
import { scratchDir } from "./cli.ts";

export const exportOf = async (server, id, file) =>
  (await server.fetch(`/exports/experiments/${id}/${file}`)).text();

/** As `arplab import` does, under a source of its own, but without the cost of a process. */
export function importText(server, text) {
  const path = join(scratchDir(), "runs");
  writeFileSync(path, text);
  return withOwnDatabase(server.databaseUrl, (db) =>
    importFile(db, OPERATOR, path, { source: randomUUID() }, () => {}),
  );
}

export const comparisonOf = async (server, input, fields) =>
  (
    await server.gql(`query ($input: ComparisonInput!) { comparison(input: $input) { ${fields} } }`, {
      input,
    })
  ).comparison;

/** An external experiment on demo:9_1 with a run of each length. Those short of the budget are finished or cancelled. */
export async function externalRuns(server, random, { budget, lengths, finish = () => false }) {
  const mutate = async (change) => Object.values(await server.gql(`mutation { ${change} }`))[0];
  const { id } = await mutate(
    `createExternalExperiment(input: { name: "external", budget: ${budget} }) { id }`,
  );
  for (const [seed, length] of lengths.entries()) {
    const run = await mutate(
      `openExternalRun(input: { experiment: ${id}, instance: "demo:9_1", algorithm: "own", seed: ${seed} }) { id }`,
    );
    const tours = JSON.stringify(Array.from({ length }, () => random.permutation(9)));
    await mutate(`evaluateTours(run: ${run.id}, requestId: "1", tours: ${tours}) { remaining }`);
    if (length < budget)
      await mutate(`${finish() ? `finishExternalRun(id: ${run.id})` : `cancelRun(id: ${run.id})`} { id }`);
  }
  return id;
}
