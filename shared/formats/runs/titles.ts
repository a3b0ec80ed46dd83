import { columnKey } from "../text/cells.ts";

/** Titles as `keyOf` gives them. A later group counts only if the header has none of an earlier one. */
export const TITLES = {
  instance: ["instance", "instancename instanceid", "problem", "paramsinstance configinstance"],
  algorithm: [
    "algorithm",
    "solver algo alg algorithmname algorithmid method optimiser optimizer",
    "paramsalgorithm configalgorithm",
  ],
  label: ["label", "variant configuration config"],
  informed: ["informed"],
  init: ["init"],
  objective: ["objective"],
  seed: ["seed", "randomseed rngseed", "paramsseed configseed"],
  run: ["run runid rep repetition"],
  evaluation: [
    "evaluation",
    "functionevaluations evaluations eval evals fe fes nfe nfev",
    "iteration iter step",
  ],
  value: [
    "value",
    "fitness cost objectivevalue",
    "f fx y rawy",
    "currentfx",
    "finalvalue finalfitness finalcost finalobjective",
    "bestvalue bestfitness bestcost bestobjective bestf besty fbest",
    "best final",
    "fun metricsvalue metricsfitness metricscost",
    "metricsbestvalue metricsbestfitness metricsbestcost",
  ],
  tour: [
    "tour",
    "x permutation perm solution sequence route order",
    "userattrstour paramstour",
    "finaltour finalsolution finalpermutation",
    "besttour bestsolution bestpermutation bestperm bestsequence bestroute bestorder bestx xbest",
    "configtour paramsbesttour",
  ],
  runSeconds: ["runseconds", "runtime"],
  status: ["runstatus", "status"],
  budget: ["runbudget"],
  revision: ["algorithmrevision"],
  objectiveRevision: ["objectiverevision"],
  effectiveParameters: ["effectiveparameters"],
  evalRanks: ["evalranks"],
} as const;

export type RunField = keyof typeof TITLES;

/** Titles that programs use for other things too. They count only where the rows bear them out. */
export const LIKELY = {
  run: /^(?:(?:run|rep|repetition|replicate|replica|replication|repeat)(?:id|no|nr|num|number|index|idx|name)?)$/,
  evaluation:
    /^(?:n|no|nr|nb|num|number|numberof|total)?(?:f|fn|func|function|fitness|obj|objective)?(?:evals?|evaluations?|calls|ffes?|fes)(?:count|counter|id|no|nr|num|number|index|idx|used)?$/,
  /** A run to some, an evaluation to others. */
  trial: /^trial(?:id|no|nr|num|number|index|idx)?$/,
  status: /^(?:(?:run|job|exit|final)?(?:state|status)|outcome|completed?|finished|(?:exit|return)code)$/,
  budget:
    /^(?:(?:eval|evaluation|fe|total|max|params|config)?budget|max(?:f|func)?(?:evals?|evaluations|fes?|nfev?))$/,
};

/** What the user can say that a column is. */
export const RUN_MEANINGS = [
  ...["instance", "algorithm", "label", "informed", "objective", "seed", "run"],
  ...["evaluation", "budget", "value", "tour", "status", "run_seconds"],
];

export function meaningOf(field: RunField): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** A unit in brackets, as in `value (km/s)`, is not part of the name. */
export function keyOf(title: string): string {
  return columnKey(title.replace(/ ?[([](?:km\/s|s)[)\]]$/i, ""));
}

/** The columns of the first group of titles that the header has. */
export function matching(field: RunField, keys: readonly (string | null)[]): number[] {
  const groups = TITLES[field].map((group) => {
    const synonyms = group.split(" ");
    return keys.flatMap((key, index) => (key && synonyms.includes(key) ? [index] : []));
  });
  return groups.find((found) => found.length > 0) ?? [];
}

/** The columns x0 to xn, or x1 to xn, in that order. They hold the tour if no single column does. */
export function tourColumns(keys: readonly (string | null)[]): number[] {
  const numbered = keys
    .flatMap((key, index) => {
      const [, number] = /^(?:params)?x(\d+)$/.exec(key ?? "") ?? [];
      return number ? [[Number(number), index]] : [];
    })
    .sort(([a], [b]) => a - b);
  const isSeries = numbered.every(([number], at) => number === Math.min(numbered[0][0], 1) + at);
  return isSeries ? numbered.map(([, index]) => index) : [];
}

/** IOHprofiler's .dat file, new or old, in which each run starts with the header again. */
export function isIohProfiler(titles: readonly string[]): boolean {
  return /^(?:evaluations rawy|functionevaluation currentfx)$/.test(titles.slice(0, 2).map(keyOf).join(" "));
}

export function countRunColumns(titles: readonly string[]): number {
  const keys = titles.map(keyOf);
  const fields = (Object.keys(TITLES) as RunField[]).filter((field) => matching(field, keys).length > 0);
  return (
    fields.length +
    Number(!fields.includes("tour") && tourColumns(keys).length > 0) +
    Number(keys.some((key) => LIKELY.trial.test(key)))
  );
}
