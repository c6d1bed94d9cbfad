import { type Arithmetic, integers, type Numbers, type Problem, type SparseMatrix } from "@pivotkit/model";
import type { AddedVariable } from "../phase1.js";
import type { WorkingForm } from "./kernel.js";

/** An array of the given length that starts with `first`, goes on with `second`, and ends in zeros. */
export function joinNumbers<N>(
  arithmetic: Arithmetic<N>,
  length: number,
  first: ArrayLike<N>,
  second: ArrayLike<N> = [],
): Numbers<N> {
  const joined = arithmetic.array(length);
  if (joined instanceof Float64Array) {
    joined.set(first as ArrayLike<number>);
    if (second.length > 0) joined.set(second as ArrayLike<number>, first.length);
  } else {
    for (let k = 0; k < first.length; k++) joined[k] = first[k];
    for (let k = 0; k < second.length; k++) joined[first.length + k] = second[k];
  }
  return joined;
}

export function copyNumbers<N>(arithmetic: Arithmetic<N>, source: ArrayLike<N>): Numbers<N> {
  return joinNumbers(arithmetic, source.length, source);
}

/** The matrix with more columns after its own. */
export function joinColumns<N>(
  arithmetic: Arithmetic<N>,
  left: SparseMatrix<N>,
  right: SparseMatrix<N>,
): SparseMatrix<N> {
  const columns = left.columns + right.columns;
  const before = left.start[left.columns];
  const entries = before + right.start[right.columns];
  const start = integers(columns + 1);
  const index = integers(entries);
  start.set(left.start.length > left.columns + 1 ? left.start.subarray(0, left.columns) : left.start);
  for (let j = 0; j <= right.columns; j++) start[left.columns + j] = before + right.start[j];
  index.set(head(left.index, before));
  index.set(head(right.index, entries - before), before);
  const value = joinNumbers(
    arithmetic,
    entries,
    head<N>(left.value, before),
    head<N>(right.value, entries - before),
  );
  return { rows: left.rows, columns, start, index, value };
}

/** A matrix's arrays may be longer than its entries. */
function head<T>(array: ArrayLike<T>, length: number): ArrayLike<T> {
  return array.length === length ? array : (array as T[]).slice(0, length);
}

function negativeIdentity<N>(arithmetic: Arithmetic<N>, rows: number): SparseMatrix<N> {
  const start = integers(rows + 1);
  const index = integers(rows);
  const value = arithmetic.array(rows);
  const minusOne = arithmetic.negate(arithmetic.one);
  for (let i = 0; i < rows; i++) {
    start[i + 1] = i + 1;
    index[i] = i;
    value[i] = minusOne;
  }
  return { rows, columns: rows, start, index, value };
}

/** Adds a logical variable for each row. */
export function toWorkingForm<N>(arithmetic: Arithmetic<N>, problem: Problem<N>): WorkingForm<N> {
  const logicals = negativeIdentity(arithmetic, problem.matrix.rows);
  const { rows, columns, start, index, value } = joinColumns(arithmetic, problem.matrix, logicals);
  return {
    matrix: { rows, columns, start, index, value, firstLogical: problem.matrix.columns },
    cost: joinNumbers(arithmetic, columns, problem.cost),
    lower: joinNumbers(arithmetic, columns, problem.lower, problem.rowLower),
    upper: joinNumbers(arithmetic, columns, problem.upper, problem.rowUpper),
  };
}

export function withAddedVariables<N>(
  arithmetic: Arithmetic<N>,
  form: WorkingForm<N>,
  added: readonly AddedVariable<N>[],
): WorkingForm<N> {
  const nonzeros = added.map(({ entries }) => entries.filter(([, entry]) => arithmetic.sign(entry) !== 0));
  const starts = integers(added.length + 1);
  for (let j = 0; j < added.length; j++) starts[j + 1] = starts[j] + nonzeros[j].length;
  const { rows, columns, start, index, value } = joinColumns(arithmetic, form.matrix, {
    rows: form.matrix.rows,
    columns: added.length,
    start: starts,
    index: Int32Array.from(nonzeros.flat(), ([row]) => row),
    value: copyNumbers(
      arithmetic,
      nonzeros.flat().map(([, entry]) => entry),
    ),
  });
  return {
    matrix: { rows, columns, start, index, value, firstLogical: form.matrix.firstLogical },
    cost: joinNumbers(arithmetic, columns, form.cost),
    lower: joinNumbers(
      arithmetic,
      columns,
      form.lower,
      added.map(({ lower }) => lower),
    ),
    upper: joinNumbers(
      arithmetic,
      columns,
      form.upper,
      added.map(({ upper }) => upper),
    ),
  };
}
