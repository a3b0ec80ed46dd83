import type { Tour } from "../../problem/tour.ts";
import type { Random } from "../../random/random.ts";
import type { Parameters } from "../parameters.ts";
import { nthPermutation, permutationCount } from "../permutations.ts";
import { Candidates } from "./candidates.ts";
import { Variation } from "./variation.ts";

/** A tour scored before is free, so a search that finds few new ones needs another end. */
const MAX_CHILDREN_PER_SCORE = 100;

export interface Scores {
  /** Called once for each new candidate: one evaluation of the surrogate. */
  add(id: number): void;
  /** Strictly. */
  isBetter(a: number, b: number): boolean;
}

/** The evolutionary algorithm that searches the surrogate. It is not elitist, and selects with replacement. */
export class Evolution {
  readonly candidates: Candidates;

  private readonly random: Random;
  private readonly variation: Variation;
  private readonly populationSize: number;
  private readonly winChance: number;
  /** The population, then its children. */
  private readonly pool: Int32Array;
  /** For each candidate, the last generation in which it was in the pool. */
  private readonly pooledIn: Int32Array;
  private best = 0;

  constructor(size: number, { surrogateBudget, populationSize, winChance }: Parameters, random: Random) {
    this.candidates = new Candidates(size, Math.max(surrogateBudget, 2 * populationSize));
    this.random = random;
    this.variation = new Variation(this.candidates, random);
    this.populationSize = populationSize;
    this.winChance = winChance;
    this.pool = new Int32Array(populationSize + (populationSize >> 1));
    this.pooledIn = new Int32Array(this.candidates.capacity);
  }

  /** The best tour scored, and the earliest of those that tie. */
  search(scores: Scores): Tour {
    const { candidates } = this;
    candidates.clear();
    this.best = 0;
    // The budget could never be spent on fewer tours than it counts.
    if (permutationCount(candidates.size) <= candidates.capacity) this.enumerate(scores);
    else this.evolve(scores);
    return candidates.tour(this.best);
  }

  private enumerate(scores: Scores): void {
    const { candidates } = this;
    for (let index = 0; index < permutationCount(candidates.size); index++) {
      candidates.tours.set(nthPermutation(candidates.size, index), candidates.draftStart);
      this.scoreDraft(scores);
    }
  }

  private evolve(scores: Scores): void {
    const { candidates, variation, pool, pooledIn, populationSize } = this;
    const survivors = new Int32Array(populationSize);
    pooledIn.fill(-1);
    for (let slot = 0; slot < populationSize; slot++) {
      variation.randomise();
      this.admitDraft(scores, slot, 0);
    }
    const generations = (MAX_CHILDREN_PER_SCORE * candidates.capacity) / (pool.length - populationSize);
    for (let generation = 1; generation <= generations; generation++) {
      for (let slot = 0; slot < populationSize; slot++) pooledIn[pool[slot]] = generation;
      for (let slot = populationSize; slot < pool.length; slot++) {
        if (candidates.count === candidates.capacity) return;
        variation.cross(this.tournament(scores, populationSize), this.tournament(scores, populationSize));
        variation.mutate();
        this.admitDraft(scores, slot, generation);
      }
      for (let slot = 0; slot < populationSize; slot++)
        survivors[slot] = this.tournament(scores, pool.length);
      for (let slot = 0; slot < populationSize; slot++) pool[slot] = survivors[slot];
    }
  }

  /** A draft that is in the pool already gives way to a uniform tour. */
  private admitDraft(scores: Scores, slot: number, generation: number): void {
    let id = this.scoreDraft(scores);
    while (this.pooledIn[id] === generation) {
      this.variation.randomise();
      id = this.scoreDraft(scores);
    }
    this.pooledIn[id] = generation;
    this.pool[slot] = id;
  }

  private scoreDraft(scores: Scores): number {
    const next = this.candidates.count;
    const id = this.candidates.intern();
    if (id !== next) return id;
    scores.add(id);
    if (scores.isBetter(id, this.best)) this.best = id;
    return id;
  }

  /** Between two different slots among the pool's first `slots`. */
  private tournament(scores: Scores, slots: number): number {
    // One draw serves for all three choices: each takes its leading digits.
    const forFirst = this.random.fraction() * slots;
    const first = forFirst | 0;
    const forSecond = (forFirst - first) * (slots - 1);
    const second = forSecond | 0;
    const a = this.pool[first];
    const b = this.pool[second + +(second >= first)];
    return a + (b - a) * (+scores.isBetter(a, b) ^ +(forSecond - second < this.winChance));
  }
}
