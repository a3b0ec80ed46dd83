// A tour as one bit for each pair of asteroids, which says who comes first. The Kendall distance between two
// tours, the number of pairs that they visit in opposite order, is then the population count of an exclusive or.

export function pairCount(size: number): number {
  return (size * (size - 1)) / 2;
}

/** Scratch for `encodeShort`. V8 reads a module's constant array without checking where it is and how long. */
const BEFORE = new Int32Array(32);

export class PairOrderEncoder {
  /** In 32-bit words. It is even, for readers of 64 bits. */
  readonly words: number;

  private readonly size: number;
  private readonly visited: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.words = 2 * ((pairCount(size) >> 6) + 1);
    this.visited = new Int32Array((size >> 5) + 1);
  }

  /** Bit a(a − 1)/2 + b, for b < a, is set if b is visited before a. The tour begins at `start` in `tours`. */
  encode(tours: ArrayLike<number>, start = 0, bits: Int32Array = new Int32Array(this.words)): Int32Array {
    const { size, visited, words } = this;
    if (size <= 32) return this.encodeShort(tours, start, bits);
    for (let word = 0; word < words; word++) bits[word] = 0;
    for (let word = 0; word < visited.length; word++) visited[word] = 0;
    for (let place = 0; place < size; place++) {
      const item = tours[start + place];
      const firstBit = (item * (item - 1)) >> 1;
      const shift = firstBit & 31;
      const lastWord = item >> 5;
      for (let word = 0, target = firstBit >> 5; word <= lastWord; word++, target++) {
        const earlier = word < lastWord ? visited[word] : visited[word] & ~(-1 << item);
        bits[target] |= earlier << shift;
        // In two steps, because a shift by 32 is a shift by 0.
        if (target + 1 < words) bits[target + 1] |= (earlier >>> 1) >>> (31 - shift);
      }
      visited[lastWord] |= 1 << item;
    }
    return bits;
  }

  /** The same, where the set of visited asteroids fits one word. */
  private encodeShort(tours: ArrayLike<number>, start: number, bits: Int32Array): Int32Array {
    const { size } = this;
    for (let place = 0, visited = 0; place < size; place++) {
      const item = tours[start + place];
      BEFORE[item] = visited & ~(-1 << item);
      visited |= 1 << item;
    }
    let word = 0;
    let filled = 0;
    let pending = 0;
    for (let item = 1; item < size; item++) {
      pending |= BEFORE[item] << filled;
      filled += item;
      if (filled < 32) continue;
      bits[word++] = pending;
      filled -= 32;
      pending = BEFORE[item] >>> (item - filled);
    }
    for (; word < this.words; pending = 0) bits[word++] = pending;
    return bits;
  }
}

export function kendallDistance(a: Int32Array, b: Int32Array): number {
  let distance = 0;
  for (let word = 0; word < a.length; word++) distance += countBits(a[word] ^ b[word]);
  return distance;
}

/** Warren, Hacker's Delight, section 5-1. */
export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
