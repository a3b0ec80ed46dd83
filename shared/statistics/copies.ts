// The same runs can reach a comparison twice: exported and imported again, or made by one program under two names.
// Their values may have been rounded on the way, and their seeds numbered anew.
import { agrees } from "../problem/agreement.ts";
import type { Curve } from "./samples.ts";

/** Independent runs do not share a curve of so many improvements. */
const TELLING_IMPROVEMENTS = 5;
/** Nor do they, seed by seed, share so many different final values. */
const TELLING_VALUES = 3;

export interface SeededRun {
  readonly seed: number;
  readonly curve: Curve;
}

/** For each series, its completed runs on one instance. */
type Row = readonly (readonly SeededRun[])[];

interface Candidate {
  /** Only the last value of its runs is known. */
  readonly finalOnly: boolean;
}

interface Marked extends SeededRun {
  /** Equal curves on one instance share it. */
  mark: number;
}

const lastOf = (curve: Curve): number => curve[curve.length - 1];
const isTelling = ({ curve }: SeededRun): boolean => curve.length >= 2 * TELLING_IMPROVEMENTS;
const isSameCurve = (a: Curve, b: Curve): boolean =>
  a.length === b.length && a.every((number, at) => (at % 2 === 0 ? number === b[at] : agrees(number, b[at])));

/** Sorting brings equal curves together, so that no run is compared with more than one other. */
function marked(row: Row): Marked[][] {
  const cells = row.map((cell) =>
    cell.map(({ seed, curve }) => {
      let key = 0;
      for (let at = 0; at < curve.length; at += 2) key = (Math.imul(key, 31) + curve[at]) | 0;
      return { seed, curve, key, mark: 0 };
    }),
  );
  const all = cells.flat().sort((a, b) => a.key - b.key || lastOf(a.curve) - lastOf(b.curve));
  all.forEach((run, at) => {
    run.mark = at > 0 && isSameCurve(run.curve, all[at - 1].curve) ? all[at - 1].mark : at;
  });
  return cells;
}

/**
 * By column, the series that it repeats. Of two, the one with fewer runs is the copy, or else the later one.
 * `isRelated` says whether two are alike enough that short curves prove it too.
 */
export function findCopies(
  series: readonly Candidate[],
  rows: readonly Row[],
  isRelated: (a: number, b: number) => boolean,
): Map<number, number> {
  const copies = new Map<number, number>();
  if (series.length < 2) return copies;
  const cells = rows.map(marked);
  const counts = series.map((_, column) => rows.reduce((sum, row) => sum + row[column].length, 0));
  const columns = [...series.keys()].filter((column) => counts[column] > 0);
  const originals: number[] = [];
  for (const column of columns.sort((a, b) => counts[b] - counts[a])) {
    const original = originals.find((other) => {
      const pairs = cells.map((row) => [row[column], row[other]] as const);
      const related = isRelated(column, other);
      return series[column].finalOnly || series[other].finalOnly
        ? endsAlike(pairs, related)
        : repeats(pairs, related);
    });
    if (original === undefined) originals.push(column);
    else copies.set(column, original);
  }
  return copies;
}

type Pairs = readonly (readonly [own: readonly Marked[], other: readonly Marked[]])[];

/** All its runs are the other's, or some are and no seed tells the two apart. */
function repeats(pairs: Pairs, related: boolean): boolean {
  let [isWithin, conflicts, proved] = [true, false, false];
  for (const [own, other] of pairs) {
    const marks = new Set(other.map(({ mark }) => mark));
    const bySeed = new Map(other.map(({ seed, mark }) => [seed, mark]));
    for (const run of own) {
      if (marks.has(run.mark)) proved ||= isTelling(run);
      else [isWithin, conflicts] = [false, conflicts || bySeed.has(run.seed)];
      if (conflicts) return false;
    }
  }
  return proved || (isWithin && related);
}

/** Each of its runs ends on the value of the other's run with that seed, or in that place if the seeds are others. */
function endsAlike(pairs: Pairs, related: boolean): boolean {
  let proved = false;
  for (const [own, other] of pairs) {
    const bySeed = new Map(other.map((run) => [run.seed, run]));
    const matches = (twinOf: (run: Marked, place: number) => Marked | undefined): boolean =>
      own.every((run, place) => agrees(lastOf(run.curve), twinOf(run, place)?.curve.at(-1) ?? NaN));
    if (!matches(({ seed }) => bySeed.get(seed)) && !matches((_, place) => other[place])) return false;
    proved ||= new Set(own.map(({ curve }) => lastOf(curve))).size >= TELLING_VALUES;
  }
  return proved || related;
}
