// Problems with rows or columns added or taken away. Each function leaves its input alone.
import { type Arithmetic, integers, type Numbers, type Problem, type SparseMatrix } from "@pivotkit/model";
import { joinColumns, joinNumbers } from "./simplex/form.js";
import type { NewColumns, NewRows, Solver } from "./solver-types.js";

export function appendColumns<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  added: NewColumns<N>,
): Problem<N> {
  const matrix = joinColumns(arithmetic, problem.matrix, added.entries);
  return {
    matrix,
    cost: joinNumbers(arithmetic, matrix.columns, problem.cost, added.cost),
    lower: joinNumbers(arithmetic, matrix.columns, problem.lower, added.lower),
    upper: joinNumbers(arithmetic, matrix.columns, problem.upper, added.upper),
    rowLower: problem.rowLower,
    rowUpper: problem.rowUpper,
  };
}

export function appendRows<N>(arithmetic: Arithmetic<N>, problem: Problem<N>, added: NewRows<N>): Problem<N> {
  const old = problem.matrix;
  const { entries } = added;
  const { columns } = old;
  const rows = old.rows + entries.columns;
  const start = integers(columns + 1);
  for (let k = 0; k < entries.start[entries.columns]; k++) start[entries.index[k] + 1]++;
  for (let j = 0; j < columns; j++) start[j + 1] += start[j] + old.start[j + 1] - old.start[j];
  const index = integers(start[columns]);
  const value = arithmetic.array(start[columns]);
  const end = integers(columns);
  for (let j = 0; j < columns; j++) {
    end[j] = start[j];
    for (let k = old.start[j]; k < old.start[j + 1]; k++) {
      index[end[j]] = old.index[k];
      value[end[j]++] = old.value[k];
    }
  }
  for (let i = 0; i < entries.columns; i++) {
    for (let k = entries.start[i]; k < entries.start[i + 1]; k++) {
      const slot = end[entries.index[k]]++;
      index[slot] = old.rows + i;
      value[slot] = entries.value[k];
    }
  }
  return {
    matrix: { rows, columns, start, index, value },
    cost: problem.cost,
    lower: problem.lower,
    upper: problem.upper,
    rowLower: joinNumbers(arithmetic, rows, problem.rowLower, added.lower),
    rowUpper: joinNumbers(arithmetic, rows, problem.rowUpper, added.upper),
  };
}

/** The indices below `count` that are not listed. */
export function remaining(count: number, removed: ArrayLike<number>): number[] {
  const gone = new Set(Array.from(removed));
  const kept: number[] = [];
  for (let k = 0; k < count; k++) if (!gone.has(k)) kept.push(k);
  return kept;
}

function pick<N>(arithmetic: Arithmetic<N>, source: Numbers<N>, kept: readonly number[]): Numbers<N> {
  const picked = arithmetic.array(kept.length);
  for (let k = 0; k < kept.length; k++) picked[k] = source[kept[k]];
  return picked;
}

function submatrix<N>(
  arithmetic: Arithmetic<N>,
  old: SparseMatrix<N>,
  rows: readonly number[],
  columns: readonly number[],
): SparseMatrix<N> {
  const newRow = integers(old.rows).fill(-1);
  for (let i = 0; i < rows.length; i++) newRow[rows[i]] = i;
  const start = integers(columns.length + 1);
  const entries: number[] = [];
  for (let j = 0; j < columns.length; j++) {
    for (let k = old.start[columns[j]]; k < old.start[columns[j] + 1]; k++)
      if (newRow[old.index[k]] >= 0) entries.push(k);
    start[j + 1] = entries.length;
  }
  const index = integers(entries.length);
  for (let k = 0; k < entries.length; k++) index[k] = newRow[old.index[entries[k]]];
  return {
    rows: rows.length,
    columns: columns.length,
    start,
    index,
    value: pick(arithmetic, old.value, entries),
  };
}

/** The problem with only the listed rows and columns. */
export function restrict<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  rows: readonly number[],
  columns: readonly number[],
): Problem<N> {
  return {
    matrix: submatrix(arithmetic, problem.matrix, rows, columns),
    cost: pick(arithmetic, problem.cost, columns),
    lower: pick(arithmetic, problem.lower, columns),
    upper: pick(arithmetic, problem.upper, columns),
    rowLower: pick(arithmetic, problem.rowLower, rows),
    rowUpper: pick(arithmetic, problem.rowUpper, rows),
  };
}

/** The new rows' logicals start basic. */
export function addRows<N>(solver: Solver<N>, rows: NewRows<N>): void {
  solver.addRows(rows);
}

/** The new columns start nonbasic, and the factorisation is kept. */
export function addColumns<N>(solver: Solver<N>, columns: NewColumns<N>): void {
  solver.addColumns(columns);
}

/** The rest keep their order. */
export function removeRows<N>(solver: Solver<N>, rows: ArrayLike<number>): void {
  solver.removeRows(rows);
}

export function removeColumns<N>(solver: Solver<N>, columns: ArrayLike<number>): void {
  solver.removeColumns(columns);
}
