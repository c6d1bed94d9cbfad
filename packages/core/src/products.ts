// Products with a problem's matrix. Each result is by variable: the columns, then the rows' logicals.
// Doubles get loops of their own: a shared loop runs several times slower once fractions have passed through it.
import type { Arithmetic, Numbers, SparseMatrix } from "@pivotkit/model";
import { activitiesOf, reducedCostsOf } from "@pivotkit/numerics";
import { copyOf, joined } from "./numbers.js";

/** A reduced cost is zero but for rounding below this share of its terms, or of the costs' unit. */
const ROUNDING = 1e-14;
const NOISE_OF_UNIT = 1e-11;

export function largestSize(vector: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) largest = Math.max(largest, Math.abs(vector[k]));
  return largest;
}

function pricesWithoutNoise(matrix: SparseMatrix, cost: Float64Array, duals: Float64Array): Float64Array {
  const { value: prices, size: terms } = reducedCostsOf(matrix, cost, duals);
  const noise = NOISE_OF_UNIT * Math.min(1, largestSize(cost));
  for (let j = 0; j < cost.length; j++) {
    const isNoise = prices[j] !== cost[j] && Math.abs(prices[j]) <= ROUNDING * terms[j] + noise;
    prices[j] = isNoise ? 0 : prices[j] + 0;
  }
  return prices;
}

/** x, then matrix·x. */
export function withActivities<N>(
  arithmetic: Arithmetic<N>,
  matrix: SparseMatrix<N>,
  x: Numbers<N>,
): Numbers<N> {
  if (x instanceof Float64Array)
    return activitiesOf(matrix as unknown as SparseMatrix, x).value as unknown as Numbers<N>;
  const { rows, columns, start, index, value } = matrix;
  const point = copyOf<N>(arithmetic, x, rows);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const logical = columns + index[k];
      point[logical] = arithmetic.add(point[logical], arithmetic.multiply(value[k], x[j]));
    }
  }
  return point;
}

/** cost − matrixᵀ·duals, then the duals. */
export function withPrices<N>(
  arithmetic: Arithmetic<N>,
  matrix: SparseMatrix<N>,
  cost: Numbers<N>,
  duals: Numbers<N>,
): Numbers<N> {
  if (duals instanceof Float64Array) {
    return pricesWithoutNoise(
      matrix as unknown as SparseMatrix,
      cost as unknown as Float64Array,
      duals,
    ) as unknown as Numbers<N>;
  }
  const { columns, start, index, value } = matrix;
  const prices = joined<N>(arithmetic, cost, duals);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      prices[j] = arithmetic.subtract(prices[j], arithmetic.multiply(value[k], duals[index[k]]));
    }
  }
  return prices;
}

/** Over the length of `first`. */
export function sumOfProducts<N>(arithmetic: Arithmetic<N>, first: ArrayLike<N>, second: ArrayLike<N>): N {
  let sum = arithmetic.zero;
  for (let k = 0; k < first.length; k++) sum = arithmetic.add(sum, arithmetic.multiply(first[k], second[k]));
  return sum;
}
