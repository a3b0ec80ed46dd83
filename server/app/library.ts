// What `import { ... } from "arplab"` gives. All of it is promised to later versions, so it is narrow on purpose.
import type { Algorithm as FullAlgorithm, Search, SearchContext } from "../../shared/algorithms/algorithm.ts";
import { findAlgorithm } from "../../shared/algorithms/registry.ts";
import { DEFAULT_BUDGET, runAlgorithm, type RunSettings } from "../../shared/algorithms/runner.ts";
import { designProblem } from "../../shared/design/design-problem.ts";
import { candidatesOf, type Candidates } from "../../shared/design/candidates.ts";
import { orbitsAskedFor } from "../../shared/design/choose-orbits.ts";
import { finalTours, notesOn, design as runDesign } from "../../shared/design/design.ts";
import { rankingRow, type RankingRow } from "../../shared/design/ranking.ts";
import type { ShorterFlight } from "../../shared/design/shorter-flights.ts";
import { designMission } from "../../shared/design/settings.ts";
import { ArpError, withField } from "../../shared/errors.ts";
import { checkInteger, MAX_CATALOG_SIZE, MAX_INSTANCE_SIZE } from "../../shared/limits.ts";
import { planInstance, type PlanState } from "../../shared/planner/plan.ts";
import type { PlanSettings } from "../../shared/planner/settings.ts";
import { DEFAULT_PLAN_SECONDS } from "../../shared/search/settings.ts";
import { checkAsteroid } from "../../shared/problem/asteroid.ts";
import type { Improvement } from "../../shared/problem/improvement.ts";
import type { Asteroid, Instance, Mission } from "../../shared/problem/instance.ts";
import { checkMission } from "../../shared/problem/mission.ts";
import { DEFAULT_OBJECTIVE, parseObjective, type Objective } from "../../shared/problem/objective.ts";
import { Problem as FullProblem } from "../../shared/problem/problem.ts";
import { describeRepeatedBodies } from "../../shared/problem/same-body.ts";
import { FROM_EARTH, type Leg, type Solution, type Tour } from "../../shared/problem/tour.ts";
import { builtInInstance } from "../features/instances/built-in-instances.ts";
import { readInstanceFile } from "../features/instances/instance-file.ts";
import { builtInCatalog, isRealFormat, readCandidates } from "../features/instances/read-candidates.ts";
import { openText } from "../platform/files/open-text.ts";

export { ArpError };
export type {
  Asteroid,
  Improvement,
  Instance,
  Leg,
  Mission,
  Objective,
  Search,
  SearchContext,
  Solution,
  Tour,
};

/** A `search` is all that an algorithm needs. The rest is what the built-in registry asks for. */
export type Algorithm = Pick<FullAlgorithm, "search"> &
  Partial<Omit<FullAlgorithm, "colour" | "modelSeconds">>;

export interface Problem {
  readonly size: number;
  /** The value of a tour, km/s. */
  evaluate(tour: Tour): number;
  /** The value with each leg's timing. */
  solve(tour: Tour): Solution;
  /**
   * The leg to the asteroid `to`, for a craft that reaches `from` (-1 is Earth) on `day` of the mission. A tour's value
   * is the sum of its legs' `cost`, km/s, where the first starts on day 0 and each other on the `arrivalDay` before it.
   */
  leg(from: number, to: number, day: number): Leg & { readonly cost: number; readonly arrivalDay: number };
}

export interface RunResult extends Solution {
  readonly evaluations: number;
  readonly improvements: readonly Improvement[];
}

export interface PlanResult extends Solution {
  readonly legsSolved: number;
  /** Give it back as an option to repeat this run exactly. */
  readonly work: number;
  readonly proved: boolean;
}

