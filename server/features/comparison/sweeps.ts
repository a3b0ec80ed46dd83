// No sweep is stored. It is any set of series that differ in one parameter alone, however they came about.
import { describeDefault, withDefaults } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import type { ProgramParameters } from "../../../shared/program-parameters.ts";
import { meanOverInstances, type Stratum } from "../../../shared/statistics/interval.ts";
import { groupBy } from "../../platform/database/batched.ts";
import { defaultLabel } from "../experiments/draft.ts";
import { sweepCaption } from "./captions.ts";
import type { Comparison } from "./comparison.ts";
import type { Series } from "./series.ts";
import type { Sweep } from "./sweep-types.ts";
import { tableOf, type FullTable } from "./table.ts";

interface Member {
  readonly column: number;
  readonly series: Series;
  readonly value: number;
  /** Everything else that decides its runs, in words. */
  readonly others: readonly string[];
}

export async function sweepsOf(comparison: Comparison): Promise<Sweep[]> {
  const { series } = comparison;
  const table = await tableOf(comparison);
  return [...groupBy(series, ({ algorithm }) => algorithm)].flatMap(([algorithm, own]) =>
    [...new Set(own.flatMap((one) => Object.keys(settingsOf(one, 1))))].flatMap((parameter) => {
      const lines = linesOf(series, algorithm, parameter);
      if (lines.length === 0) return [];
      const sweep = measure(algorithm, parameter, lines, table.rows);
      return { ...sweep, caption: sweepCaption(comparison, table, sweep) };
    }),
  );
}

/** Every parameter. A default that changes with the size, up to `largestSize`, is a formula and has no place on an axis. */
function settingsOf(series: Series, largestSize: number): ProgramParameters {
  const { algorithm, revision, budget, informed, variants, parameters: recorded } = series;
  const builtIn = revision === null ? undefined : ALGORITHMS.find(({ id }) => id === algorithm);
  const [least, most] = [1, largestSize].map((size) =>
    withDefaults(builtIn?.parameters ?? [], {}, { size, budget, informed }),
  );
  const defaults = (builtIn?.parameters ?? []).map((parameter) => [
    parameter.name,
    least[parameter.name] === most[parameter.name] ? most[parameter.name] : describeDefault(parameter),
  ]);
  return Object.assign(
    Object.fromEntries(defaults),
    ...variants.map(({ parameters }) => parameters).reverse(),
    recorded,
  ) as ProgramParameters;
}

function linesOf(all: readonly Series[], algorithm: string, swept: string): Member[][] {
  const largestSize = all
    .flatMap(({ batches }) => batches)
    .reduce((most, { size }) => Math.max(most, size), 1);
  const members = all.flatMap((series, column): Member[] => {
    const { [swept]: value, ...rest } = settingsOf(series, largestSize);
    const others = [
      ...Object.entries(rest).map((entry) => entry.join("=")),
      `budget ${series.budget}`,
      series.source ?? "",
      // Nothing shows that two experiments of a user's program ran the same code.
      series.revision === null ? `experiment ${series.variants[0].experimentId}` : `rev. ${series.revision}`,
      `objective rev. ${series.objectiveRevision}`,
    ];
    return series.algorithm === algorithm && typeof value === "number"
      ? [{ column, series, value, others }]
      : [];
  });
  return [...groupBy(members, ({ series, others }) => JSON.stringify([series.informed, others])).values()]
    .map((line) => [...groupBy(line, ({ value }) => value).values()].map(([first]) => first))
    .filter((line) => line.length > 1)
    .map((line) => line.sort((a, b) => a.value - b.value));
}

/** Every point rests on the same instances, or a value would gain from having run only the easy ones. */
function measure(
  algorithm: string,
  parameter: string,
  lines: readonly Member[][],
  rows: FullTable["rows"],
): Omit<Sweep, "caption"> {
  const started = lines.flat().filter(({ column }) => rows.some(({ cells }) => cells[column].runs > 0));
  const shared = rows.filter(
    ({ cells }) => started.length > 0 && started.every(({ column }) => cells[column].runs > 0),
  );
  const strataOf = (column: number): Stratum[] =>
    shared.map(({ cells, referenceValue }) => {
      const { runs, arpd, standardDeviation = null } = cells[column];
      const inPercent = standardDeviation && (100 * standardDeviation) / (referenceValue as number);
      return { runs, mean: arpd as number, standardDeviation: inPercent };
    });

  return {
    algorithm,
    parameter,
    instances: shared.map(({ instance }) => instance),
    lines: lines.map((line) => {
      const [{ series, others }] = line;
      const telling = others.filter((text) => text && lines.some(([other]) => !other.others.includes(text)));
      return {
        label:
          defaultLabel(ALGORITHMS.find(({ id }) => id === algorithm)?.name ?? algorithm, series.informed) +
          (telling.length > 0 ? ` (${telling.join(", ")})` : ""),
        points: line.map((member) => {
          const strata = started.includes(member) ? strataOf(member.column) : [];
          const estimate = strata.length > 0 ? meanOverInstances(strata) : null;
          return {
            value: member.value,
            seriesId: member.series.id,
            runs: strata.reduce((sum, { runs }) => sum + runs, 0),
            meanArpd: estimate?.mean ?? null,
            lower: estimate?.lower ?? null,
            upper: estimate?.upper ?? null,
          };
        }),
      };
    }),
  };
}
