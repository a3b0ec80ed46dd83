/** The two loops in which CEGO spends its time. Arrays are given by byte address, laid out as layout.ts says. */
export interface Kernels {
  /**
   * Fills `vector` with the entry of `table` for the Kendall distance from `query` to each of `count` points, and
   * returns its dot product with `weights`. It works in whole blocks, so weights beyond `count` must be 0.
   */
  correlate(
    query: number,
    points: number,
    words: number,
    count: number,
    table: number,
    weights: number,
    vector: number,
  ): number;
  /**
   * Carries the forward substitution z = L⁻¹ `vector` on, in place, from the first row of a panel to row `to` − 1,
   * and returns `sum` plus z² × reciprocal for each of those rows. It may spoil the rest of the last panel.
   */
  solve(lower: number, reciprocals: number, vector: number, from: number, to: number, sum: number): number;
}
