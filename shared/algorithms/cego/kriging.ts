import type { Random } from "../../random/random.ts";
import { kendallDistance, pairCount, PairOrderEncoder } from "../pair-order.ts";
import { Factorisation } from "./factorisation.ts";
import type { Kernels } from "./kernels.ts";
import { BAND_ROWS, pointWordIndex, roundUp } from "./layout.ts";
import { correlationAt, LikelihoodGrid } from "./likelihood-grid.ts";
import { multistartMinimum } from "./multistart.ts";
import { parabolicMinimum, type Sample } from "./parabolic-search.ts";
import { VarianceScreen } from "./variance-screen.ts";
import { Workspace, type Backend } from "./workspace.ts";

/** How many predictions can be unfinished at once. Those of the last few generations are enough. */
export const PREDICTION_SLOTS = 32;
/**
 * With few, distant points the likelihood is flat above some θ. Where on that plateau the optimiser stops decides
 * whether a run leaves random sampling, so these fits use the published optimiser. Later the grid serves as well.
 */
const MAX_MULTISTART_POINTS = 64;
/** What the published likelihood adds where there is no model. */
const PENALTY = 1e4;

interface Point {
  readonly pairOrder: Int32Array;
  readonly value: number;
}

/** Ordinary Kriging over tours, with the kernel exp(−θd) on the Kendall distance, and no nugget. */
export class Kriging {
  /** log₁₀ θ, the mean μ and the variance σ² of the last fit. */
  logTheta = NaN;
  mean = NaN;
  variance = NaN;

  private readonly size: number;
  private readonly points: Point[] = [];
  /** The first value, taken from all. It makes the variance of equal values exactly 0. */
  private offset = 0;
  private readonly encoder: PairOrderEncoder;
  private readonly kernels: Kernels;
  private readonly screen: VarianceScreen;
  private readonly grid: LikelihoodGrid;
  private readonly factorisation: Factorisation;
  /** What the table and the factorisation hold. A search mostly ends on the θ that it tried last. */
  private factored: Sample | null = null;
  /** The correlation for each distance. */
  private readonly table: Float64Array;
  /** K⁻¹(y − μ). */
  private readonly weights: Float64Array;
  private readonly largest: Float64Array;
  private readonly query: Int32Array;
  private readonly packedPoints: Int32Array;
  private readonly slotAddresses: readonly number[];
  private readonly addresses: Readonly<Record<"query" | "points" | "table" | "weights" | "largest", number>>;

  constructor(size: number, capacity: number, backend: Backend) {
    this.size = size;
    this.encoder = new PairOrderEncoder(size);
    const { words } = this.encoder;
    const rows = roundUp(capacity, BAND_ROWS);
    const slots = new Array<number>(PREDICTION_SLOTS).fill(rows);
    const own = [pairCount(size) + 1, rows, 1, words / 2, (rows * words) / 2, ...slots];
    const workspace = new Workspace(
      [
        ...own,
        ...Factorisation.lengths(rows),
        ...LikelihoodGrid.lengths(rows),
        ...VarianceScreen.lengths(rows),
      ],
      backend,
    );
    this.kernels = workspace.kernels;
    this.table = workspace.reals(pairCount(size) + 1);
    this.weights = workspace.reals(rows);
    this.largest = workspace.reals(1);
    this.query = workspace.words(words);
    this.packedPoints = workspace.words(rows * words);
    this.slotAddresses = slots.map((length) => workspace.reals(length).byteOffset);
    this.addresses = {
      query: this.query.byteOffset,
      points: this.packedPoints.byteOffset,
      table: this.table.byteOffset,
      weights: this.weights.byteOffset,
      largest: this.largest.byteOffset,
    };
    this.factorisation = new Factorisation(workspace, rows);
    this.grid = new LikelihoodGrid(workspace, size, rows);
    this.screen = new VarianceScreen(workspace, rows);
  }

