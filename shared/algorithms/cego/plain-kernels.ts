import { countBits } from "../pair-order.ts";
import type { Kernels } from "./kernels.ts";
import {
  BAND_ROWS,
  bandIndex,
  BLOCK_POINTS,
  FULL_SCALE,
  PANEL_ROWS,
  pointWordIndex,
  roundUp,
  rowStart,
} from "./layout.ts";

/** A sum with this is rounded to a whole number. */
const TWO_TO_52 = 4_503_599_627_370_496;

/** For engines without WebAssembly SIMD. Each sum runs in the order of assembly/kernels.ts, so no bit differs. */
export function plainKernels(buffer: ArrayBuffer): Kernels {
  const shorts = new Int16Array(buffer);
  const bits = new Int32Array(buffer);
  const singles = new Float32Array(buffer);
  const reals = new Float64Array(buffer);
  return {
    correlate(query, points, words, count, table, weights, vector) {
      const term = (point: number): number => {
        let distance = 0;
        for (let word = 0; word < words; word++) {
          const other = bits[(points >> 2) + pointWordIndex(point, word, words)];
          distance += countBits(bits[(query >> 2) + word] ^ other);
        }
        const correlation = reals[(table >> 3) + distance];
        reals[(vector >> 3) + point] = correlation;
        return correlation * reals[(weights >> 3) + point];
      };
      let [even, odd] = [0, 0];
      for (let point = 0; point < count; point += BLOCK_POINTS) {
        even += term(point) + term(point + 2);
        odd += term(point + 1) + term(point + 3);
      }
      return even + odd;
    },

    solve(lower, reciprocals, vector, from, to) {
      const solved = vector >> 3;
      let sum = 0;
      for (let row = from; row < to; row++) {
        const entries = (lower >> 3) + rowStart(row);
        let z = reals[solved + row];
        for (let column = from; column < row; column++)
          z -= reals[entries + column * PANEL_ROWS] * reals[solved + column];
        reals[solved + row] = z;
        sum += z * z * reals[(reciprocals >> 3) + row];
      }
      return sum;
    },

    quantise(vector, count, integers) {
      const entries = reals.subarray(vector >> 3, (vector >> 3) + count);
      const sums = [0, 0, 0, 0];
      entries.forEach((entry, point) => (sums[point % 4] += entry * entry));
      const length = Math.sqrt(addLanes(sums));
      const scale = FULL_SCALE / Math.min(length, 1);
      shorts.set(
        entries.map((entry) => entry * scale + TWO_TO_52 - TWO_TO_52),
        integers >> 1,
      );
      return length;
    },

    screen(matrix, scales, integers, count, sums) {
      const [plain, weighted] = [new Float32Array(4), new Float32Array(4)];
      for (let row = 0; row < roundUp(count, BAND_ROWS); row++) {
        let product = 0;
        for (let column = 0; column <= row; column++)
          product += shorts[(matrix >> 1) + bandIndex(row, column)] * shorts[(integers >> 1) + column];
        const scale = singles[(scales >> 2) + row];
        const z = Math.fround(Math.fround(product | 0) * scale);
        const scaled = Math.fround(z * scale);
        plain[row % 4] += Math.fround(z * z);
        weighted[row % 4] += Math.fround(scaled * scaled);
      }
      reals.set([addLanes(plain), addLanes(weighted)], sums >> 3);
    },
  };
}

function addLanes(four: ArrayLike<number>): number {
  return four[0] + four[2] + (four[1] + four[3]);
}
