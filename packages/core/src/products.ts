// Products in either number type. Doubles get loops of their own: a shared loop runs several times slower
// once fractions have passed through it.
import { type Arithmetic, doubles, type Numbers, type SparseMatrix } from "@pivotkit/model";

export function sumOfProducts<N>(arithmetic: Arithmetic<N>, first: ArrayLike<N>, second: ArrayLike<N>): N {
  if (first instanceof Float64Array && second instanceof Float64Array) {
    let total = 0;
    for (let k = 0; k < first.length; k++) total += first[k] * second[k];
    return total as N;
  }
  let sum = arithmetic.zero;
  for (let k = 0; k < first.length; k++) {
    if (arithmetic.sign(first[k]) !== 0) sum = arithmetic.add(sum, arithmetic.multiply(first[k], second[k]));
  }
  return sum;
}

/** matrix·x. */
export function multiply<N>(arithmetic: Arithmetic<N>, matrix: SparseMatrix<N>, x: Numbers<N>): Numbers<N> {
  if (x instanceof Float64Array)
    return multiplyDoubles(matrix as unknown as SparseMatrix, x) as unknown as Numbers<N>;
  const { rows, columns, start, index, value } = matrix;
  const product = arithmetic.array(rows);
  for (let j = 0; j < columns; j++) {
    if (arithmetic.sign(x[j]) === 0) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      product[index[k]] = arithmetic.add(product[index[k]], arithmetic.multiply(value[k], x[j]));
    }
  }
  return product;
}

function multiplyDoubles(
  { rows, columns, start, index, value }: SparseMatrix,
  x: Float64Array,
): Float64Array {
  const product = doubles(rows);
  for (let j = 0; j < columns; j++) {
    if (x[j] === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) product[index[k]] += value[k] * x[j];
  }
  return product;
}

/** cost − matrixᵀ·duals. */
export function subtractPrices<N>(
  arithmetic: Arithmetic<N>,
  matrix: SparseMatrix<N>,
  cost: Numbers<N>,
  duals: Numbers<N>,
): Numbers<N> {
  if (cost instanceof Float64Array && duals instanceof Float64Array) {
    return subtractDoublePrices(matrix as unknown as SparseMatrix, cost, duals) as unknown as Numbers<N>;
  }
  const { columns, start, index, value } = matrix;
  const reduced = arithmetic.array(columns);
  for (let j = 0; j < columns; j++) {
    reduced[j] = cost[j];
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (arithmetic.sign(duals[index[k]]) === 0) continue;
      reduced[j] = arithmetic.subtract(reduced[j], arithmetic.multiply(value[k], duals[index[k]]));
    }
  }
  return reduced;
}

/** A reduced cost is zero but for rounding below this share of its terms, or of the costs' unit. */
const ROUNDING = 1e-14;
const NOISE_OF_UNIT = 1e-11;

function subtractDoublePrices(
  { columns, start, index, value }: SparseMatrix,
  cost: Float64Array,
  duals: Float64Array,
): Float64Array {
  const reduced = doubles(columns);
  let unit = 0;
  for (let j = 0; j < columns && unit < 1; j++) unit = Math.min(1, Math.max(unit, Math.abs(cost[j])));
  for (let j = 0; j < columns; j++) {
    let difference = cost[j];
    let terms = Math.abs(difference);
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const price = value[k] * duals[index[k]];
      difference -= price;
      terms += Math.abs(price);
    }
    const isNoise = difference !== cost[j] && Math.abs(difference) <= ROUNDING * terms + NOISE_OF_UNIT * unit;
    if (!isNoise) reduced[j] = difference + 0;
  }
  return reduced;
}