export interface DesignOptions {
  /** How many asteroids to choose. Without it, all. */
  readonly visit?: number;
  /** Those that must be among them: rows counted from 1, or names. */
  readonly include?: readonly (number | string)[];
  /** Names, numbers or designations that must be among them, and never rows. Without `visit`, just those. */
  readonly targets?: readonly string[];
  /** Leave out bodies with a larger H, or with none. */
  readonly maxH?: number;
  /** Leave out orbits with a larger U, or with none. */
  readonly maxUncertainty?: number;
  /** How many tours to give beside the best. With one visit, they rank the targets, or a single target's launches. */
  readonly alternatives?: number;
  /** Choose among these rows only. */
  readonly rows?: readonly number[];
  /** What is left out is as in `arplab design`. */
  readonly mission?: Partial<Mission>;
  readonly seconds?: number;
  readonly seed?: number;
  readonly work?: number;
  /** Both are called every few milliseconds. */
  readonly onProgress?: (progress: { value: number; work: number }) => void;
  readonly shouldStop?: () => boolean;
}

export interface DesignResult {
  /** The best tour, then its alternatives. `rows` count from 1, in visiting order. */
  readonly tours: readonly (Solution & {
    readonly instance: Instance;
    readonly rows: readonly number[];
    readonly warnings: readonly string[];
  })[];
  /** For each of `tours`: its dates, C3, delta-v and propellant, and a single target's size. */
  readonly ranking: readonly RankingRow[];
  /** With `maxFlightDays`: ever shorter and dearer tours. */
  readonly shorterFlights: readonly ShorterFlight[];
  /** Give it back as an option, with the same start, to repeat this run exactly. */
  readonly work: number;
  readonly warnings: readonly string[];
  /** Defaults of the mission that hold the best tour back, each with a looser limit and the delta-v that it gives. */
  readonly looserLimits: readonly {
    readonly setting: keyof Mission;
    readonly limit: number;
    readonly deltaVKmPerS: number;
  }[];
}

/** `30_42`, `demo:30_42`, or the path of a file of orbital elements. It never downloads. */
export async function loadInstance(name: string): Promise<Instance> {
  const builtIn = await builtInInstance(name);
  if (builtIn) return builtIn;
  const { instance, report } = await readInstanceFile(name);
  for (const warning of [...report.reading.warnings, describeRepeatedBodies(instance.asteroids)])
    if (warning) process.emitWarning(warning);
  return instance;
}

export function createProblem(instance: Instance, objective?: Objective): Problem {
  const problem = checkedProblem(instance, objective);
  return {
    size: problem.size,
    evaluate: (tour) => problem.evaluate(tour),
    solve: (tour) => problem.solve(tour),
    leg(from, to, day) {
      checkInteger("from", from, FROM_EARTH, problem.size - 1);
      checkInteger("to", to, 0, problem.size - 1);
      if (to === from)
        throw new ArpError("BAD_USER_INPUT", `A leg cannot lead from ${from} to itself.`, "to");
      if (!Number.isFinite(day) || day < 0)
        throw new ArpError("BAD_USER_INPUT", `day must be a number of at least 0, not ${day}.`, "day");
      // A copy, because the next call overwrites the core's result.
      const { waitDays, transitDays, deltaVKmPerS, cost } = problem.leg(from, to, day);
      return { waitDays, transitDays, deltaVKmPerS, cost, arrivalDay: day + waitDays + transitDays };
    },
  };
}

/** Runs a built-in algorithm, by id, or your own. The result is that of `arplab solve` with the same settings. */
export function solve(
  instance: Instance,
  algorithm: string | Algorithm,
  options: Partial<RunSettings> & { objective?: Objective } = {},
): RunResult {
  const own = {
    id: "own",
    name: "The algorithm",
    description: "",
    deterministic: false,
    supportsInformed: true,
    parameters: [],
  };
  const whole =
    typeof algorithm === "string"
      ? findAlgorithm(algorithm)
      : { ...own, ...algorithm, search: algorithm.search.bind(algorithm) };
  const settings = { ...options, budget: options.budget ?? DEFAULT_BUDGET, seed: options.seed ?? 1 };
  const { best, trace } = runAlgorithm(checkedProblem(instance, options.objective), whole, settings);
  if (!best)
    throw new ArpError(
      "BAD_USER_INPUT",
      `${whole.name} proposed no tour. Its search must yield at least one.`,
    );
  return { ...best, evaluations: trace.evaluations, improvements: trace.improvements };
}

