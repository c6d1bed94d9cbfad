import {
  type Arithmetic,
  indices,
  type Numbers,
  type Problem,
  type SparseMatrix,
  sequence,
  toNumbers,
} from "@pivotkit/model";
import type { IntegerProblem, Line, Row } from "./types.js";

/** A new row, whose bounds may still be changed. */
export type Draft<N = number> = Line<N> & { lower: N; upper: N };

/** A problem whose constraints are a list of rows, which is the form that a search works on. */
export interface RowProblem<N = number> {
  readonly rows: readonly Row<N>[];
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
}

/** The rows of a matrix. */
function linesAcross<N>({ rows, columns, start, index, value }: SparseMatrix<N>): Line<N>[] {
  const lines = sequence(rows, () => ({ index: [] as number[], value: [] as N[] }));
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      lines[index[k]].index.push(j);
      lines[index[k]].value.push(value[k]);
    }
  }
  return lines;
}

/** The matrix whose columns are these lines. */
export function pack<N>({ array }: Arithmetic<N>, lines: readonly Line<N>[], rows: number): SparseMatrix<N> {
  const columns = lines.length;
  const start = new Int32Array(columns + 1);
  for (let j = 0; j < columns; j++) start[j + 1] = start[j] + lines[j].index.length;
  const index = new Int32Array(start[columns]);
  const value = array(start[columns]);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      index[k] = lines[j].index[k - start[j]];
      value[k] = lines[j].value[k - start[j]];
    }
  }
  return { rows, columns, start, index, value };
}

/** A problem's rows, as `lazy` returns them. */
export function rowsOf<N>({ matrix, rowLower, rowUpper }: Problem<N>): Row<N>[] {
  return linesAcross(matrix).map(
    ({ index, value }: Line<N>, i: number): Row<N> => ({
      index,
      value,
      lower: rowLower[i],
      upper: rowUpper[i],
    }),
  );
}

/** The form that a solver takes. */
export function problemOf<N>(
  arithmetic: Arithmetic<N>,
  { rows, cost, lower, upper }: RowProblem<N>,
): Problem<N> {
  const matrix = pack(arithmetic, linesAcross(pack(arithmetic, rows, cost.length)), rows.length);
  const rowLower = toNumbers(
    arithmetic,
    rows.map((row: Row<N>): N => row.lower),
  );
  const rowUpper = toNumbers(
    arithmetic,
    rows.map((row: Row<N>): N => row.upper),
  );
  return { matrix, cost, lower, upper, rowLower, rowUpper };
}

/** The row with a new coefficient for each term, and without the terms for which that is 0. */
export function mapTerms<N>(row: Row<N>, change: (coefficient: N, column: number) => N | 0): Draft<N> {
  const index: number[] = [];
  const value: N[] = [];
  for (let k = 0; k < row.index.length; k++) {
    const coefficient = change(row.value[k], row.index[k]);
    if (coefficient === 0) continue;
    index.push(row.index[k]);
    value.push(coefficient);
  }
  return { index, value, lower: row.lower, upper: row.upper };
}

/** The objective as a row without bounds. */
export function costRow<N>({ negate, sign, infinity }: Arithmetic<N>, cost: Numbers<N>): Draft<N> {
  const row = {
    index: indices(cost.length),
    value: Array.from<N>(cost),
    lower: negate(infinity),
    upper: infinity,
  };
  return mapTerms(row, (price: N): N | 0 => (sign(price) ? price : 0));
}

export function isIntegerRow({ index }: Line<unknown>, integer: Uint8Array): boolean {
  return index.every((j: number): number => integer[j]);
}

export function activityOf({ index, value }: Line, point: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += value[k] * point[index[k]];
  return sum;
}

export function normOf({ value }: Line): number {
  let sum = 0;
  for (let k = 0; k < value.length; k++) sum += value[k] * value[k];
  return Math.sqrt(sum);
}

/** The problem with each integer column fixed at its value. */
export function fixIntegers<N>(
  arithmetic: Arithmetic<N>,
  problem: IntegerProblem<N>,
  values: Numbers<N>,
): Problem<N> {
  const fixed = (bounds: Numbers<N>): Numbers<N> =>
    toNumbers(
      arithmetic,
      sequence(bounds.length, (j: number): N => (problem.integer[j] ? values[j] : bounds[j])),
    );
  return { ...problem, lower: fixed(problem.lower), upper: fixed(problem.upper) };
}

/** Σ value·x, in any number type. */
export function sumOf<N>(
  { add, multiply, zero }: Arithmetic<N>,
  { index, value }: Line<N>,
  point: Numbers<N>,
): N {
  return index.reduce((sum: N, j: number, k: number): N => add(sum, multiply(value[k], point[j])), zero);
}
