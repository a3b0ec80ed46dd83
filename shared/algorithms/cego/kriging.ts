import type { Random } from "../../random/random.ts";
import { kendallDistance, pairCount, PairOrderEncoder } from "../pair-order.ts";
import { Factorisation } from "./factorisation.ts";
import type { Kernels } from "./kernels.ts";
import { pointWordIndex, roundUpToPanel } from "./layout.ts";
import { correlationAt, LikelihoodGrid } from "./likelihood-grid.ts";
import { multistartMinimum } from "./multistart.ts";
import { parabolicMinimum, type Sample } from "./parabolic-search.ts";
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
/** With a thousand such correlations and |K⁻¹| at its limit of 1e10, kᵀK⁻¹k is still only 1e-17. */
const NEGLIGIBLE_CORRELATION = 1e-15;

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
  /** The points in the order of the grid's rows. */
  private readonly arrivals: Int32Array[] = [];
  /** The first value, taken from all. It makes the variance of equal values exactly 0. */
  private offset = 0;
  private readonly encoder: PairOrderEncoder;
  private readonly kernels: Kernels;
  private readonly grid: LikelihoodGrid;
  private readonly factorisation: Factorisation;
  /** What the table and the factorisation hold. A search mostly ends on the θ that it tried last. */
  private factored: Sample | null = null;
  /** The correlation for each distance. */
  private readonly table: Float64Array;
  /** K⁻¹(y − μ). */
  private readonly weights: Float64Array;
  private readonly query: Int32Array;
  private readonly packedPoints: Int32Array;
  private readonly slots: readonly Float64Array[];
  private readonly slotAddresses: readonly number[];

  constructor(size: number, capacity: number, backend: Backend) {
    this.size = size;
    this.encoder = new PairOrderEncoder(size);
    const { words } = this.encoder;
    const rows = roundUpToPanel(capacity);
    const slots = new Array<number>(PREDICTION_SLOTS).fill(rows);
    const own = [pairCount(size) + 1, rows, words / 2, (rows * words) / 2, ...slots];
    const workspace = new Workspace(
      [...own, ...Factorisation.lengths(rows), ...LikelihoodGrid.lengths(rows)],
      backend,
    );
    this.kernels = workspace.kernels;
    this.table = workspace.reals(pairCount(size) + 1);
    this.weights = workspace.reals(rows);
    this.query = workspace.words(words);
    this.packedPoints = workspace.words(rows * words);
    this.slots = slots.map((length) => workspace.reals(length));
    this.slotAddresses = this.slots.map((slot) => slot.byteOffset);
    this.factorisation = new Factorisation(workspace, rows);
    this.grid = new LikelihoodGrid(workspace, size, rows);
  }

  get count(): number {
    return this.points.length;
  }

  /** The tour must be new: a repeated one would make K singular. */
  add(tour: ArrayLike<number>, value: number): void {
    const { points, packedPoints, encoder } = this;
    const pairOrder = encoder.encode(tour);
    if (points.length === 0) this.offset = value;
    const point = { pairOrder, value: value - this.offset };
    this.grid.add(
      this.arrivals.map((earlier) => kendallDistance(pairOrder, earlier)),
      point.value,
    );
    this.arrivals.push(pairOrder);
    this.factored = null;

    // Best first: the search stays near the good tours, so the leading rows explain most of a candidate's variance.
    points.push(point);
    points.sort((a, b) => a.value - b.value);
    for (let row = points.indexOf(point); row < points.length; row++)
      points[row].pairOrder.forEach(
        (bits, word) => (packedPoints[pointWordIndex(row, word, encoder.words)] = bits),
      );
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
    return deviance;
  }

  /** The mean at the tour that begins at `start` in `tours`. Its correlations k stay in the slot, for `explain`. */
  predictMean(tours: ArrayLike<number>, start: number, slot: number): number {
    this.encoder.encode(tours, start, this.query);
    return this.mean + this.correlateQuery(this.count, this.slotAddresses[slot]);
  }

  /**
   * Carries the sum kᵀK⁻¹k on, over the points `from` to `to` − 1; `from` is a multiple of `PANEL_ROWS`. No term is
   * negative, and after the last point the prediction's variance is σ²(1 − kᵀK⁻¹k).
   */
  explain(slot: number, from: number, to: number, sum: number): number {
    return this.factorisation.substitute(this.slotAddresses[slot], from, to, sum);
  }

  /** Whether the tour in the slot is so far from all points that 1 − kᵀK⁻¹k rounds to 1. */
  isUncorrelated(slot: number): boolean {
    const correlations = this.slots[slot];
    for (let point = 0; point < this.count; point++)
      if (correlations[point] > NEGLIGIBLE_CORRELATION) return false;
    return true;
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
    return this.kernels.correlate(
      this.query.byteOffset,
      this.packedPoints.byteOffset,
      this.encoder.words,
      count,
      this.table.byteOffset,
      this.weights.byteOffset,
      address,
    );
  }
}
