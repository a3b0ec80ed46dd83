// AssemblyScript. `Kernels` in ../workspace.ts describes both functions, and ../plain-kernels.ts is the same
// arithmetic in the same order. There is no allocator: every argument of type usize is a byte address.

/** One column of a panel: 8 rows of 8 bytes. */
const COLUMN_BYTES: usize = 64;

export function correlate(
  query: usize,
  points: usize,
  words: u32,
  count: u32,
  table: usize,
  weights: usize,
  vector: usize,
): f64 {
  const queryEnd = query + words * 4;
  const stride = words * 4;
  let sum: f64 = 0;
  // Four points at a time share each load of the query.
  for (let left = <i32>count; left > 0; left -= 4) {
    let d0: u64 = 0;
    let d1: u64 = 0;
    let d2: u64 = 0;
    let d3: u64 = 0;
    for (let word = query, at = points; word < queryEnd; word += 8, at += 32) {
      const bits = load<u64>(word);
      d0 += popcnt(bits ^ load<u64>(at));
      d1 += popcnt(bits ^ load<u64>(at, 8));
      d2 += popcnt(bits ^ load<u64>(at, 16));
      d3 += popcnt(bits ^ load<u64>(at, 24));
    }
    const k0 = load<f64>(table + <usize>d0 * 8);
    const k1 = load<f64>(table + <usize>d1 * 8);
    const k2 = load<f64>(table + <usize>d2 * 8);
    const k3 = load<f64>(table + <usize>d3 * 8);
    store<f64>(vector, k0);
    store<f64>(vector, k1, 8);
    store<f64>(vector, k2, 16);
    store<f64>(vector, k3, 24);
    sum += k0 * load<f64>(weights);
    sum += k1 * load<f64>(weights, 8);
    sum += k2 * load<f64>(weights, 16);
    sum += k3 * load<f64>(weights, 24);
    points += stride * 4;
    weights += 32;
    vector += 32;
  }
  return sum;
}

export function solve(lower: usize, reciprocals: usize, vector: usize, from: u32, to: u32, sum: f64): f64 {
  for (let row = from; row < to; row += 8) {
    solvePanel(lower + row * (row + 8) * 4, vector, vector + row * 8);
  }
  for (let row = from; row < to; row++) {
    const z = load<f64>(vector + row * 8);
    sum += z * z * load<f64>(reciprocals + row * 8);
  }
  return sum;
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
