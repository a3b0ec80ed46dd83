// No sweep is stored. It is any set of series that differ in one parameter alone, however they came about.
import type { Algorithm } from "../../../shared/algorithms/algorithm.ts";
import { describeDefault } from "../../../shared/algorithms/parameters.ts";
import { ALGORITHMS } from "../../../shared/algorithms/registry.ts";
import { meanOverInstances, type Stratum } from "../../../shared/statistics/interval.ts";
import { groupBy } from "../../platform/database/batched.ts";
import { defaultLabel } from "../experiments/draft.ts";
import type { Series } from "./series.ts";
import type { Sweep } from "./sweep-types.ts";
import type { FullTable } from "./table.ts";

interface Member {
  readonly column: number;
  readonly series: Series;
  readonly value: number;
  /** Everything else that decides its runs, in words. */
  readonly others: readonly string[];
}

export function findSweeps(series: readonly Series[], { rows }: FullTable): Omit<Sweep, "caption">[] {
  return ALGORITHMS.flatMap((algorithm) =>
    algorithm.parameters.flatMap(({ name }) => {
      const lines = linesOf(series, algorithm, name);
      return lines.length > 0 ? [measure(algorithm, name, lines, rows)] : [];
    }),
  );
}

/** A default that depends on the instance's size is a formula, and has no place on an axis. */
function valueOf(
  { variants, parameters: recorded }: Series,
  algorithm: Algorithm,
  name: string,
): number | string {
  const given = variants.map(({ parameters }) => (parameters as Record<string, number | undefined>)[name]);
  const parameter = algorithm.parameters.find((one) => one.name === name)!;
  return (
    recorded[name] ??
    given.find((value) => value !== undefined) ??
    (typeof parameter.default === "number" ? parameter.default : describeDefault(parameter))
  );
}

function linesOf(all: readonly Series[], algorithm: Algorithm, swept: string): Member[][] {
  const members = all.flatMap((series, column): Member[] => {
    if (series.algorithm !== algorithm.id || series.variants[0].method !== "SEARCH") return [];
    const value = valueOf(series, algorithm, swept);
    const others = [
      ...algorithm.parameters.map(({ name }) =>
        name === swept ? "" : `${name}=${valueOf(series, algorithm, name)}`,
      ),
      `budget ${series.budget}`,
      series.source ?? "",
      `rev. ${series.revision}`,
      `objective rev. ${series.objectiveRevision}`,
    ];
    return typeof value === "number" ? [{ column, series, value, others }] : [];
  });
  return [...groupBy(members, ({ series, others }) => JSON.stringify([series.informed, others])).values()]
    .map((line) => [...groupBy(line, ({ value }) => value).values()].map(([first]) => first))
    .filter((line) => line.length > 1)
    .map((line) => line.sort((a, b) => a.value - b.value));
}

/** Every point rests on the same instances, or a value would gain from having run only the easy ones. */
function measure(
  algorithm: Algorithm,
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
    algorithm: algorithm.id,
    parameter,
    instances: shared.map(({ instance }) => instance),
    lines: lines.map((line) => {
      const [{ series, others }] = line;
      const telling = others.filter(
        (text, index) => text && lines.some(([other]) => other.others[index] !== text),
      );
      return {
        label:
          defaultLabel(algorithm.name, series.informed) +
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
