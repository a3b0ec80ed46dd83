// The archive that IOHanalyzer imports: for each algorithm and function, a JSON index and a table of improvements.
// It treats every JSON file as an index, so the archive holds nothing else.
import { Zip, ZipDeflate } from "fflate";
import { hasBudget } from "../../../../shared/planner/info.ts";
import { Prisma, type Database } from "../../../platform/database/client.ts";
import type { Experiment, Variant } from "../../../platform/database/generated/client.ts";
import { variantsOf } from "../../experiments/store.ts";
import { unpackImprovements, unpackTour } from "../../runs/codec.ts";
import { traceOf } from "../../runs/trace-store.ts";
import { slug } from "../slug.ts";
import { eachRun } from "./store.ts";

/** The first version with the layout written here. */
const IOH_VERSION = "0.3.3";

export async function* iohprofilerZip(db: Database, experiment: Experiment): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    output.push(bytes);
  });
  const addFile = (path: string): ((text: string, last?: boolean) => void) => {
    const file = new ZipDeflate(path);
    zip.add(file);
    return (text, last) => file.push(Buffer.from(text), last);
  };

  const variants = (await variantsOf(db, experiment.id)).filter(hasBudget);
  const longest = Math.max(...variants.map(({ budget }) => budget));
  const codes = await db.run.groupBy({
    by: ["variantId", "objectiveRevision", "revision"],
    where: { variantId: { in: variants.map(({ id }) => id) }, status: "COMPLETED" },
    orderBy: [{ variantId: "asc" }, { objectiveRevision: "asc" }, { revision: "asc" }],
  });
  for (const [place, { variantId, revision, objectiveRevision }] of codes.entries()) {
    const variant = variants.find(({ id }) => id === variantId) as Variant;
    // Runs of different revisions are different algorithms to IOHanalyzer, which would otherwise pool them.
    const isSplit = codes.filter((code) => code.variantId === variantId).length > 1;
    const name = isSplit
      ? `${variant.label} (${revision === null ? "" : `rev. ${revision}, `}objective rev. ${objectiveRevision})`
      : variant.label;
    const folder = `${place + 1}-${slug(name)}`;
    // Each instance is a function of its own, because IOHanalyzer pools the instances of one.
    for (const [index, instanceName] of experiment.instanceNames.entries()) {
      const stem = `f${index + 1}_${slug(instanceName)}`;
      const where = Prisma.sql`"variantId" = ${variant.id} AND "instanceName" = ${instanceName} AND status = 'COMPLETED'
        AND revision IS NOT DISTINCT FROM ${revision}::int AND "objectiveRevision" IS NOT DISTINCT FROM ${objectiveRevision}::int`;
      const runs: object[] = [];
      let scenario: { dimension: number; path: string; write: ReturnType<typeof addFile> } | undefined;
      for await (const run of eachRun(db, where)) {
        const [tour, rows] = [unpackTour(run.packedTour), unpackImprovements(run.packedImprovements)];
        if (!tour) continue;
        const best = rows[rows.length - 1];
        // The last evaluation shows the budget.
        if (best.evaluation < run.evaluations) {
          const [last] = await traceOf(db, run.id, { from: run.evaluations, first: 1, withTours: false });
          rows.push(last ?? { evaluation: run.evaluations, value: best.value });
        }
        // IOHanalyzer drops a run of one row. A deterministic value holds for the whole budget.
        const evals = rows.length === 1 && variant.deterministic ? longest : run.evaluations;
        if (rows.length === 1) rows.push({ evaluation: evals, value: best.value });
        const path = `data_${stem}/IOHprofiler_f${index + 1}_DIM${tour.length}.dat`;
        scenario ??= { dimension: tour.length, path, write: addFile(`${folder}/${path}`) };
        scenario.write(
          `evaluations raw_y\n${rows.map(({ evaluation, value }) => `${evaluation} ${value}\n`).join("")}`,
        );
        runs.push({
          instance: 1,
          evals,
          seed: run.seed,
          best: { evals: best.evaluation, y: best.value, x: tour },
        });
        yield* output.splice(0);
      }
      if (!scenario) continue;
      scenario.write("", true);
      const description = {
        version: IOH_VERSION,
        suite: experiment.objective,
        function_id: index + 1,
        function_name: instanceName,
        maximization: false,
        algorithm: { name, info: variant.source ?? variant.algorithm },
        run_attributes: ["seed"],
        attributes: ["evaluations", "raw_y"],
        scenarios: [{ dimension: scenario.dimension, path: scenario.path, runs }],
      };
      addFile(`${folder}/IOHprofiler_${stem}.json`)(JSON.stringify(description), true);
    }
  }
  zip.end();
  yield* output.splice(0);
}
