import { countBits } from "../pair-order.ts";
import type { Kernels } from "./kernels.ts";
import { BLOCK_POINTS, PANEL_ROWS, pointWordIndex, rowStart } from "./layout.ts";

/** For engines without WebAssembly SIMD. Each sum runs in the order of assembly/kernels.ts, so no bit differs. */
export function plainKernels(buffer: ArrayBuffer): Kernels {
  const integers = new Int32Array(buffer);
  const reals = new Float64Array(buffer);
  return {
    correlate(query, points, words, count, table, weights, vector) {
      let sum = 0;
      for (let point = 0; point < Math.ceil(count / BLOCK_POINTS) * BLOCK_POINTS; point++) {
        let distance = 0;
        for (let word = 0; word < words; word++) {
          const other = integers[(points >> 2) + pointWordIndex(point, word, words)];
          distance += countBits(integers[(query >> 2) + word] ^ other);
        }
        const correlation = reals[(table >> 3) + distance];
        reals[(vector >> 3) + point] = correlation;
        sum += correlation * reals[(weights >> 3) + point];
      }
      return sum;
    },

    solve(lower, reciprocals, vector, from, to, sum) {
      const solved = vector >> 3;
      for (let row = from; row < to; row++) {
        const entries = (lower >> 3) + rowStart(row);
        let z = reals[solved + row];
        for (let column = 0; column < row; column++)
          z -= reals[entries + column * PANEL_ROWS] * reals[solved + column];
        reals[solved + row] = z;
        sum += z * z * reals[(reciprocals >> 3) + row];
      }
      return sum;
    },
  };
}
