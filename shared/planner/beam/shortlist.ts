import { bitsFor } from "../../math/bits.ts";

/** How many ranks are sorted to place the cut. It misses the wanted width by a few percent at most. */
const SAMPLE_SIZE = 2048;

/**
 * Keeps about `width` of the best-ranked moves that it is offered, and of moves with one key only the best.
 * Keys are hashes: a collision merely drops a move.
 */
export class Shortlist {
  size = 0;
  /** No move at or above this rank gets in. */
  cutoff = Infinity;
  readonly moves: Int32Array;

  private readonly width: number;
  private readonly ranks: Float64Array;
  private readonly keys: Int32Array;
  /** Open addressing: one more than a position in the lists, or 0. */
  private readonly slots: Int32Array;

  constructor(width: number) {
    this.width = width;
    this.moves = new Int32Array(2 * width);
    this.ranks = new Float64Array(2 * width);
    this.keys = new Int32Array(2 * width);
    this.slots = new Int32Array(1 << bitsFor(4 * width));
  }

  clear(): void {
    this.size = 0;
    this.cutoff = Infinity;
    this.slots.fill(0);
  }

  offer(move: number, rank: number, key: number): void {
    const slot = this.findSlot(key);
    let place = this.slots[slot] - 1;
    if (place < 0) this.slots[slot] = (place = this.size++) + 1;
    else if (this.ranks[place] <= rank) return;
    this.moves[place] = move;
    this.ranks[place] = rank;
    this.keys[place] = key;
    if (this.size === this.moves.length) this.trim();
  }

  trim(): void {
    const { size, width, moves, ranks, keys } = this;
    if (size <= width) return;
    const count = Math.min(size, SAMPLE_SIZE);
    const sample = new Float64Array(count)
      .map((_, index) => ranks[Math.floor((index * size) / count)])
      .sort();
    const cutoff = (this.cutoff = sample[Math.floor((count * width) / size)]);
    // Repeated asteroids tie, and ties must neither empty the list nor keep it full.
    let ties = width;
    for (let place = 0; place < size; place++) if (ranks[place] < cutoff) ties--;

    this.size = 0;
    this.slots.fill(0);
    for (let place = 0; place < size; place++) {
      if (ranks[place] > cutoff || (ranks[place] === cutoff && ties-- <= 0)) continue;
      moves[this.size] = moves[place];
      ranks[this.size] = ranks[place];
      keys[this.size] = keys[place];
      this.slots[this.findSlot(keys[place])] = ++this.size;
    }
  }

  private findSlot(key: number): number {
    const { slots, keys } = this;
    let slot = key & (slots.length - 1);
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
