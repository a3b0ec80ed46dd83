// AssemblyScript. ../kernels.ts describes each exported function, and ../plain-kernels.ts is the same
// arithmetic in the same order. There is no allocator: every argument of type usize is a byte address.

/** One column of a panel: 8 rows of 8 bytes. */
const COLUMN_BYTES: usize = 64;
const LISTED_BYTES: usize = 16;

export function correlate(
  query: usize,
  points: usize,
  words: u32,
  count: u32,
  table: usize,
  weights: usize,
  vector: usize,
  largest: usize,
): f64 {
  const queryEnd = query + words * 4;
  let sums = f64x2.splat(0);
  let most = sums;
  // Four points at a time share each load of the query.
  for (let left = <i32>count; left > 0; left -= 4) {
    let d0: u64 = 0;
    let d1: u64 = 0;
    let d2: u64 = 0;
    let d3: u64 = 0;
    for (let word = query; word < queryEnd; word += 8, points += 32) {
      const bits = load<u64>(word);
      d0 += popcnt(bits ^ load<u64>(points));
      d1 += popcnt(bits ^ load<u64>(points, 8));
      d2 += popcnt(bits ^ load<u64>(points, 16));
      d3 += popcnt(bits ^ load<u64>(points, 24));
    }
    const k01 = v128.load64_lane(table + <usize>d1 * 8, v128.load64_zero(table + <usize>d0 * 8), 1);
    const k23 = v128.load64_lane(table + <usize>d3 * 8, v128.load64_zero(table + <usize>d2 * 8), 1);
    v128.store(vector, k01);
    v128.store(vector, k23, 16);
    const terms = f64x2.add(f64x2.mul(k01, v128.load(weights)), f64x2.mul(k23, v128.load(weights, 16)));
    sums = f64x2.add(sums, terms);
    // The last block may run past the points.
    if (left >= 4) most = f64x2.pmax(most, f64x2.pmax(k01, k23));
    weights += 32;
    vector += 32;
  }
  store<f64>(largest, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
  return addLanes(sums);
}

export function solve(lower: usize, reciprocals: usize, vector: usize, from: u32, to: u32): f64 {
  for (let row = from; row < to; row += 8) {
    solvePanel(lower + row * (row + 8) * 4 + from * COLUMN_BYTES, vector + from * 8, vector + row * 8);
  }
  let sum: f64 = 0;
  for (let row = from; row < to; row++) {
    const z = load<f64>(vector + row * 8);
    sum += z * z * load<f64>(reciprocals + row * 8);
  }
  return sum;
}

export function quantise(vector: usize, count: u32, integers: usize): f64 {
  const end = vector + count * 8;
  let low = f64x2.splat(0);
  let high = low;
  for (let at = vector; at < end; at += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(at), v128.load(at)));
    high = f64x2.add(high, f64x2.mul(v128.load(at, 16), v128.load(at, 16)));
  }
  const length = sqrt(addLanes(f64x2.add(low, high)));
  const scale = f64x2.splat(32767 / min(length, 1));
  // Adding 2⁵² rounds to a whole number, and leaves it in the lowest bits.
  const shift = f64x2.splat(4503599627370496);
  for (let at = vector; at < end; at += 32) {
    const first = f64x2.add(f64x2.mul(v128.load(at), scale), shift);
    const second = f64x2.add(f64x2.mul(v128.load(at, 16), scale), shift);
    const words = v128.shuffle<i32>(first, second, 0, 2, 4, 6);
    const four = i64x2.extract_lane(i16x8.narrow_i32x4_s(words, words), 0);
    store<i64>(integers, four);
    store<u32>(integers, (at - vector) * 4, 8);
    // Without a branch, which could not be predicted.
    integers += <usize>(four !== 0) * LISTED_BYTES;
  }
  store<i32>(integers, i32.MAX_VALUE, 8);
  return length;
}

