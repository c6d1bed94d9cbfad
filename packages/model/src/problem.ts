import type { Numbers } from "./arithmetic.js";

/**
 * A matrix by columns: column j has the entries `start[j]` to `start[j + 1] - 1` of `index` (their rows,
 * in any order, each at most once) and `value` (never zero).
 */
export interface SparseMatrix<N = number> {
  readonly rows: number;
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Numbers<N>;
}

/**
 * The nameless form that solvers work on:
 * minimise costᵀx subject to rowLower ≤ matrix·x ≤ rowUpper and lower ≤ x ≤ upper.
 */
export interface Problem<N = number> {
  readonly matrix: SparseMatrix<N>;
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
  readonly rowLower: Numbers<N>;
  readonly rowUpper: Numbers<N>;
}

/** The same matrix by rows: each column of the result is a row of the input. */
export function transpose({ rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
  const entries = start[columns];
  const rowStart = new Int32Array(rows + 1);
  for (let k = 0; k < entries; k++) rowStart[index[k]]++;
  for (let i = 0; i < rows; i++) rowStart[i + 1] += rowStart[i];
  const rowIndex = new Int32Array(entries);
  const rowValue = new Float64Array(entries);
  // Filling each row from its end leaves `rowStart` at the row's beginning.
  for (let j = columns - 1; j >= 0; j--) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const slot = --rowStart[index[k]];
      rowIndex[slot] = j;
      rowValue[slot] = value[k];
    }
  }
  return { rows: columns, columns: rows, start: rowStart, index: rowIndex, value: rowValue };
}
