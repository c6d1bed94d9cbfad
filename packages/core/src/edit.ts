// Adding and removing rows and columns. Each copies the matrix, and the solver goes on from the basis that it has.
import {
  type Arithmetic,
  type Entry,
  entriesOf,
  InputError,
  integers,
  type Numbers,
  type Problem,
  type SparseMatrix,
  sequence,
} from "@pivotkit/model";
import { copyInto, joined, part, tabulate } from "./numbers.js";
import type { NewColumns, NewRows, PlaceOf, Solver } from "./solver-types.js";
import { toOwnProblem, withVariables } from "./state/form.js";

function reshape<N>(solver: Solver<N>, problem: Problem<N>, placeOf: PlaceOf): void {
  if (!solver.reshape)
    throw new InputError("This solver cannot gain or lose rows or columns: it has no reshape.");
  solver.reshape(problem, placeOf);
}

/** The matrix without the rows and columns whose variables have no place, and with the columns of `added` as rows. */
function rebuildMatrix<N>(
  arithmetic: Arithmetic<N>,
  old: SparseMatrix<N>,
  added: SparseMatrix<N>,
  places: Int32Array,
  rows: number,
  columns: number,
): SparseMatrix<N> {
  const room = old.start[old.columns] + added.start[added.columns];
  const start = integers(columns + 1);
  const index = integers(room);
  const value = arithmetic.array(room);
  const newEntries = new Array<Entry<N>[] | undefined>(old.columns);
  for (let i = 0; i < added.columns; i++) {
    for (const [j, entry] of entriesOf(added, i)) {
      newEntries[j] ??= [];
      newEntries[j].push([rows + i, entry]);
    }
  }
  let end = 0;
  for (let j = 0; j < old.columns; j++) {
    if (places[j] < 0) continue;
    for (let k = old.start[j]; k < old.start[j + 1]; k++) {
      const row = places[old.columns + old.index[k]] - columns;
      if (row < 0) continue;
      index[end] = row;
      value[end++] = old.value[k];
    }
    for (const [row, entry] of newEntries[j] ?? []) {
      index[end] = row;
      value[end++] = entry;
    }
    start[places[j] + 1] = end;
  }
  return {
    rows: rows + added.columns,
    columns,
    start,
    index: index.subarray(0, end),
    value: part<N>(value, 0, end),
  };
}

function rebuild<N>(solver: Solver<N>, removed: readonly number[], added?: NewRows<N>): void {
  const { arithmetic, columnCount, variableCount } = solver;
  const places = integers(variableCount);
  const kept: number[] = [];
  let columns = 0;
  for (const variable of removed) places[variable] = -1;
  for (let j = 0; j < variableCount; j++) {
    if (places[j] < 0) continue;
    places[j] = kept.push(j) - 1;
    if (j < columnCount) columns++;
  }
  const pick = (read: (variable: number) => N, more: ArrayLike<N> = []): Numbers<N> =>
    joined<N>(
      arithmetic,
      tabulate(arithmetic, kept.length, (k: number): N => read(kept[k])),
      more,
    );
  const { matrix } = solver.getProblem();
  const entries = added?.entries ?? { ...matrix, columns: 0 };
  const problem = toOwnProblem({
    ownMatrix: rebuildMatrix(arithmetic, matrix, entries, places, kept.length - columns, columns),
    cost: pick(solver.cost),
    lower: pick(solver.lower, added?.lower),
    upper: pick(solver.upper, added?.upper),
  });
  reshape(solver, problem, (variable: number): number => places[variable]);
}

/** The new rows' logicals start basic. */
export function addRows<N>(solver: Solver<N>, rows: NewRows<N>): void {
  rebuild(solver, [], rows);
}

/** The rest keep their order. */
export function removeRows<N>(solver: Solver<N>, rows: ArrayLike<number>): void {
  rebuild(
    solver,
    Array.from(rows, (i: number): number => solver.columnCount + i),
  );
}

/** The rest keep their order. */
export function removeColumns<N>(solver: Solver<N>, columns: ArrayLike<number>): void {
  rebuild(solver, Array.from(columns));
}

/** The new columns start nonbasic, and the factorisation is kept. */
export function addColumns<N>(solver: Solver<N>, { entries, cost, lower, upper }: NewColumns<N>): void {
  const { arithmetic, columnCount } = solver;
  const old = solver.getProblem();
  const added = sequence(entries.columns, (j: number) => ({
    lower: lower[j],
    upper: upper[j],
    entries: entriesOf(entries, j),
  }));
  const form = withVariables(arithmetic, { ownMatrix: old.matrix, ...old }, added);
  const { rows, columns, start, index, value } = form.matrix;
  const problem = {
    ...old,
    matrix: { rows, columns, start, index, value },
    cost: copyInto<N>(form.cost, cost, columnCount),
    lower: form.lower,
    upper: form.upper,
  };
  reshape(solver, problem, (variable: number): number =>
    variable < columnCount ? variable : variable + entries.columns,
  );
}