  get count(): number {
    return this.points.length;
  }

  /** The tour must be new: a repeated one would make K singular. */
  add(tour: ArrayLike<number>, value: number): void {
    const { points, packedPoints, encoder } = this;
    const pairOrder = encoder.encode(tour);
    if (points.length === 0) this.offset = value;
    const distances = points.map((earlier) => kendallDistance(pairOrder, earlier.pairOrder));
    this.grid.add(distances, value - this.offset);
    pairOrder.forEach(
      (bits, word) => (packedPoints[pointWordIndex(points.length, word, encoder.words)] = bits),
    );
    points.push({ pairOrder, value: value - this.offset });
    this.factored = null;
  }

  /** Chooses θ by maximum likelihood. False if no θ gives a model. */
  fit(random: Random): boolean {
    const bracket = this.grid.bracket(random);
    if (!bracket) return false;
    const penalised = (logTheta: number): number =>
      Math.min(this.devianceAt(logTheta), bracket[0].deviance + PENALTY);
    const logTheta =
      this.count <= MAX_MULTISTART_POINTS
        ? multistartMinimum(penalised, random)
        : parabolicMinimum(penalised, bracket);
    return this.fitAt(logTheta) < Infinity;
  }

  /** Fits with a given log₁₀ θ, and returns its deviance. */
  fitAt(logTheta: number): number {
    const { factorisation } = this;
    const deviance = this.devianceAt(logTheta);
    const { mean, variance } = factorisation.estimate();
    [this.logTheta, this.mean, this.variance] = [logTheta, this.offset + mean, variance];
    factorisation.vector.set(this.points.map(({ value }) => value - mean));
    factorisation.applyInverse();
    this.weights.set(factorisation.vector.subarray(0, this.count));
    this.screen.prepare(factorisation);
    return deviance;
  }

  /** The mean at the tour that begins at `start` in `tours`. Its correlations k stay in the slot, for `explain`. */
  predictMean(tours: ArrayLike<number>, start: number, slot: number): number {
    this.encoder.encode(tours, start, this.query);
    return this.mean + this.correlateQuery(this.count, this.slotAddresses[slot]);
  }

  /** A lower bound on kᵀK⁻¹k of the last prediction: all points explain at least as much as one near point does. */
  get leastExplained(): number {
    return this.largest[0] * this.largest[0];
  }

  /** kᵀK⁻¹k for the slot, quickly and to within a margin. The next call overwrites the result. */
  explainRoughly(slot: number): { readonly explained: number; readonly margin: number } {
    this.screen.estimate(this.slotAddresses[slot]);
    return this.screen;
  }

  /** kᵀK⁻¹k, which uses the slot up. The prediction's variance is σ²(1 − kᵀK⁻¹k). */
  explain(slot: number): number {
    return this.factorisation.substitute(this.slotAddresses[slot]);
  }

  /** m ln σ² + ln det K, or Infinity if K is ill-conditioned. It leaves the table and the factors set for this θ. */
  private devianceAt(logTheta: number): number {
    const { factorisation, table } = this;
    if (logTheta === this.factored?.logTheta) return this.factored.deviance;
    const correlation = correlationAt(logTheta, this.size);
    for (let distance = 0; distance < table.length; distance++) table[distance] = correlation(distance);
    factorisation.clear();
    this.points.forEach(({ pairOrder, value }, row) => {
      this.query.set(pairOrder);
      this.correlateQuery(row, factorisation.vector.byteOffset);
      factorisation.append(value);
    });
    const deviance = factorisation.isWellConditioned() ? factorisation.estimate().deviance : Infinity;
    this.factored = { logTheta, deviance };
    return deviance;
  }

  private correlateQuery(count: number, address: number): number {
    const { query, points, table, weights, largest } = this.addresses;
    return this.kernels.correlate(query, points, this.encoder.words, count, table, weights, address, largest);
  }
}
