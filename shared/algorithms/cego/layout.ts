// Where the kernels expect their data. assembly/kernels.ts has the same numbers written in.

/** The rows of a triangular factor that are solved together. */
export const PANEL_ROWS = 8;
/** The points whose distances are counted together. */
export const BLOCK_POINTS = 4;
/** The rows of the screen's matrix that are multiplied together. */
export const BAND_ROWS = 16;
/** The largest 16-bit integer. */
export const FULL_SCALE = 32767;

export function roundUp(rows: number, multiple: number): number {
  return Math.ceil(rows / multiple) * multiple;
}

/** A factor is a series of panels, each stored by column. A row's entries lie `PANEL_ROWS` apart from here on. */
export function rowStart(row: number): number {
  const within = row % PANEL_ROWS;
  const top = row - within;
  return ((top * (top + PANEL_ROWS)) >> 1) + within;
}

/** With one column to spare, since the SIMD kernel reads that far past the last panel. */
export function factorLength(rows: number): number {
  return rowStart(roundUp(rows, PANEL_ROWS)) + PANEL_ROWS;
}

/** The screen's matrix is a series of bands. Within one, the rows take turns, two columns at a time. */
export function bandIndex(row: number, column: number): number {
  const within = row % BAND_ROWS;
  const top = row - within;
  return ((top * (top + BAND_ROWS)) >> 1) + (column & ~1) * BAND_ROWS + 2 * within + (column & 1);
}

/** A listed block has its four 16-bit integers, and then the byte at which its columns begin within a band. */
export const LISTED_BYTES = 16;
/** In place of that byte, it ends the list. */
export const END_OF_LIST = 0x7fffffff;

/** In entries of 8 bytes. */
export function listLength(rows: number): number {
  return ((rows / BLOCK_POINTS + 1) * LISTED_BYTES) / 8;
}

/** The index of a 32-bit word of a point's pair order. The points of a block take turns, 64 bits at a time. */
export function pointWordIndex(point: number, word: number, words: number): number {
  const within = point % BLOCK_POINTS;
  return (point - within) * words + (word & ~1) * BLOCK_POINTS + 2 * within + (word & 1);
}
