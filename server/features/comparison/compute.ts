import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { builtModule } from "../../platform/paths.ts";
import type { TaskModule } from "../../platform/threads/task.ts";
import { MAX_RUNS } from "../experiments/draft.ts";
import type { Comparison } from "./comparison.ts";
import { packRuns, type PackedRuns } from "./packed-runs.ts";
import { repeatsOf } from "./repeats-store.ts";
import { runsOf } from "./store.ts";
import * as tasks from "./tasks.ts";

type Tasks = typeof tasks;

const TASKS: TaskModule<Tasks> = { url: builtModule("features/comparison/tasks") };
const MAX_SERIES = 100;

/** Remembers a result for as long as its comparison lives, so that the fields of one query share it. */
export function once<Result>(
  work: (comparison: Comparison) => Promise<Result>,
): (comparison: Comparison) => Promise<Result> {
  const known = new WeakMap<Comparison, Promise<Result>>();
  return (comparison) => {
    const result = known.get(comparison) ?? work(comparison);
    known.set(comparison, result);
    return result;
  };
}

/** Read once, so that tables and charts rest on the same runs. The limits bind only here, so choices can always be listed. */
const loadRuns = once(
  async ({ db, series, availableSeries, instances, evaluations }): Promise<PackedRuns> => {
    if (series.length > MAX_SERIES || series.length * instances.length > MAX_RUNS) {
      const message =
        `This comparison has ${formatCount(series.length)} series on ${formatCount(instances.length)} instances, and at most ` +
        `${MAX_SERIES} series and ${formatCount(MAX_RUNS)} cells can be shown. Choose fewer.`;
      throw new ArpError("LIMIT_EXCEEDED", message, "series");
    }
    const columnOf = new Map(series.map(({ id }, column) => [id, column]));
    const byBatch = new Map(
      availableSeries.flatMap(({ id, batches }) => batches.map(({ key }) => [key, id] as const)),
    );
    // Runs that have yet to complete are planned for the last series of their variant, which has the newest code.
    const byVariant = new Map(
      availableSeries.flatMap(({ id, variants }) => variants.map((variant) => [variant.id, id] as const)),
    );
    const rowOf = new Map(instances.map(({ name }, row) => [name, row]));
    const [groups, repeats] = await Promise.all([
      runsOf(
        db,
        series.flatMap(({ variants }) => variants),
        [...rowOf.keys()],
      ),
      repeatsOf(db, series),
    ]);
    const packed = await packRuns(groups, (group, completed) => {
      const holder = completed ? byBatch.get(group.key) : undefined;
      const column = columnOf.get(holder ?? byVariant.get(group.variantId) ?? "");
      return column === undefined
        ? null
        : { row: rowOf.get(group.instanceName) as number, column, counts: holder !== undefined };
    });
    return {
      ...packed,
      instances,
      evaluations,
      series: series.map(({ variants: _variants, batches: _batches, ...plain }) => plain),
      repeats: repeats.flatMap(({ variantId, instanceName, seeds }) => {
        const row = rowOf.get(instanceName);
        return series.flatMap(({ variants }, column) =>
          row !== undefined && variants.some(({ id }) => id === variantId) ? { row, column, seeds } : [],
        );
      }),
    };
  },
);

/** In a thread, unless this is a command that serves nobody. */
export async function runTask<Name extends keyof Tasks>(
  { threads }: Comparison,
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  const result = threads ? await threads.run(TASKS, name, input) : { ...tasks }[name](input as never);
  return result as ReturnType<Tasks[Name]>;
}

/** Runs a task on the comparison's runs. */
export async function compute<Name extends keyof Tasks>(
  comparison: Comparison,
  name: Name,
  options: Omit<Parameters<Tasks[Name]>[0], "runs">,
): Promise<ReturnType<Tasks[Name]>> {
  return runTask(comparison, name, { ...options, runs: await loadRuns(comparison) } as never);
}
