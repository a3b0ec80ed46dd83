// Taylor series after a reduction of the argument: Cody and Waite, Software Manual for the Elementary Functions (1980).

/** ln 2 as a sum. The first part has 32 bits, so its product with an exponent is exact. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Beyond this, exp is 0 or Infinity. */
const LARGEST_ARGUMENT = 746;

/** 2ᵏ is at index k + 1022, for every k whose power is a normal number. */
const POWERS_OF_TWO = new Float64Array(2046).fill(1);
for (let index = 1023; index < 2046; index++) POWERS_OF_TWO[index] = 2 * POWERS_OF_TWO[index - 1];
for (let index = 1021; index >= 0; index--) POWERS_OF_TWO[index] = POWERS_OF_TWO[index + 1] / 2;

const BITS = new DataView(new ArrayBuffer(8));

export function square(x: number): number {
  return x * x;
}

export function exp(x: number): number {
  if (!(Math.abs(x) < LARGEST_ARGUMENT)) return x < 0 ? 0 : x * Infinity;
  const k = Math.floor(x * Math.LOG2E + 0.5) | 0;
  // In two factors, since 2ᵏ itself may be out of range.
  const half = k >> 1;
  const near = 1 + expm1Series(x - k * LN2_HIGH - k * LN2_LOW);
  return near * POWERS_OF_TWO[half + 1022] * POWERS_OF_TWO[k - half + 1022];
}

/** eˣ − 1, which keeps its digits near 0. */
export function expm1(x: number): number {
  return Math.abs(x) < Math.LN2 / 2 ? expm1Series(x) : exp(x) - 1;
}

export function log(x: number): number {
  if (!(x >= POWERS_OF_TWO[0] && x < Infinity)) return logOfUnusual(x);
  // x = 2ᵏ(1 + f), with 1 + f between √½ and √2.
  BITS.setFloat64(0, x * (Math.SQRT2 / 2));
  const k = (BITS.getUint32(0) >>> 20) - 1022;
  const f = (k > 0 ? (x / 4) * POWERS_OF_TWO[1024 - k] : x * POWERS_OF_TWO[1022 - k]) - 1;
  // ln(1 + f) = 2 artanh s, and 2s = f − sf.
  const s = f / (2 + f);
  return k * LN2_HIGH + (f - (s * (f - artanhTail(s * s)) - k * LN2_LOW));
}

/** ln(1 + x), which keeps its digits near 0. */
export function log1p(x: number): number {
  const sum = 1 + x;
  return sum > 0 && sum < Infinity ? log(sum) + (x - (sum - 1)) / sum : log(sum);
}

/** Exact where the exponent is whole and the power fits. Otherwise the error grows with |ln| of the result. */
export function pow(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 1023) return exp(exponent * log(base));
  let power = 1;
  for (let left = Math.abs(exponent); left > 0; left >>= 1, base *= base) if (left & 1) power *= base;
  return exponent < 0 ? 1 / power : power;
}

function logOfUnusual(x: number): number {
  if (x === Infinity) return x;
  if (x > 0) return log(x * POWERS_OF_TWO[1022 + 64]) - 64 * Math.LN2;
  return x === 0 ? -Infinity : NaN;
}

// Good to rounding for |x| ≤ ½ ln 2. Terms are paired so that the processor can overlap them.
// prettier-ignore
function expm1Series(x: number): number {
  const x2 = x * x, x4 = x2 * x2;
  return x + x2 * (
    (1 / 2 + x * (1 / 6)) + x2 * (1 / 24 + x * (1 / 120)) +
    x4 * ((1 / 720 + x * (1 / 5040)) + x2 * (1 / 40320 + x * (1 / 362880)) +
    x4 * ((1 / 3628800 + x * (1 / 39916800)) + x2 * (1 / 479001600 + x * (1 / 6227020800)))));
}

// 2 artanh(s) / s − 2, for u = s² ≤ 0.03.
// prettier-ignore
function artanhTail(u: number): number {
  const u2 = u * u, u4 = u2 * u2;
  return u * (
    (2 / 3 + u * (2 / 5)) + u2 * (2 / 7 + u * (2 / 9)) +
    u4 * ((2 / 11 + u * (2 / 13)) + u2 * (2 / 15 + u * (2 / 17)) + u4 * (2 / 19 + u * (2 / 21))));
}
