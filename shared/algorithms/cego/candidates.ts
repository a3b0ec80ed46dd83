import { bitsFor } from "../../math/bits.ts";
import type { Tour } from "../../problem/tour.ts";

/** The distinct tours of one search of the surrogate, numbered from 0. Nothing is allocated for a tour. */
export class Candidates {
  readonly size: number;
  readonly capacity: number;
  /** End to end. A tour is drafted in the place after the last, and then offered to `intern`. */
  readonly tours: Uint16Array;
  count = 0;

  /** An open-addressed hash table of tour numbers, with −1 for none. */
  private readonly buckets: Int32Array;
  private readonly hashes: Int32Array;

  constructor(size: number, capacity: number) {
    this.size = size;
    this.capacity = capacity;
    this.tours = new Uint16Array((capacity + 1) * size);
    this.buckets = new Int32Array(1 << bitsFor(3 * capacity)).fill(-1);
    this.hashes = new Int32Array(capacity);
  }

  get draftStart(): number {
    return this.count * this.size;
  }

  clear(): void {
    this.count = 0;
    this.buckets.fill(-1);
  }

  tour(id: number): Tour {
    return Array.from(this.tours.subarray(id * this.size, (id + 1) * this.size));
  }

  /** The number of the drafted tour, which is the next free one if the tour is new. */
  intern(): number {
    const { tours, buckets, hashes, size, draftStart } = this;
    // FNV-1a (Fowler, Noll and Vo), with the high bits folded down since the mask keeps only the low ones.
    let hash = 0x811c9dc5 | 0;
    for (let place = 0; place < size; place++) hash = Math.imul(hash ^ tours[draftStart + place], 0x01000193);
    const mask = buckets.length - 1;
    let bucket = (hash ^ (hash >>> 15)) & mask;
    for (; buckets[bucket] >= 0; bucket = (bucket + 1) & mask) {
      const id = buckets[bucket];
      if (hashes[id] === hash && this.equalsDraft(id)) return id;
    }
    buckets[bucket] = this.count;
    hashes[this.count] = hash;
    return this.count++;
  }

  private equalsDraft(id: number): boolean {
    const { tours, size, draftStart } = this;
    for (let place = 0; place < size; place++)
      if (tours[id * size + place] !== tours[draftStart + place]) return false;
    return true;
  }
}