/** Runs the planner on this thread. */
export function plan(
  instance: Instance,
  options: Partial<PlanSettings> & { objective?: Objective } = {},
): PlanResult {
  const settings = { ...options, seconds: options.seconds ?? DEFAULT_PLAN_SECONDS, seed: options.seed ?? 1 };
  const objective = parseObjective(options.objective ?? DEFAULT_OBJECTIVE);
  const { best, legs, work, proved } = planInstance(checkedInstance(instance), objective, settings);
  return { ...(best as Solution), legsSolved: legs, work, proved };
}

/** Chooses targets, their order and all dates, on this thread. `catalog` is a list, a file's path, `demo` or `gtoc11`. */
export async function design(
  catalog: string | readonly Asteroid[],
  options: DesignOptions = {},
): Promise<DesignResult> {
  const {
    seconds = DEFAULT_PLAN_SECONDS,
    seed = 1,
    work,
    visit,
    include,
    targets,
    maxH,
    maxUncertainty,
    rows,
  } = options;
  const mission = withField("mission", () => designMission(options.mission));
  const { candidates, isReal } = await loadCandidates(catalog, rows);
  const orbits = orbitsAskedFor(options.mission);
  const problem = designProblem(candidates, {
    mission,
    orbits,
    isReal,
    alternatives: options.alternatives,
    visit,
    include,
    targets,
    maxH,
    maxUncertainty,
  });
  const onProgress = ({ best, work }: PlanState): void =>
    void (best && options.onProgress?.({ value: best.value, work }));
  const result = runDesign(problem, { seconds, seed, work }, { onProgress, shouldStop: options.shouldStop });
  const name = typeof catalog === "string" ? catalog : "design";
  const found = finalTours(problem, result, options.shouldStop);
  const tours = found.map(({ value, tour, legs, rows, asteroids, warnings }) => ({
    value,
    tour,
    legs,
    rows,
    instance: { name, asteroids, mission: problem.mission },
    warnings,
  }));
  const [{ warnings, looserLimits = [], shorterFlights = [] }] = found;
  return {
    tours,
    work: result.work,
    warnings: [...notesOn(problem, found[0], result), ...warnings],
    looserLimits,
    shorterFlights,
    ranking: found.map((tour, place) => rankingRow(problem.mission, tour, place)),
  };
}

async function loadCandidates(
  catalog: string | readonly Asteroid[],
  rows?: readonly number[],
): Promise<{ candidates: Candidates; isReal: boolean }> {
  if (typeof catalog !== "string") {
    checkAsteroids(catalog, MAX_CATALOG_SIZE);
    return {
      candidates: candidatesOf({ size: catalog.length, asteroid: (row) => catalog[row] }, rows),
      isReal: true,
    };
  }
  const builtIn = await builtInCatalog(catalog);
  if (builtIn) return { candidates: candidatesOf(builtIn, rows), isReal: false };
  const { candidates, report } = await readCandidates(openText(catalog), { rows });
  for (const warning of report.reading.warnings) process.emitWarning(warning);
  return { candidates, isReal: isRealFormat(report.format) };
}

function checkAsteroids(asteroids: readonly Asteroid[], limit: number): void {
  checkInteger("The number of asteroids", asteroids.length, 1, limit);
  asteroids.forEach((asteroid, index) => withField(`asteroids.${index}`, () => checkAsteroid(asteroid)));
}

function checkedInstance(instance: Instance): Instance {
  checkAsteroids(instance.asteroids, MAX_INSTANCE_SIZE);
  return { ...instance, mission: checkMission(instance.mission) };
}

function checkedProblem(instance: Instance, objective: Objective = DEFAULT_OBJECTIVE): FullProblem {
  return new FullProblem(checkedInstance(instance), parseObjective(objective));
}
