import { ArpError } from "../errors.ts";
import { checkInteger, formatCount, MAX_BUDGET, MAX_LEGS_PER_RUN, MAX_SEED } from "../limits.ts";
import { greedyTour } from "../problem/greedy.ts";
import type { Problem } from "../problem/problem.ts";
import type { Solution } from "../problem/tour.ts";
import { Random } from "../random/random.ts";
import type { Algorithm, AlgorithmInfo } from "./algorithm.ts";
import { checkParameters, withDefaults, type Parameters } from "./parameters.ts";
import { Trace } from "./trace.ts";

/** What the published runs used, although section 6.1 of Santucci (2024) says 100. */
export const DEFAULT_BUDGET = 400;

export interface RunSettings {
  readonly budget: number;
  readonly seed: number;
  readonly informed?: boolean;
  readonly parameters?: Parameters;
}

export interface RunState {
  readonly trace: Trace;
  /** Null before the first evaluation. */
  readonly best: Solution | null;
}

export interface RunResult extends RunState {
  /** Whether `shouldStop` ended the run early. */
  readonly stopped: boolean;
}

export interface RunHooks {
  /** Called after every evaluation. */
  onProgress?(state: RunState): void;
  /** Asked before every evaluation. */
  shouldStop?(): boolean;
}

/** A pure function of the problem, the algorithm and the settings. It owns budget, trace and cancellation. */
export function runAlgorithm(
  problem: Problem,
  algorithm: Algorithm,
  settings: RunSettings,
  hooks: RunHooks = {},
): RunResult {
  const { budget, seed, informed = false } = settings;
  const { size } = problem;
  checkInteger("seed", seed, 0, MAX_SEED);
  checkBudget(budget, size, algorithm);
  checkInformed(algorithm, informed);
  const given = checkParameters(algorithm.parameters, settings.parameters ?? {});
  const search = algorithm.search({
    size,
    budget,
    informed,
    parameters: withDefaults(algorithm.parameters, given, { size, budget, informed }),
    random: new Random(seed),
    greedyTour: () => greedyTour(problem),
  });

  const trace = new Trace(size, budget);
  let best: Solution | null = null;
  let value = NaN;
  while (trace.evaluations < budget) {
    if (hooks.shouldStop?.()) return { trace, best, stopped: true };
    const proposal = search.next(value);
    if (proposal.done) break;
    value = problem.evaluate(proposal.value);
    if (trace.record(proposal.value, value)) best = problem.solve(proposal.value);
    hooks.onProgress?.({ trace, best });
  }
  return { trace, best, stopped: false };
}

export function checkBudget(budget: number, size: number, algorithm?: Algorithm): void {
  checkInteger("budget", budget, 1, MAX_BUDGET);
  const refuse = (subject: string, limit: number): never => {
    const message = `${subject} takes a budget of at most ${formatCount(limit)}, not ${formatCount(budget)}.`;
    throw new ArpError("LIMIT_EXCEEDED", message, "budget");
  };
  if (algorithm?.maxBudget && budget > algorithm.maxBudget) refuse(algorithm.name, algorithm.maxBudget);
  if (budget * size > MAX_LEGS_PER_RUN)
    refuse(`An instance of ${size} asteroids`, Math.floor(MAX_LEGS_PER_RUN / size));
}

export function checkInformed(algorithm: AlgorithmInfo, informed: boolean): void {
  if (!informed || algorithm.supportsInformed) return;
  throw new ArpError(
    "BAD_USER_INPUT",
    `${algorithm.name} cannot start from the greedy tour, so it has no informed setting.`,
    "informed",
  );
}
