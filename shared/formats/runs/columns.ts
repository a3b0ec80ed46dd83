import { ArpError, quote } from "../../errors.ts";
import { columnKey } from "../text/cells.ts";
import { invalidFile } from "../text/refusal.ts";

/** Titles as `columnKey` gives them. A later group counts only if the header has none of an earlier one. */
const KEYS = {
  instance: ["instance", "instancename instanceid", "problem"],
  algorithm: ["algorithm", "solver algo alg algorithmname algorithmid method optimiser optimizer"],
  label: ["label", "variant configuration config"],
  informed: ["informed"],
  init: ["init"],
  objective: ["objective"],
  seed: ["seed", "randomseed rngseed", "run runid rep repetition trial"],
  evaluation: [
    "evaluation",
    "functionevaluations evaluations eval evals fe fes nfe nfev",
    "iteration iter step",
  ],
  value: ["value", "fitness cost objectivevalue", "f fx y rawy"],
  tour: ["tour", "x permutation perm solution sequence route order"],
  runSeconds: ["runseconds", "runtime"],
  status: ["runstatus", "status"],
  budget: ["runbudget"],
  revision: ["algorithmrevision"],
  objectiveRevision: ["objectiverevision"],
  effectiveParameters: ["effectiveparameters"],
  evalRanks: ["evalranks"],
} as const;

export type RunField = keyof typeof KEYS;
/** The index of each column that the header has. */
export type RunColumns = Partial<Record<RunField, number>>;

const FIELDS = Object.keys(KEYS) as RunField[];

/** For a missing column or an empty cell. */
export interface RunDefaults {
  readonly instance?: string | null;
  readonly algorithm?: string | null;
  readonly informed?: boolean | null;
  readonly seed?: number | null;
}

function candidates(titles: readonly string[]): [RunField, number[]][] {
  // A unit in brackets, as in `value (km/s)`, is not part of the name.
  const keys = titles.map((title) => columnKey(title.replace(/ ?[([](?:km\/s|s)[)\]]$/i, "")));
  const matching = (group: string): number[] => {
    const synonyms = group.split(" ");
    return keys.flatMap((key, index) => (synonyms.includes(key) ? [index] : []));
  };
  return FIELDS.flatMap((field) => {
    const indices = KEYS[field].map(matching).find((found) => found.length > 0);
    return indices ? [[field, indices] as [RunField, number[]]] : [];
  });
}

/** The columns x0 to xn, or x1 to xn, in that order. They hold the tour if no single column does. */
export function tourColumns(titles: readonly string[]): number[] {
  const numbered = titles
    .flatMap((title, index) =>
      /^x\d+$/.test(columnKey(title)) ? [[Number(columnKey(title).slice(1)), index]] : [],
    )
    .sort(([a], [b]) => a - b);
  const isSeries = numbered.every(([number], at) => number === Math.min(numbered[0][0], 1) + at);
  return isSeries ? numbered.map(([, index]) => index) : [];
}

/** IOHprofiler's .dat file, in which each run starts with the header again. */
export function isIohProfiler(titles: readonly string[]): boolean {
  return columnKey(titles[0]) === "evaluations" && columnKey(titles[1] ?? "") === "rawy";
}

export function countRunColumns(titles: readonly string[]): number {
  const fields = candidates(titles).map(([field]) => field);
  return fields.length + Number(!fields.includes("tour") && tourColumns(titles).length > 0);
}

export function mapRunColumns(titles: readonly string[], line: number, defaults: RunDefaults): RunColumns {
  const columns: RunColumns = {};
  for (const [field, [index, twin]] of candidates(titles)) {
    if (twin !== undefined) {
      throw invalidFile(
        `Line ${line}: Columns ${quote(titles[index])} and ${quote(titles[twin])} could both be the ${field}. ` +
          `Name one of them, and only one, ${field}.`,
      );
    }
    columns[field] = index;
  }
  for (const field of ["value", "tour"] as const) {
    if (field in columns || (field === "tour" && tourColumns(titles).length > 0)) continue;
    throw invalidFile(
      isIohProfiler(titles)
        ? `Line ${line}: This IOHprofiler file has values but no tours, so they cannot be checked. Log the runs with their positions.`
        : `Line ${line}: There is no column for the ${field}. Add one, or rename one to ${field}` +
            `${field === "tour" ? ", or give its entries in columns x0 to xn" : ""}.`,
    );
  }
  for (const field of ["instance", "algorithm"] as const) {
    if (field in columns || defaults[field]) continue;
    throw new ArpError(
      "INVALID_FILE",
      `Line ${line}: There is no column for the ${field}. Add one, or name the ${field} with the import.`,
      field,
    );
  }
  return columns;
}
