import type { NewRows } from "@pivotkit/core";
import { type Arithmetic, doubleArithmetic, type Problem, transpose } from "@pivotkit/model";
import type { Row } from "./types.js";

/** A problem's rows, as `lazy` returns them. Their arrays are new, so they may be written to. */
export function rowsOf<N>(arithmetic: Arithmetic<N>, { matrix, rowLower, rowUpper }: Problem<N>): Row<N>[] {
  const ends = new Int32Array(matrix.rows);
  for (let k = 0; k < matrix.start[matrix.columns]; k++) ends[matrix.index[k]]++;
  const rows = Array.from(ends, (length: number, i: number): Row<N> => {
    const [lower, upper] = [rowLower[i], rowUpper[i]];
    return { index: new Int32Array(length), value: arithmetic.array(length), lower, upper };
  });
  for (let j = matrix.columns - 1; j >= 0; j--) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      rows[i].index[--ends[i]] = j;
      rows[i].value[ends[i]] = matrix.value[k];
    }
  }
  return rows;
}

/** The rows in the form that a solver takes, without their zeros. */
export function packRows<N>(arithmetic: Arithmetic<N>, rows: readonly Row<N>[], columns: number): NewRows<N> {
  const room = rows.reduce((sum: number, row: Row<N>): number => sum + row.index.length, 0);
  const start = new Int32Array(rows.length + 1);
  const index = new Int32Array(room);
  const value = arithmetic.array(room);
  let count = 0;
  rows.forEach((row: Row<N>, i: number): void => {
    for (let k = 0; k < row.index.length; k++) {
      if (row.value[k] === 0) continue;
      index[count] = row.index[k];
      value[count++] = row.value[k];
    }
    start[i + 1] = count;
  });
  return {
    entries: { rows: columns, columns: rows.length, start, index, value },
    lower: rows.map((row: Row<N>): N => row.lower),
    upper: rows.map((row: Row<N>): N => row.upper),
  };
}

/** The part of a problem that these rows make. */
export function matrixOf(
  rows: readonly Row[],
  columns: number,
): Pick<Problem, "matrix" | "rowLower" | "rowUpper"> {
  const { entries, lower, upper } = packRows(doubleArithmetic, rows, columns);
  return {
    matrix: transpose(entries),
    rowLower: Float64Array.from(lower),
    rowUpper: Float64Array.from(upper),
  };
}

export function rowFrom(index: number[], value: number[], lower: number, upper: number): Row {
  return { index: new Int32Array(index), value: new Float64Array(value), lower, upper };
}

export function activityOf({ index, value }: Row, point: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += value[k] * point[index[k]];
  return sum;
}

export function largestSize(values: ArrayLike<number>): number {
  let largest = 0;
  for (let k = 0; k < values.length; k++) largest = Math.max(largest, Math.abs(values[k]));
  return largest;
}

/** Whether the row's activity is whole at every integer point. */
export function isWholeRow({ index, value }: Row, integer: Uint8Array): boolean {
  for (let k = 0; k < index.length; k++) if (!integer[index[k]] || !Number.isInteger(value[k])) return false;
  return true;
}

export function normOf({ value }: Row): number {
  let squares = 0;
  for (let k = 0; k < value.length; k++) squares += value[k] * value[k];
  return Math.sqrt(squares);
}
