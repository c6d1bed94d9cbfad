// Sparse Gaussian elimination in any field. In exact arithmetic every nonzero is a safe pivot, so pivots are chosen
// only to limit *fill-in*, the entries that were zero and cease to be. A pivot's *Markowitz count* is the most fill-in
// that it can cause: the other entries of its row times those of its column (Markowitz, 1957). The *active* matrix is
// made of the rows and columns that have had no pivot yet.
import { checkClock } from "../clock.js";
import { type Eta, type Field, toEta } from "./etas.js";

/** The nonzeros of a column, by row. */
export type Column<T> = Map<number, T>;

/** Solves with a square matrix or its transpose. It may overwrite `rhs`. */
export type Solve<T> = (rhs: T[], isTransposed?: boolean) => T[];

export const NO_PIVOT = -1;

export interface Factors<T> {
  /** By column, the row of its pivot, or `NO_PIVOT` if it depends on the others. */
  readonly pivotRows: number[];
  /** Only for a matrix in which every column has a pivot. */
  readonly solve: Solve<T>;
}

/** A sweep that postpones more than this share of its columns raises the limit on the Markowitz count, by this factor. */
const STALLED_SHARE = 0.98;
const LIMIT_GROWTH = 1.2;

class Elimination<T> {
  /** By row, the active columns that have an entry in it. */
  private readonly rows: Set<number>[];
  /** By column, its entries in the rows that have had their pivot. They become its column of U. */
  private readonly finished: Column<T>[];
  private readonly pivotRows: number[];
  private readonly lower: Eta<T>[] = [];
  private readonly upper: Eta<T>[] = [];

  constructor(
    private readonly field: Field<T>,
    private readonly columns: Column<T>[],
  ) {
    this.rows = columns.map((): Set<number> => new Set());
    this.finished = columns.map((): Column<T> => new Map());
    this.pivotRows = columns.map((): number => NO_PIVOT);
    for (const [j, column] of columns.entries()) {
      checkClock();
      for (const [i, entry] of column) {
        if (entry === field.zero) column.delete(i);
        else this.rows[i].add(j);
      }
    }
  }

  /** Sweeps over the active columns, and takes each pivot whose count is within a rising limit. */
  run(isRefused: (pivot: T) => boolean): Factors<T> | undefined {
    let active = [...this.columns.keys()];
    let countLimit = 0;
    while (active.length > 0) {
      const postponed: number[] = [];
      for (const j of active) {
        const column = this.columns[j];
        const row = this.shortestRow(column);
        if (row === NO_PIVOT) continue;
        const markowitzCount = (this.rows[row].size - 1) * (column.size - 1);
        if (markowitzCount > countLimit) postponed.push(j);
        else if (isRefused(column.get(row) as T)) return undefined;
        else this.pivot(row, j);
      }
      if (postponed.length > STALLED_SHARE * active.length) countLimit = LIMIT_GROWTH * countLimit + 1;
      // Sweeps go to and fro, so that a chain of singletons takes few of them whichever way it runs.
      active = postponed.reverse();
    }
    const etas = this.lower.concat(this.upper.reverse());
    return toFactors(this.field, etas, this.pivotRows);
  }

  private shortestRow(column: Column<T>): number {
    const { rows } = this;
    let shortest = NO_PIVOT;
    for (const i of column.keys()) {
      if (shortest === NO_PIVOT || rows[i].size < rows[shortest].size) shortest = i;
    }
    return shortest;
  }

  private pivot(row: number, pivotColumn: number): void {
    const { one, invert, multiply } = this.field;
    const column = this.columns[pivotColumn];
    const inversePivot = invert(column.get(row) as T);
    for (const [i, entry] of column) {
      this.rows[i].delete(pivotColumn);
      column.set(i, multiply(entry, inversePivot));
    }
    column.delete(row);
    const multipliers = toEta(row, one, column);
    if (column.size > 0) this.lower.push(multipliers);
    this.upper.push(toEta(row, inversePivot, this.finished[pivotColumn]));
    this.pivotRows[pivotColumn] = row;
    for (const j of this.rows[row]) this.updateColumn(j, multipliers);
  }

  /** Subtracts the multiples of the pivot row from the other rows, within one column. */
  private updateColumn(j: number, { pivot: row, index, value }: Eta<T>): void {
    checkClock();
    const { zero, subtractProduct } = this.field;
    const column = this.columns[j];
    const inPivotRow = column.get(row) as T;
    column.delete(row);
    this.finished[j].set(row, inPivotRow);
    for (let k = 0; k < index.length; k++) {
      const i = index[k];
      const before = column.get(i);
      const entry = subtractProduct(before ?? zero, inPivotRow, value[k]);
      if (entry === zero) {
        column.delete(i);
        this.rows[i].delete(j);
      } else {
        column.set(i, entry);
        if (before === undefined) this.rows[i].add(j);
      }
    }
  }
}

/** The etas work by row, and an unknown stands in the row of its column's pivot. */
function toFactors<T>({ forward, backward }: Field<T>, etas: Eta<T>[], pivotRows: number[]): Factors<T> {
  function solve(rhs: T[], isTransposed?: boolean): T[] {
    const permuted = rhs.slice();
    if (isTransposed) {
      for (let j = 0; j < rhs.length; j++) permuted[pivotRows[j]] = rhs[j];
      return backward(etas, permuted);
    }
    forward(etas, rhs);
    for (let j = 0; j < rhs.length; j++) permuted[j] = rhs[pivotRows[j]];
    return permuted;
  }
  return { pivotRows, solve };
}

/** Factors a square matrix, whose columns it uses up. */
export function eliminate<T>(field: Field<T>, columns: Column<T>[]): Factors<T> {
  return new Elimination(field, columns).run((): boolean => false) as Factors<T>;
}

/** The same, but it gives up at the first pivot that is refused. */
export function eliminateUnless<T>(
  isRefused: (pivot: T) => boolean,
  field: Field<T>,
  columns: Column<T>[],
): Factors<T> | undefined {
  return new Elimination(field, columns).run(isRefused);
}
