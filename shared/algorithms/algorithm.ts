import type { Tour } from "../problem/tour.ts";
import type { Random } from "../random/random.ts";
import type { Parameter, Parameters } from "./parameters.ts";

/** All that an algorithm may know. It never sees the asteroids. */
export interface SearchContext {
  readonly size: number;
  readonly budget: number;
  /** Checked, and with defaults filled in. */
  readonly parameters: Parameters;
  /** The only source of chance that keeps a run repeatable. */
  readonly random: Random;
  /** Whether to start from the greedy tour. */
  readonly informed: boolean;
  /** The tour of the greedy heuristic. Its value costs an evaluation like any other. */
  greedyTour(): Tour;
}

/** Yields a tour and is resumed with its value. The runner stops it when the budget is spent. */
export type Search = Generator<Tour, void, number>;

export interface AlgorithmInfo {
  /** As typed on the command line and in GraphQL. */
  readonly id: string;
  /** As printed in tables. */
  readonly name: string;
  readonly description: string;
  /** The seed has no effect, so an experiment runs it once per instance. */
  readonly deterministic: boolean;
  readonly supportsInformed: boolean;
  readonly parameters: readonly Parameter[];
  /** 1 unless given. Raise it when equal parameters and seed give another run than in the last release. */
  readonly revision?: number;
  /** In charts and figures. Without it, the algorithm gets one of the spare colours. */
  readonly colour?: Colour;
}

/** As #rrggbb, for a light and for a dark background. */
export interface Colour {
  readonly light: string;
  readonly dark: string;
}

export interface Algorithm extends AlgorithmInfo {
  /** The largest budget that it takes, if its time or memory grows too fast for the general limit. */
  readonly maxBudget?: number;
  /** Roughly what a run spends beside its evaluations, if that is much. Such runs are queued last. */
  modelSeconds?(budget: number): number;
  search(context: SearchContext): Search;
}
