import type { Problem, SparseMatrix } from "@pivotkit/model";
import { zeros } from "../arithmetic.js";
import { type Fraction, MINUS_ONE } from "../fraction.js";
import { clearDenominators, type IntegerMatrix } from "../linear/integer-matrix.js";

/** A problem as [A −I]·x = 0, with bounds and a cost for each column and then each row's logical. */
export interface WorkingForm {
  readonly problem: Problem<Fraction>;
  readonly columnCount: number;
  /** [A −I], each row multiplied to make it whole. That changes no value and no reduced cost. */
  readonly matrix: IntegerMatrix;
  readonly cost: Fraction[];
  readonly lower: Fraction[];
  readonly upper: Fraction[];
}

export function joined<T>(first: ArrayLike<T>, second: ArrayLike<T>): T[] {
  return Array.from(first).concat(Array.from(second));
}

/** The matrix followed by `entry` times the identity. */
export function withIdentity<N>(matrix: SparseMatrix<N>, entry: N): SparseMatrix<N> {
  const { rows, columns } = matrix;
  const entries = matrix.start[columns];
  const start = new Int32Array(columns + rows + 1);
  const index = new Int32Array(entries + rows);
  const value = Array.from<N>(matrix.value).slice(0, entries);
  start.set(matrix.start.subarray(0, columns + 1));
  index.set(matrix.index.subarray(0, entries));
  for (let i = 0; i < rows; i++) {
    start[columns + i + 1] = entries + i + 1;
    index[entries + i] = i;
    value.push(entry);
  }
  return { rows, columns: columns + rows, start, index, value } as unknown as SparseMatrix<N>;
}

export function toWorkingForm(problem: Problem<Fraction>): WorkingForm {
  return {
    problem,
    columnCount: problem.matrix.columns,
    matrix: clearDenominators(withIdentity(problem.matrix, MINUS_ONE)).matrix,
    cost: joined(problem.cost, zeros(problem.matrix.rows)),
    lower: joined(problem.lower, problem.rowLower),
    upper: joined(problem.upper, problem.rowUpper),
  };
}