export function screen(matrix: usize, scales: usize, integers: usize, count: u32, sums: usize): void {
  let plain = f32x4.splat(0);
  let weighted = plain;
  for (let row: u32 = 0, band = matrix; row < count; row += 16) {
    let r0 = i32x4.splat(0);
    let r1 = r0;
    let r2 = r0;
    let r3 = r0;
    const bandBytes = (row + 16) * 32;
    // Four columns a turn. With more, V8 runs out of registers.
    for (let block = integers; load<u32>(block, 8) < bandBytes; block += LISTED_BYTES) {
      const at = band + load<u32>(block, 8);
      const k = v128.load32_splat(block);
      r0 = addProducts(r0, v128.load(at), k);
      r1 = addProducts(r1, v128.load(at, 16), k);
      r2 = addProducts(r2, v128.load(at, 32), k);
      r3 = addProducts(r3, v128.load(at, 48), k);
      const l = v128.load32_splat(block, 4);
      r0 = addProducts(r0, v128.load(at, 64), l);
      r1 = addProducts(r1, v128.load(at, 80), l);
      r2 = addProducts(r2, v128.load(at, 96), l);
      r3 = addProducts(r3, v128.load(at, 112), l);
    }
    band += bandBytes;
    // The registers move up by one each turn.
    for (let scale = scales + row * 4; scale < scales + (row + 16) * 4; scale += 16) {
      const z = f32x4.mul(f32x4.convert_i32x4_s(r0), v128.load(scale));
      const scaled = f32x4.mul(z, v128.load(scale));
      plain = f32x4.add(plain, f32x4.mul(z, z));
      weighted = f32x4.add(weighted, f32x4.mul(scaled, scaled));
      r0 = r1;
      r1 = r2;
      r2 = r3;
    }
  }
  store<f64>(sums, addSingles(plain));
  store<f64>(sums, addSingles(weighted), 8);
}

function addProducts(rows: v128, entries: v128, pair: v128): v128 {
  return i32x4.add(rows, i32x4.dot_i16x8_s(entries, pair));
}

function addSingles(four: v128): f64 {
  const low = f64x2.promote_low_f32x4(four);
  return addLanes(f64x2.add(low, f64x2.promote_low_f32x4(v128.shuffle<f64>(four, four, 1, 0))));
}

function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Solves the 8 rows at `rows` in four registers. With 16 rows V8 runs out of registers and is far slower. */
function solvePanel(column: usize, solved: usize, rows: usize): void {
  let r0 = v128.load(rows);
  let r1 = v128.load(rows, 16);
  let r2 = v128.load(rows, 32);
  let r3 = v128.load(rows, 48);

  // 1. The columns left of the diagonal block.
  for (; solved < rows; solved += 8, column += COLUMN_BYTES) {
    const z = v128.load64_splat(solved);
    r0 = eliminate(r0, v128.load(column), z);
    r1 = eliminate(r1, v128.load(column, 16), z);
    r2 = eliminate(r2, v128.load(column, 32), z);
    r3 = eliminate(r3, v128.load(column, 48), z);
  }

  // 2. The diagonal block, two columns a turn. The registers move up by one each turn, so the pair to solve is
  // always in r0. Those that have run off the panel's end work on other entries of the factor and are never stored.
  for (; solved < rows + COLUMN_BYTES; solved += 16, column += 2 * COLUMN_BYTES + 16) {
    const first = f64x2.extract_lane(r0, 0);
    const second = f64x2.extract_lane(r0, 1) - load<f64>(column, 8) * first;
    store<f64>(solved, first);
    store<f64>(solved, second, 8);
    const y = f64x2.splat(first);
    const z = f64x2.splat(second);
    r0 = eliminate(eliminate(r1, v128.load(column, 16), y), v128.load(column, 80), z);
    r1 = eliminate(eliminate(r2, v128.load(column, 32), y), v128.load(column, 96), z);
    r2 = eliminate(eliminate(r3, v128.load(column, 48), y), v128.load(column, 112), z);
  }
}

function eliminate(rows: v128, entries: v128, z: v128): v128 {
  return f64x2.sub(rows, f64x2.mul(entries, z));
}
