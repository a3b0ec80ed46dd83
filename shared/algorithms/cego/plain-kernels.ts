import { countBits } from "../pair-order.ts";
import type { Kernels } from "./kernels.ts";
import {
  BAND_ROWS,
  bandIndex,
  BLOCK_POINTS,
  END_OF_LIST,
  FULL_SCALE,
  LISTED_BYTES,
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
    correlate(query, points, words, count, table, weights, vector, largest) {
      reals[largest >> 3] = 0;
      const term = (point: number): number => {
        let distance = 0;
        for (let word = 0; word < words; word++) {
          const other = bits[(points >> 2) + pointWordIndex(point, word, words)];
          distance += countBits(bits[(query >> 2) + word] ^ other);
        }
        const correlation = reals[(table >> 3) + distance];
        reals[(vector >> 3) + point] = correlation;
        if (point < count - (count % BLOCK_POINTS))
          reals[largest >> 3] = Math.max(reals[largest >> 3], correlation);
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
      const rounded = entries.map((entry) => entry * scale + TWO_TO_52 - TWO_TO_52);
      for (let point = 0; point < count; point += BLOCK_POINTS) {
        const block = rounded.subarray(point, point + BLOCK_POINTS);
        if (block.every((entry) => entry === 0)) continue;
        shorts.set(block, integers >> 1);
        bits[(integers + 8) >> 2] = 2 * bandIndex(0, point);
        integers += LISTED_BYTES;
      }
      bits[(integers + 8) >> 2] = END_OF_LIST;
      return length;
    },

    screen(matrix, scales, integers, count, sums) {
      const [plain, weighted] = [new Float32Array(4), new Float32Array(4)];
      for (let row = 0; row < roundUp(count, BAND_ROWS); row++) {
        let product = 0;
        for (let block = integers; ; block += LISTED_BYTES) {
          const first = bits[(block + 8) >> 2] / (2 * BAND_ROWS);
          if (first > row) break;
          for (let at = 0; at < BLOCK_POINTS; at++)
            product += shorts[(matrix >> 1) + bandIndex(row, first + at)] * shorts[(block >> 1) + at];
        }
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
