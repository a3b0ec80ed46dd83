// Where the kernels expect their data. assembly/kernels.ts has the same numbers written in.

/** The rows of a triangular factor that are solved together. */
export const PANEL_ROWS = 8;
/** The points whose distances are counted together. */
export const BLOCK_POINTS = 4;

export function roundUpToPanel(rows: number): number {
  return Math.ceil(rows / PANEL_ROWS) * PANEL_ROWS;
}

/** A factor is a series of panels, each stored by column. A row's entries lie `PANEL_ROWS` apart from here on. */
export function rowStart(row: number): number {
  const within = row % PANEL_ROWS;
  const top = row - within;
  return ((top * (top + PANEL_ROWS)) >> 1) + within;
}

/** With one column to spare, since the SIMD kernel reads that far past the last panel. */
export function factorLength(rows: number): number {
  return rowStart(roundUpToPanel(rows)) + PANEL_ROWS;
}

/** The index of a 32-bit word of a point's pair order. The points of a block take turns, 64 bits at a time. */
export function pointWordIndex(point: number, word: number, words: number): number {
  const within = point % BLOCK_POINTS;
  return (point - within) * words + (word & ~1) * BLOCK_POINTS + 2 * within + (word & 1);
}
