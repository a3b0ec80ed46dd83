import { bitsFor } from "../../math/bits.ts";
import type { Tour } from "../../problem/tour.ts";

/** The distinct tours of one search of the surrogate, numbered from 0. Nothing is allocated for a tour. */
export class Candidates {
  readonly size: number;
  readonly capacity: number;
  /** From one tour's start to the next. It is even. */
  readonly stride: number;
  /** One after another. A tour is drafted in the place after the last, and then offered to `intern`. */
  readonly tours: Uint16Array;
  count = 0;

  /** The tours again, two places to a word. */
  private readonly pairs: Int32Array;
  /** An open-addressed hash table of tour numbers, with −1 for none. */
  private readonly buckets: Int32Array;
  private readonly hashes: Int32Array;

  constructor(size: number, capacity: number) {
    this.size = size;
    this.capacity = capacity;
    this.stride = size + (size & 1);
    this.tours = new Uint16Array((capacity + 1) * this.stride);
    this.pairs = new Int32Array(this.tours.buffer);
    this.buckets = new Int32Array(1 << bitsFor(3 * capacity)).fill(-1);
    this.hashes = new Int32Array(capacity);
  }

  get draftStart(): number {
    return this.count * this.stride;
  }

  clear(): void {
    this.count = 0;
    this.buckets.fill(-1);
  }

  tour(id: number): Tour {
    return Array.from(this.tours.subarray(id * this.stride, id * this.stride + this.size));
  }

  /** Makes the draft a copy of a tour. */
  draftFrom(id: number): void {
    const { pairs, count } = this;
    const length = this.stride >> 1;
    for (let pair = 0; pair < length; pair++) pairs[count * length + pair] = pairs[id * length + pair];
  }

  /** The number of the drafted tour, which is the next free one if the tour is new. */
  intern(): number {
    const { pairs, buckets, count } = this;
    const length = this.stride >> 1;
    // FNV-1a (Fowler, Noll and Vo), with the high bits folded down since the mask keeps only the low ones.
    let hash = 0x811c9dc5 | 0;
    for (let pair = 0; pair < length; pair++)
      hash = Math.imul(hash ^ pairs[count * length + pair], 0x01000193);
    hash = Math.imul(hash ^ (hash >>> 15), 0x01000193);
    const mask = buckets.length - 1;
    let bucket = (hash ^ (hash >>> 15)) & mask;
    for (; buckets[bucket] >= 0; bucket = (bucket + 1) & mask) {
      const id = buckets[bucket];
      if (this.hashes[id] === hash && this.equalsDraft(id)) return id;
    }
    buckets[bucket] = count;
    this.hashes[count] = hash;
    return this.count++;
  }

  private equalsDraft(id: number): boolean {
    const { pairs, count } = this;
    const length = this.stride >> 1;
    for (let pair = 0; pair < length; pair++)
      if (pairs[id * length + pair] !== pairs[count * length + pair]) return false;
    return true;
  }
}
