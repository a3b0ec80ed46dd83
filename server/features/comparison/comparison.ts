import { ArpError, quote } from "../../../shared/errors.ts";
import { checkInteger, formatCount } from "../../../shared/limits.ts";
import { PAPER_OBJECTIVE, paperBest } from "../../../shared/paper/tables.ts";
import { hasBudget, isPlanner } from "../../../shared/planner/info.ts";
import type { Curve, InstanceSamples, Samples } from "../../../shared/statistics/samples.ts";
import type { Database } from "../../platform/database/client.ts";
import type { Variant } from "../../platform/database/generated/client.ts";
import { toDoubles } from "../../platform/database/packing.ts";
import { checkCount } from "../../platform/validation.ts";
import { MAX_RUNS } from "../experiments/draft.ts";
import { requireExperiment, variantsOf } from "../experiments/store.ts";
import { storedInstance } from "../instances/store.ts";
import type { ComparisonInput } from "./input-types.ts";
import { toSeries, type Series } from "./series.ts";

const MAX_EXPERIMENTS = 50;
const MAX_SERIES = 100;

export interface Comparison extends Samples {
  readonly objective: string;
  readonly series: readonly Series[];
  readonly availableSeries: readonly Series[];
  readonly availableInstances: readonly string[];
  readonly excluded: readonly Variant[];
  readonly maxEvaluations: number;
  /** An index into `series`. */
  readonly baselineColumn: number;
  readonly holm: boolean;
  /** Whether deviations are measured from the paper's best values. */
  readonly fromPaper: boolean;
  /** By instance and series: the runs that there are, whether they have finished or not. */
  readonly planned: readonly (readonly number[])[];
}

export async function loadComparison(db: Database, input: ComparisonInput): Promise<Comparison> {
  checkCount("experiments", input.experiments, MAX_EXPERIMENTS);
  const experiments = await Promise.all(
    [...new Set(input.experiments)].map((id) => requireExperiment(db, id, "experiments")),
  );
  const objectives = [...new Set(experiments.map(({ objective }) => objective))];
  if (objectives.length > 1) {
    const message = `Runs under ${objectives.join(" and ")} cannot be compared, because the same tour has different values under them. Compare one objective at a time.`;
    throw new ArpError("BAD_USER_INPUT", message, "experiments");
  }
  const [objective] = objectives;

  const variants = (await Promise.all(experiments.map(({ id }) => variantsOf(db, id)))).flat();
  const availableSeries = toSeries(variants.filter(hasBudget), experiments);
  const series = pick("series", availableSeries, input.series, ({ id }) => id).filter(
    ({ setting }) => !input.setting || setting === input.setting,
  );
  if (series.length > MAX_SERIES) {
    const message = `This comparison has ${series.length} series, and at most ${MAX_SERIES} can be shown. Choose fewer experiments or series.`;
    throw new ArpError("LIMIT_EXCEEDED", message, "series");
  }
  const availableInstances = [...new Set(experiments.flatMap(({ instanceNames }) => instanceNames))];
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
      ? series.filter(({ algorithm }) => algorithm === "fat-rls")
      : pick("baseline", series, [input.baseline], ({ id }) => id);

  const [{ curves, planned }, records] = await Promise.all([
    loadCurves(db, series, names),
    Promise.all(names.map((name) => storedInstance(db, name))),
  ]);
  const settings = new Set(series.map(({ setting }) => setting));
  const fromPaper = input.reference === "PAPER" && objective === PAPER_OBJECTIVE;
  const instances = names.map((name, row): InstanceSamples => ({
    name,
    size: records[row]?.size ?? 0,
    curves: curves[row],
    referenceValue:
      (fromPaper ? paperBest(name, settings.size === 1 ? series[0].setting : null) : null) ?? undefined,
  }));

  return {
    objective,
    series,
    availableSeries,
    availableInstances,
    excluded: variants.filter(isPlanner),
    instances,
    planned,
    evaluations,
    maxEvaluations,
    baselineColumn: Math.max(0, series.indexOf(baseline)),
    holm: input.holm ?? false,
    fromPaper: instances.some(({ referenceValue }) => referenceValue !== undefined),
  };
}

function pick<T>(
  field: string,
  available: readonly T[],
  wanted: readonly string[] | null | undefined,
  keyOf: (item: T) => string,
): T[] {
  if (!wanted) return [...available];
  const [keys, chosen] = [new Set(available.map(keyOf)), new Set(wanted)];
  const unknown = wanted.find((key) => !keys.has(key));
  if (unknown === undefined) return available.filter((item) => chosen.has(keyOf(item)));
  throw new ArpError(
    "BAD_USER_INPUT",
    `${quote(unknown)} is not in this comparison. Omit \`${field}\` to see what is available.`,
    field,
  );
}

interface CurveGroup {
  readonly variantId: number;
  readonly instanceName: string;
  readonly runs: number;
  /** Big-endian 32-bit pairs for each run: its seed, and the bytes of its curve (0 unless it is complete). */
  readonly index: Uint8Array;
  readonly curves: Uint8Array | null;
}

/** Postgres joins the curves of a cell into one value, because a row for each run costs ten times as much to read. */
async function loadCurves(
  db: Database,
  series: readonly Series[],
  names: readonly string[],
): Promise<{ curves: Curve[][][]; planned: number[][] }> {
  const columnOf = new Map(
    series.flatMap(({ variants }, column) => variants.map(({ id }) => [id, column] as const)),
  );
  const groups = await db.$queryRaw<CurveGroup[]>`
    SELECT "variantId", "instanceName", count(*)::int AS runs, string_agg(improvements, '') AS curves,
      string_agg(int4send(seed) || int4send(coalesce(octet_length(improvements), 0)), '') AS index
    FROM (SELECT id, "variantId", "instanceName", seed, status FROM "Run"
      WHERE "variantId" = ANY(${[...columnOf.keys()]}::int[]) AND "instanceName" = ANY(${names}::text[]) LIMIT ${MAX_RUNS + 1}) r
    LEFT JOIN "RunDetail" d ON d."runId" = r.id AND r.status = 'COMPLETED' GROUP BY 1, 2`;
  if (groups.reduce((runs, group) => runs + group.runs, 0) > MAX_RUNS) {
    const message = `This comparison has more than the limit of ${formatCount(MAX_RUNS)} runs. Choose fewer series or instances.`;
    throw new ArpError("LIMIT_EXCEEDED", message, "experiments");
  }

  // By seed: the same settings and seed in two experiments are the same run, and count once.
  const cells = names.map(() => series.map(() => new Map<number, Curve | null>()));
  const rowOf = new Map(names.map((name, row) => [name, row]));
  for (const group of groups) {
    const column = columnOf.get(group.variantId) as number;
    const cell = cells[rowOf.get(group.instanceName) as number][column];
    const index = new DataView(group.index.buffer, group.index.byteOffset);
    const numbers = toDoubles(group.curves ?? new Uint8Array());
    for (let run = 0, start = 0; run < group.runs; run++) {
      const seed = series[column].deterministic ? 0 : index.getInt32(8 * run);
      const end = start + index.getInt32(8 * run + 4) / 8;
      cell.set(seed, end > start ? numbers.subarray(start, end) : (cell.get(seed) ?? null));
      start = end;
    }
  }
  return {
    curves: cells.map((row) => row.map((cell) => [...cell.values()].filter((curve) => curve !== null))),
    planned: cells.map((row) => row.map((cell) => cell.size)),
  };
}
