// Ordinary Kriging from the textbook, with an explicit inverse. It shares no code with the model that it checks.
import { pairsInOppositeOrder, sum } from "../support.ts";

const dot = (a, b) => sum(a.map((entry, index) => entry * b[index]));
const norm = (matrix) => Math.max(...matrix.map((row) => sum(row.map(Math.abs))));

/** Gauss-Jordan elimination. A positive definite matrix needs no pivoting. */
function inverseOf(matrix) {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => Number(i === j))]);
  let logDeterminant = 0;
  for (let i = 0; i < rows.length; i++) {
    const pivot = rows[i][i];
    logDeterminant += Math.log(pivot);
    rows[i] = rows[i].map((entry) => entry / pivot);
    for (let other = 0; other < rows.length; other++) {
      const factor = other === i ? 0 : rows[other][i];
      rows[other] = rows[other].map((entry, j) => entry - factor * rows[i][j]);
    }
  }
  return { inverse: rows.map((row) => row.slice(rows.length)), logDeterminant };
}

export function plainKriging(tours, values, logTheta) {
  const pairs = (tours[0].length * (tours[0].length - 1)) / 2;
  const correlations = (tour) =>
    tours.map((other) => Math.exp((-(10 ** logTheta) * pairsInOppositeOrder(tour, other)) / pairs));
  const matrix = tours.map(correlations);
  const { inverse, logDeterminant } = inverseOf(matrix);
  const form = (a, b) => sum(inverse.map((row, index) => a[index] * dot(row, b)));
  const ones = values.map(() => 1);
  const mean = form(ones, values) / form(ones, ones);
  const residuals = values.map((value) => value - mean);
  const variance = form(residuals, residuals) / values.length;
  return {
    mean,
    variance,
    deviance: values.length * Math.log(variance) + logDeterminant,
    condition: norm(matrix) * norm(inverse),
    predict(tour) {
      const k = correlations(tour);
      return { mean: mean + form(k, residuals), explained: form(k, k) };
    },
  };
}
