/**
 * The seeded generator of every algorithm: xoshiro128** (Blackman and Vigna, 2021). Stored runs are repeated from
 * their seeds, so a change to any draw here changes results.
 */
export class Random {
  private s0: number;
  private s1: number;
  private s2: number;
  private s3: number;

  constructor(seed: number) {
    // A golden-ratio counter through MurmurHash3's finaliser, so that neighbouring seeds share nothing.
    [this.s0, this.s1, this.s2, this.s3] = [1, 2, 3, 4].map((count) => {
      let mixed = (seed + Math.imul(count, 0x9e3779b9)) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      return mixed ^ (mixed >>> 16);
    });
  }

  /** Uniform in [0, 1), in steps of 2⁻³². */
  fraction(): number {
    return (this.next() >>> 0) * (1 / 0x1_0000_0000);
  }

  /** Uniform in 0 to count − 1, for a count up to 2³². The bias is below count / 2³². */
  integer(count: number): number {
    return (this.fraction() * count) >>> 0;
  }

  /** A uniform permutation of 0 to size − 1, by Fisher-Yates. */
  permutation(size: number): number[] {
    const items: number[] = [];
    for (let item = 0; item < size; item++) {
      const place = this.integer(item + 1);
      items.push(place === item ? item : items[place]);
      items[place] = item;
    }
    return items;
  }

  private next(): number {
    const { s0, s1 } = this;
    const s2 = this.s2 ^ s0;
    const s3 = this.s3 ^ s1;
    this.s0 = s0 ^ s3;
    this.s1 = s1 ^ s2;
    this.s2 = s2 ^ (s1 << 9);
    this.s3 = rotateLeft(s3, 11);
    return Math.imul(rotateLeft(Math.imul(s1, 5), 7), 9);
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
