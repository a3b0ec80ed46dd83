import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger } from "../../../shared/limits.ts";
import { PAPER_OBJECTIVE, paperBest, type Setting } from "../../../shared/paper/tables.ts";
import { hasBudget, isPlanner } from "../../../shared/planner/info.ts";
import type { InstanceSamples } from "../../../shared/statistics/samples.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import type { ThreadPool } from "../../platform/threads/pool.ts";
import { matchingNames, nearestChoice } from "../../platform/choices.ts";
import { checkCount } from "../../platform/validation.ts";
import { requireExperiment } from "../experiments/store.ts";
import { isPaperInstance } from "../instances/paper-instances.ts";
import { storedInstance } from "../instances/store.ts";
import type { ComparisonInput } from "./input-types.ts";
import { loadSeries, type Series } from "./series.ts";
import { reportOrigin } from "./report-origin.ts";
import { loadSources, type Sources } from "./sources.ts";
import type { Source } from "./store.ts";

const MAX_EXPERIMENTS = 50;

interface Options {
  /** Without them the statistics are computed on this thread. */
  readonly threads?: ThreadPool;
  /** Test a deterministic value as the paper does. Only for the paper's own tables. */
  readonly testsAsInPaper?: boolean;
}

/** How its series came to be chosen. */
interface Origin {
  /** What a reader must know of that, as caveats. */
  readonly caveats: readonly string[];
  /** The field that gives it, with its arguments, if that is not `comparison`. */
  readonly field?: string;
  readonly report?: { readonly name: string; readonly notes: string };
}

/** The runs that a comparison chooses from. */
interface Scope extends Sources {
  readonly objective: string;
  readonly availableInstances: readonly string[];
  readonly origin: Origin;
}

/** What is to be compared. Its runs are read when a table or a chart first needs them. */
export interface Comparison extends Options {
  readonly db: Database;
  readonly input: ComparisonInput;
  readonly objective: string;
  /** Null if both are shown. */
  readonly setting: Setting | null;
  readonly series: readonly Series[];
  readonly instances: readonly (Omit<InstanceSamples, "curves"> & { readonly inPaper: boolean })[];
  readonly availableSeries: readonly Series[];
  readonly availableInstances: readonly string[];
  /** Of its experiments and their baselines, the planner's included. */
  readonly variants: readonly Source[];
  readonly excluded: readonly Variant[];
  /** The labels of what its experiments were compared against, where those runs are gone. */
  readonly missingBaselines: readonly string[];
  readonly origin: Origin;
  readonly evaluations: number;
  readonly maxEvaluations: number;
  /** An index into `series`. */
  readonly baselineColumn: number;
  readonly holm: boolean;
  readonly testsAsInPaper: boolean;
}

export async function loadComparison(
  db: Database,
  input: ComparisonInput,
  options: Options = {},
): Promise<Comparison> {
  checkCount("experiments", input.experiments, MAX_EXPERIMENTS);
  const experiments = await Promise.all(
    [...new Set(input.experiments)].map((id) => requireExperiment(db, id, "experiments")),
  );
  // Oldest first, so that the order in which they were named changes nothing.
  experiments.sort((a, b) => a.id - b.id);
  const objectives = [...new Set(experiments.map(({ objective }) => objective))];
  if (objectives.length > 1) {
    const message = `Runs under ${objectives.join(" and ")} cannot be compared, because the same tour has different values under them. Compare one objective at a time.`;
    throw new ArpError("BAD_USER_INPUT", message, "experiments");
  }
  const scope = {
    ...(await loadSources(db, experiments, input.withBaselines)),
    objective: objectives[0],
    availableInstances: [...new Set(experiments.flatMap(({ instanceNames }) => instanceNames))],
    origin: input.report == null ? { caveats: [] } : await reportOrigin(db, input.report, input),
  };
  return compareWithin(db, scope, input, options);
}

export async function compareWithin(
  db: Database,
  scope: Scope,
  input: ComparisonInput,
  options: Options,
): Promise<Comparison> {
  const { objective, variants, holders, missingBaselines, availableInstances, origin } = scope;
  const availableSeries = await loadSeries(db, variants.filter(hasBudget), holders);
  const chosen = pick("series", availableSeries, input.series, ({ id }) => id);
  const setting = input.setting ?? (input.oneSetting && fillsBothSettings(chosen) ? "UNINFORMED" : null);
  const series = chosen.filter((one) => !setting || one.setting === setting);
  const names = pick("instances", availableInstances, input.instances, (name) => name);

  const maxEvaluations = Math.max(1, ...series.map(({ budget }) => budget));
  const evaluations = input.evaluations ?? maxEvaluations;
  checkInteger(
    "evaluations",
    evaluations,
    1,
    Math.max(maxEvaluations, ...availableSeries.map(({ budget }) => budget)),
  );
  const [baseline] =
    input.baseline == null
      ? series
          .filter(({ algorithm }) => algorithm === "fat-rls")
          .sort((a, b) => Number(a.source !== null) - Number(b.source !== null))
      : pick("baseline", series, [input.baseline], ({ id }) => id);

  const records = await Promise.all(names.map((name) => storedInstance(db, name)));
  const settings = new Set(series.map((one) => one.setting));
  const instances = records.map((record, row) => {
    const inPaper = record !== null && objective === PAPER_OBJECTIVE && isPaperInstance(record);
    const fromPaper = inPaper && input.reference === "PAPER";
    const best = fromPaper ? paperBest(names[row], settings.size === 1 ? series[0].setting : null) : null;
    return { name: names[row], size: record?.size ?? 0, inPaper, referenceValue: best ?? undefined };
  });

  return {
    ...{
      db,
      input,
      missingBaselines,
      origin,
      objective,
      setting,
      series,
      availableSeries,
      availableInstances,
      instances,
      evaluations,
      maxEvaluations,
    },
    variants,
    excluded: variants.filter(isPlanner),
    baselineColumn: Math.max(0, series.indexOf(baseline)),
    holm: input.holm ?? false,
    threads: options.threads,
    testsAsInPaper: options.testsAsInPaper ?? false,
  };
}

/** The uninformed and the informed part if each makes a comparison of its own, as in the paper, or else the whole. */
export async function bySetting(comparison: Comparison): Promise<Comparison[]> {
  const { db, input, series, threads, testsAsInPaper } = comparison;
  if (!fillsBothSettings(series)) return [comparison];
  return Promise.all(
    (["UNINFORMED", "INFORMED"] as const).map((setting) => {
      const baseline = series.find((one) => one.id === input.baseline && one.setting === setting)?.id;
      return loadComparison(db, { ...input, setting, baseline }, { threads, testsAsInPaper });
    }),
  );
}

/** Whether each setting has a comparison of its own. GNN beside uninformed algorithms does not make one. */
function fillsBothSettings(series: readonly Series[]): boolean {
  const informed = series.filter(({ setting }) => setting === "INFORMED");
  return informed.length > 1 && informed.some((one) => one.informed) && series.length - informed.length > 1;
}

function pick<T>(
  field: string,
  available: readonly T[],
  wanted: readonly string[] | null | undefined,
  keyOf: (item: T) => string,
): T[] {
  if (!wanted) return [...available];
  const keys = available.map(keyOf);
  const chosen = new Set(
    wanted.map((key) => {
      const [found] = matchingNames(key, keys);
      if (found !== undefined) return found;
      const message = `${quote(key)} is not in this comparison.${nearestChoice(key, keys)} Omit \`${field}\` to see what is available.`;
      throw new ArpError("BAD_USER_INPUT", message, field);
    }),
  );
  return available.filter((item) => chosen.has(keyOf(item)));
}
