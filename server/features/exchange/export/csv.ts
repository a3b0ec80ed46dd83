import { csvLine, type CsvCell } from "../../../../shared/formats/csv.ts";
import { writeParameters } from "../../../../shared/formats/runs/run-details.ts";
import { hasBudget } from "../../../../shared/planner/info.ts";
import type { ProgramParameters } from "../../../../shared/program-parameters.ts";
import { oneBy } from "../../../platform/database/batched.ts";
import { Prisma, type Database } from "../../../platform/database/client.ts";
import type { Experiment, Variant } from "../../../platform/database/generated/client.ts";
import type { Comparison } from "../../comparison/comparison.ts";
import { runPlaces } from "../../comparison/run-places.ts";
import { runsIn } from "../../comparison/store.ts";
import { variantsOf } from "../../experiments/store.ts";
import { ofExperiment } from "../../queue/jobs.ts";
import { unpackTour } from "../../runs/codec.ts";
import type { RunRow } from "../../runs/store.ts";
import { eachChunk, eachRun } from "./store.ts";

const IDENTITY = ["instance", "algorithm", "label", "informed", "objective", "seed"];
const PROVENANCE = ["algorithm_revision", "objective_revision", "effective_parameters"];

/** A built-in algorithm records its parameters with each run, and a user's program with its variant. */
function parametersOf({ effectiveParameters }: RunRow, { parameters }: Variant): ProgramParameters {
  return (effectiveParameters ?? parameters) as ProgramParameters;
}

function provenanceCells(run: RunRow, variant: Variant): CsvCell[] {
  const isKnown = run.effectiveParameters !== null || variant.method === "EXTERNAL";
  return [run.revision, run.objectiveRevision, writeParameters(isKnown ? parametersOf(run, variant) : {})];
}

async function* identifiedRuns(
  db: Database,
  variants: readonly Variant[],
  where: Prisma.Sql,
): AsyncGenerator<[RunRow, Variant, CsvCell[]]> {
  const variantOf = oneBy([...variants], ({ id }) => id);
  for await (const run of eachRun(db, where)) {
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

/** A row for each run that the comparison shows, and for the planner's. New columns go at the end. */
export async function* runsCsv(comparison: Comparison): AsyncGenerator<string> {
  const { db, series, variants, instances } = comparison;
  const placeOf = await runPlaces(comparison);
  const recorded = series.flatMap(({ batches }) =>
    batches.map(({ effectiveParameters }) => effectiveParameters),
  );
  const given = [...series.flatMap((one) => one.variants), ...comparison.excluded].map(
    ({ parameters }) => parameters,
  );
  const names = [...new Set([...given, ...recorded].flatMap((parameters) => Object.keys(parameters ?? {})))];
  yield csvLine([
    ...IDENTITY,
    ...[
      "status",
      "budget",
      "evaluations",
      "best_value",
      "best_tour",
      "seconds",
      "legs_solved",
      "parameters",
      "source",
    ],
    ...PROVENANCE,
    ...["run_id", "experiment_id", "series", "compared_value", "unfinished_value"],
    ...names.map((name) => `param_${name}`),
  ]);
  const where = Prisma.sql`${runsIn(variants)} AND "instanceName" = ANY(${instances.map(({ name }) => name)}::text[])`;
  for await (const [run, variant, identity] of identifiedRuns(db, variants, where)) {
    const { series: own, value } = placeOf(run);
    if (!own && hasBudget(variant)) continue;
    const tour = unpackTour(run.packedTour)?.join(" ") ?? null;
    // What a run had reached when it stopped must not pass for its result.
    const [final, unfinished] = run.status === "COMPLETED" ? [run.bestValue, null] : [null, run.bestValue];
    const parameters = new Map(Object.entries(parametersOf(run, variant)));
    yield csvLine([
      ...identity,
      ...[run.status, variant.budget, run.evaluations, final, tour, run.seconds, run.legsSolved],
      ...[JSON.stringify(variant.parameters), variant.source, ...provenanceCells(run, variant)],
      ...[run.id, run.experimentId, own?.label ?? variant.label, value, unfinished],
      ...names.map((name) => parameters.get(name) ?? null),
    ]);
  }
}

/** A row for each evaluation, in the layout that the import reads. */
export async function* tracesCsv(db: Database, { id }: Experiment): AsyncGenerator<string> {
  yield csvLine([...IDENTITY, "evaluation", "value", "tour", "run_status", "run_budget", ...PROVENANCE]);
  for await (const [run, variant, identity] of identifiedRuns(
    db,
    await variantsOf(db, id),
    ofExperiment(id),
  )) {
    const start = csvLine(identity).trimEnd();
    const end = csvLine([run.status, variant.budget, ...provenanceCells(run, variant)]);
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
