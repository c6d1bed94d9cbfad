import type { WorkingMatrix } from "@pivotkit/linalg";
import { type Arithmetic, integers, type Numbers, type Problem, type SparseMatrix } from "@pivotkit/model";
import { copyInto, copyOf, part } from "../numbers.js";
import type { AddedVariable } from "../phase1.js";
import { Memory } from "./memory.js";

/** Minimise costᵀx subject to matrix·x = 0 and lower ≤ x ≤ upper. */
export interface WorkingForm<N> {
  readonly matrix: WorkingMatrix<N>;
  /** The A of [A −I]. */
  readonly ownMatrix: SparseMatrix<N>;
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
}

/** A copy of the form with more variables after its own, at no cost. */
export function withVariables<N>(
  arithmetic: Arithmetic<N>,
  form: Omit<WorkingForm<N>, "matrix"> & { readonly matrix: SparseMatrix<N> },
  added: readonly Omit<AddedVariable<N>, "name">[],
): WorkingForm<N> {
  const { matrix, ownMatrix } = form;
  let { rows, columns } = matrix;
  let room = 0;
  for (const { entries } of added) room += entries.length;
  const start = integers(matrix.start.length + added.length);
  const index = integers(matrix.index.length + room);
  const value = copyOf<N>(arithmetic, matrix.value, room);
  const cost = copyOf<N>(arithmetic, form.cost, added.length);
  const lower = copyOf<N>(arithmetic, form.lower, added.length);
  const upper = copyOf<N>(arithmetic, form.upper, added.length);
  start.set(matrix.start);
  index.set(matrix.index);
  let k = start[columns];
  for (const variable of added) {
    for (const entry of variable.entries) {
      index[k] = entry[0];
      value[k] = entry[1];
      if (arithmetic.sign(entry[1]) !== 0) k++;
    }
    lower[columns] = variable.lower;
    upper[columns] = variable.upper;
    start[++columns] = k;
  }
  return {
    matrix: { rows, columns, start, index, value, firstLogical: ownMatrix.columns },
    ownMatrix,
    cost,
    lower,
    upper,
  };
}

/** Adds a logical variable for each row. */
export function toWorkingForm<N>(arithmetic: Arithmetic<N>, problem: Problem<N>): WorkingForm<N> {
  const { matrix: ownMatrix } = problem;
  const { rows, columns } = ownMatrix;
  const entries = ownMatrix.start[columns];
  const memory = new Memory(arithmetic, 12 * (ownMatrix.index.length + rows) + 28 * (columns + rows + 1));
  const start = memory.integers(columns + rows + 1);
  const index = memory.integers(ownMatrix.index.length + rows);
  const value = memory.copyOf(ownMatrix.value, rows);
  const minusOne = arithmetic.negate(arithmetic.one);
  start.set(ownMatrix.start);
  index.set(ownMatrix.index);
  for (let i = 0; i < rows; i++) {
    index[entries + i] = i;
    value[entries + i] = minusOne;
    start[columns + i + 1] = entries + i + 1;
  }
  return {
    matrix: { rows, columns: columns + rows, start, index, value, firstLogical: columns },
    ownMatrix,
    cost: memory.copyOf(problem.cost, rows),
    lower: copyInto(memory.copyOf(problem.lower, rows), problem.rowLower, columns),
    upper: copyInto(memory.copyOf(problem.upper, rows), problem.rowUpper, columns),
  };
}

/** The problem with these costs and bounds by variable. Those of added variables are left out. */
export function toOwnProblem<N>({
  ownMatrix,
  cost,
  lower,
  upper,
}: Omit<WorkingForm<N>, "matrix">): Problem<N> {
  const { rows, columns } = ownMatrix;
  return {
    matrix: ownMatrix,
    cost: part<N>(cost, 0, columns),
    lower: part<N>(lower, 0, columns),
    upper: part<N>(upper, 0, columns),
    rowLower: part<N>(lower, columns, columns + rows),
    rowUpper: part<N>(upper, columns, columns + rows),
  };
}
