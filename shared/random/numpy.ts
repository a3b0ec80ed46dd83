// The stream behind NumPy's `default_rng(seed).integers`, which names the benchmark instances: O'Neill's
// SeedSequence and PCG64 (XSL-RR 128/64), then Lemire's bounded draw (2019). The constants are theirs.

const POOL_WORDS = 4;
const PCG_MULTIPLIER = 0x2360ed051fc65da44385df649fccf645n;

/** `default_rng(seed).integers(0, count, size)`, for a count below 2³². */
export function numpyIntegers(seed: bigint, count: number, size: number): number[] {
  const words = pcg64Words(seed);
  const range = BigInt(count);
  const rejectBelow = (1n << 32n) % range;
  return Array.from({ length: size }, () => {
    for (;;) {
      const product = words.next().value * range;
      if (BigInt.asUintN(32, product) >= rejectBelow) return Number(product >> 32n);
    }
  });
}

/** 32 bits at a time, the low half of each output first. */
function* pcg64Words(seed: bigint): Generator<bigint, never> {
  const words = seedSequence(seed).map(BigInt);
  const join = (at: number): bigint =>
    (words[at + 1] << 96n) | (words[at] << 64n) | (words[at + 3] << 32n) | words[at + 2];
  const increment = (join(4) << 1n) | 1n;
  const advance = (state: bigint): bigint => BigInt.asUintN(128, state * PCG_MULTIPLIER + increment);
  for (let state = advance(increment + join(0)); ;) {
    state = advance(state);
    const folded = BigInt.asUintN(64, (state >> 64n) ^ state);
    const rotation = state >> 122n;
    const output = BigInt.asUintN(64, (folded >> rotation) | (folded << (64n - rotation)));
    yield BigInt.asUintN(32, output);
    yield output >> 32n;
  }
}

/** Eight words of state from a seed below 2¹²⁸. */
function seedSequence(seed: bigint): number[] {
  const hashIn = hasher(0x43b0d7e5, 0x931e8875);
  const pool = Array.from({ length: POOL_WORDS }, (_, word) =>
    hashIn(Number(BigInt.asUintN(32, seed >> BigInt(32 * word)))),
  );
  for (let source = 0; source < POOL_WORDS; source++) {
    for (let target = 0; target < POOL_WORDS; target++) {
      if (source === target) continue;
      pool[target] = fold(Math.imul(0xca01f9dd, pool[target]) - Math.imul(0x4973f715, hashIn(pool[source])));
    }
  }
  const hashOut = hasher(0x8b51f9dd, 0x58f38ded);
  return Array.from({ length: 8 }, (_, word) => hashOut(pool[word % POOL_WORDS]));
}

/** A hash whose key moves on with every call. */
function hasher(firstKey: number, multiplier: number): (word: number) => number {
  let key = firstKey;
  return (word) => {
    const keyed = word ^ key;
    key = Math.imul(key, multiplier);
    return fold(Math.imul(keyed, key));
  };
}

function fold(word: number): number {
  return (word ^ (word >>> 16)) >>> 0;
}
