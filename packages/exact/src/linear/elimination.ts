// Sparse Gaussian elimination in any field. In exact arithmetic every nonzero is a safe pivot, so only fill-in counts.
import { checkClock } from "../clock.js";
import { type Eta, type Field, toEta } from "./etas.js";

/** The nonzeros of a column, by row. */
export type Column<T> = Map<number, T>;

/** Solves with a square matrix or its transpose. It may overwrite `rhs`. */
export type Solve<T> = (rhs: T[], transposed?: boolean) => T[];

export interface Factors<T> {
  /** By column, the row of its pivot, or -1 if it depends on the others. */
  readonly pivotRows: number[];
  /** Only for a matrix in which every column has a pivot. */
  readonly solve: Solve<T>;
}

/** Factors a square matrix, whose columns it uses up. Gives up at the first pivot that is `tooLong`. */
export function eliminate<T>(field: Field<T>, columns: Column<T>[]): Factors<T>;
export function eliminate<T>(
  field: Field<T>,
  columns: Column<T>[],
  tooLong: (pivot: T) => boolean,
): Factors<T> | undefined;
export function eliminate<T>(
  field: Field<T>,
  columns: Column<T>[],
  tooLong?: (pivot: T) => boolean,
): Factors<T> | undefined {
  const { zero, one, invert, multiply, subtractProduct, forward, backward } = field;
  /** By row, the columns that have an entry in it and are still to be eliminated. */
  const rows = columns.map((): Set<number> => new Set());
  /** By column, its entries in the rows that have had their pivot. */
  const finished = columns.map((): Column<T> => new Map());
  const pivotRows = columns.map((): number => -1);
  const lower: Eta<T>[] = [];
  const upper: Eta<T>[] = [];

  function pivot(row: number, position: number): void {
    const column = columns[position];
    const inversePivot = invert(column.get(row) as T);
    for (const [i, entry] of column) {
      rows[i].delete(position);
      column.set(i, multiply(entry, inversePivot));
    }
    column.delete(row);
    const eta = toEta(row, one, column);
    const { index, value } = eta;
    if (index.length > 0) lower.push(eta);
    upper.push(toEta(row, inversePivot, finished[position]));
    pivotRows[position] = row;
    for (const j of rows[row]) {
      checkClock();
      const target = columns[j];
      const factor = target.get(row) as T;
      target.delete(row);
      finished[j].set(row, factor);
      for (let k = 0; k < index.length; k++) {
        const i = index[k];
        const before = target.get(i);
        const entry = subtractProduct(before ?? zero, factor, value[k]);
        target.set(i, entry);
        if (before === undefined) rows[i].add(j);
        if (entry !== zero) continue;
        target.delete(i);
        rows[i].delete(j);
      }
    }
  }

  columns.forEach((column: Column<T>, j: number): void => {
    for (const [i, entry] of column) {
      if (entry === zero) column.delete(i);
      else rows[i].add(j);
    }
  });
  // Each sweep takes the pivots that can cause at most `mostFill` new entries (Markowitz, 1957).
  for (let left = [...columns.keys()], mostFill = 0; left.length > 0; ) {
    const postponed: number[] = [];
    for (const j of left) {
      const column = columns[j];
      let row = -1;
      for (const i of column.keys()) if (row < 0 || rows[i].size < rows[row].size) row = i;
      if (row < 0) continue;
      if ((rows[row].size - 1) * (column.size - 1) > mostFill) postponed.push(j);
      else if (tooLong?.(column.get(row) as T)) return undefined;
      else pivot(row, j);
    }
    if (postponed.length > 0.98 * left.length) mostFill = 1.2 * mostFill + 1;
    left = postponed.reverse();
  }

  const etas = lower.concat(upper.reverse());
  function solve(rhs: T[], transposed?: boolean): T[] {
    const answer = rhs.slice();
    if (transposed) {
      for (let j = 0; j < rhs.length; j++) answer[pivotRows[j]] = rhs[j];
      return backward(etas, answer);
    }
    forward(etas, rhs);
    for (let j = 0; j < rhs.length; j++) answer[j] = rhs[pivotRows[j]];
    return answer;
  }
  return { pivotRows, solve };
}
