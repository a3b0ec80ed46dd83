// Taylor series after a reduction of the argument: Cody and Waite, Software Manual for the Elementary Functions (1980).

/** π/2 as a sum. The first two parts have 30 bits, so their products with a count of quarter turns are exact. */
const QUARTER_HIGH = 1.570796325802803;
const QUARTER_MIDDLE = 9.920935791635221e-10;
const QUARTER_LOW = 5.170182981794105e-19;
/** Above this the products are not exact. Whole turns go first, at an error below the angle's own last place. */
const LARGEST_ANGLE = 1e7;

/** The angles up to 45° whose sines are multiples of 1/64, and their cosines. */
const NODES_PER_UNIT = 64;
const NODE_ANGLES = new Float64Array(48).map((_, node) => arcsineOfNode(node / NODES_PER_UNIT));
const NODE_COSINES = NODE_ANGLES.map((_, node) => Math.sqrt(1 - (node * node) / 4096));

export function sin(radians: number): number {
  return sineAfterQuarters(radians, 0);
}

export function cos(radians: number): number {
  return sineAfterQuarters(radians, 1);
}

export function acos(x: number): number {
  return angleOf(Math.sqrt((1 - x) * (1 + x)), x);
}

/** For finite arguments. It is 0 at the origin. */
export function atan2(y: number, x: number): number {
  const larger = Math.max(Math.abs(x), Math.abs(y));
  if (larger === 0) return 0;
  const [up, across] = [Math.abs(y) / larger, x / larger];
  const length = Math.sqrt(up * up + across * across);
  return (y < 0 ? -1 : 1) * angleOf(up / length, across / length);
}

/** The angle in [0, π] with this sine, which is not negative, and this cosine. It needs no division. */
export function angleOf(sine: number, cosine: number): number {
  const across = Math.abs(cosine);
  const steep = sine > across;
  const smaller = steep ? across : sine;
  const larger = steep ? sine : across;
  const node = (smaller * NODES_PER_UNIT + 0.5) | 0;
  // The sine of what is left after the nearest node's angle.
  const r = smaller * NODE_COSINES[node] - larger * (node * (1 / NODES_PER_UNIT));
  const u = r * r;
  const folded = NODE_ANGLES[node] + (r + r * u * (1 / 6 + u * (3 / 40 + u * (5 / 112))));
  const acute = steep ? Math.PI / 2 - folded : folded;
  return cosine < 0 ? Math.PI - acute : acute;
}

function sineAfterQuarters(radians: number, quarters: number): number {
  const x = Math.abs(radians) < LARGEST_ANGLE ? radians : radians % (2 * Math.PI);
  const k = Math.floor(x * (2 / Math.PI) + 0.5);
  const rest = x - k * QUARTER_HIGH - k * QUARTER_MIDDLE - k * QUARTER_LOW;
  const quadrant = (k + quarters) & 3;
  const value = quadrant & 1 ? cosSeries(rest) : sinSeries(rest);
  return quadrant & 2 ? -value : value;
}

/** The series of the arcsine, summed from its small end. For x ≤ 0.74, 70 terms are good to rounding. */
function arcsineOfNode(x: number): number {
  let tail = 0;
  for (let k = 139; k > 0; k -= 2) tail = (x * x * k * k * (1 + tail)) / ((k + 1) * (k + 2));
  return x + x * tail;
}

// Good to rounding for |x| ≤ π/4. Terms are paired so that the processor can overlap them.
// prettier-ignore
function sinSeries(x: number): number {
  const u = x * x, u2 = u * u, u4 = u2 * u2;
  return x + x * u * (
    (-1 / 6 + u * (1 / 120)) + u2 * (-1 / 5040 + u * (1 / 362880)) +
    u4 * ((-1 / 39916800 + u * (1 / 6227020800)) + u2 * (-1 / 1307674368e3 + u * (1 / 355687428096e3))));
}

// prettier-ignore
function cosSeries(x: number): number {
  const u = x * x, u2 = u * u, u4 = u2 * u2;
  return 1 + u * (
    (-1 / 2 + u * (1 / 24)) + u2 * (-1 / 720 + u * (1 / 40320)) +
    u4 * ((-1 / 3628800 + u * (1 / 479001600)) + u2 * (-1 / 87178291200 + u * (1 / 20922789888e3))));
}
