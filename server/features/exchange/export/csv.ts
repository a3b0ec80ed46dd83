import type { Parameters } from "../../../../shared/algorithms/parameters.ts";
import { csvLine, type CsvCell } from "../../../../shared/formats/csv.ts";
import { writeParameters } from "../../../../shared/formats/runs/run-details.ts";
import { oneBy } from "../../../platform/database/batched.ts";
import type { Database } from "../../../platform/database/client.ts";
import type { Experiment, Variant } from "../../../platform/database/generated/client.ts";
import { variantsOf } from "../../experiments/store.ts";
import { ofExperiment } from "../../queue/jobs.ts";
import { unpackTour } from "../../runs/codec.ts";
import type { RunRow } from "../../runs/store.ts";
import { eachChunk, eachRun } from "./store.ts";

const IDENTITY = ["instance", "algorithm", "label", "informed", "objective", "seed"];
const PROVENANCE = ["algorithm_revision", "objective_revision", "effective_parameters"];

function provenanceCells({ revision, objectiveRevision, effectiveParameters }: RunRow): CsvCell[] {
  return [revision, objectiveRevision, writeParameters((effectiveParameters ?? {}) as Parameters)];
}

async function* identifiedRuns(
  db: Database,
  { id }: Experiment,
): AsyncGenerator<[RunRow, Variant, CsvCell[]]> {
  const variantOf = oneBy(await variantsOf(db, id), (variant) => variant.id);
  for await (const run of eachRun(db, ofExperiment(id))) {
    // An external experiment may have gained a variant since the export began.
    const variant = variantOf(run.variantId);
    if (variant)
      yield [
        run,
        variant,
        [run.instanceName, variant.algorithm, variant.label, variant.informed, run.objective, run.seed],
      ];
  }
}

/** A row for each run. */
export async function* runsCsv(db: Database, experiment: Experiment): AsyncGenerator<string> {
  yield csvLine([
    ...IDENTITY,
    "status",
    "budget",
    "evaluations",
    "best_value",
    "best_tour",
    "seconds",
    "legs_solved",
    "parameters",
    "source",
    ...PROVENANCE,
  ]);
  for await (const [run, { budget, parameters, source }, identity] of identifiedRuns(db, experiment)) {
    const tour = unpackTour(run.packedTour)?.join(" ") ?? null;
    yield csvLine([
      ...identity,
      run.status,
      budget,
      run.evaluations,
      run.bestValue,
      tour,
      run.seconds,
      run.legsSolved,
      JSON.stringify(parameters),
      source,
      ...provenanceCells(run),
    ]);
  }
}

/** A row for each evaluation, in the layout that the import reads. */
export async function* tracesCsv(db: Database, experiment: Experiment): AsyncGenerator<string> {
  yield csvLine([...IDENTITY, "evaluation", "value", "tour", "run_status", "run_budget", ...PROVENANCE]);
  for await (const [run, { budget }, identity] of identifiedRuns(db, experiment)) {
    const start = csvLine(identity).trimEnd();
    const end = csvLine([run.status, budget, ...provenanceCells(run)]);
    for await (const chunk of eachChunk(db, run)) {
      yield chunk
        .map(
          ({ evaluation, value, tour }) =>
            `${start},${csvLine([evaluation, value, tour.join(" ")]).trimEnd()},${end}`,
        )
        .join("");
    }
  }
}
