import { type SparseMatrix, transpose } from "@pivotkit/model";
import { checkClock } from "../clock.js";
import { type Fraction, numerator } from "../fraction.js";
import { lcm } from "../integers/euclid.js";

export type IntegerMatrix = SparseMatrix<bigint>;

/** Multiplies each row by the least number that makes its entries whole. */
export function clearDenominators(matrix: SparseMatrix<Fraction>): {
  matrix: IntegerMatrix;
  scale: bigint[];
} {
  const { rows, columns, start, index } = matrix;
  const entries = start[columns];
  const scale = new Array<bigint>(rows).fill(1n);
  for (let k = 0; k < entries; k++) {
    if (k % 256 === 0) checkClock();
    scale[index[k]] = lcm(scale[index[k]], matrix.value[k].d);
  }
  const value: bigint[] = [];
  for (let k = 0; k < entries; k++) {
    if (k % 256 === 0) checkClock();
    value.push(numerator(matrix.value[k]) * (scale[index[k]] / matrix.value[k].d));
  }
  return { matrix: { rows, columns, start, index, value }, scale };
}

/** The square matrix of the given columns. `newRow` renumbers the rows, and drops those for which it is negative. */
export function submatrix<N extends bigint | Fraction>(
  matrix: SparseMatrix<N>,
  columns: ArrayLike<number>,
  newRow?: Int32Array,
): SparseMatrix<N> {
  const start = new Int32Array(columns.length + 1);
  const index: number[] = [];
  const value: N[] = [];
  for (let j = 0; j < columns.length; j++) {
    for (let k = matrix.start[columns[j]]; k < matrix.start[columns[j] + 1]; k++) {
      const row = newRow === undefined ? matrix.index[k] : newRow[matrix.index[k]];
      if (row < 0) continue;
      index.push(row);
      value.push(matrix.value[k]);
    }
    start[j + 1] = index.length;
  }
  const size = columns.length;
  return {
    rows: size,
    columns: size,
    start,
    index: new Int32Array(index),
    value,
  } as unknown as SparseMatrix<N>;
}

export function transposeIntegers(matrix: IntegerMatrix): IntegerMatrix {
  const places = new Float64Array(matrix.value.length);
  for (let k = 0; k < places.length; k++) places[k] = k;
  const moved = transpose({ ...matrix, value: places });
  const value: bigint[] = [];
  for (const place of moved.value) value.push(matrix.value[place]);
  return { ...moved, value };
}
