/** The loops in which CEGO spends its time. Arrays are given by byte address, laid out as layout.ts says. */
export interface Kernels {
  /**
   * Fills `vector` with the entry of `table` for the Kendall distance from `query` to each of `count` points, and
   * returns its dot product with `weights`. It works in whole blocks, so weights beyond `count` must be 0. The
   * largest entry of the full blocks goes to `largest`.
   */
  correlate(
    query: number,
    points: number,
    words: number,
    count: number,
    table: number,
    weights: number,
    vector: number,
    largest: number,
  ): number;
  /**
   * Replaces `vector` by z = L⁻¹ `vector` as far as row `to` − 1, and returns the sum of z² × reciprocal. The rows
   * before `from`, the first row of a panel, count as 0. It may spoil the rest of the last panel.
   */
  solve(lower: number, reciprocals: number, vector: number, from: number, to: number): number;
  /**
   * Returns the length of `vector`, whose entries lie in [0, 1], and writes them as 16-bit integers, in units of
   * min(length, 1) / `FULL_SCALE`. `count` is a whole number of blocks. Only those that are not all 0 are listed,
   * which is few of them when θ is large.
   */
  quantise(vector: number, count: number, integers: number): number;
  /**
   * Multiplies a triangular matrix of 16-bit integers by such a vector. With z for an entry times its row's scale, it
   * writes to `sums` those of z² and of (z × scale)², over `count` rows. It works in whole bands.
   */
  screen(matrix: number, scales: number, integers: number, count: number, sums: number): void;
}
