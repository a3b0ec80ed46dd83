/**
 * The seeded generator of every algorithm: xoshiro128** (Blackman and Vigna, 2021). Stored runs are repeated from
 * their seeds, so a change to any draw here changes results.
 */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number) {
    // A golden-ratio counter through MurmurHash3's finaliser, so that neighbouring seeds share nothing.
    for (let word = 0; word < 4; word++) {
      let mixed = (seed + Math.imul(word + 1, 0x9e3779b9)) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[word] = mixed ^ (mixed >>> 16);
    }
  }

  /** Uniform in [0, 1), in steps of 2⁻³². */
  fraction(): number {
    const s = this.state;
    const output = Math.imul(rotateLeft(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotateLeft(s[3], 11);
    return (output >>> 0) * (1 / 0x1_0000_0000);
  }

  /** Uniform in 0 to count − 1. The bias is below count / 2³². */
  integer(count: number): number {
    return Math.floor(this.fraction() * count);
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
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}
