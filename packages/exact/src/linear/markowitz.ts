import { checkClock } from "../clock.js";
import { CountLists } from "./count-lists.js";

/** The arithmetic of an elimination. */
export interface Field<T> {
  readonly zero: T;
  isZero(value: T): boolean;
  invert(value: T): T;
  multiply(a: T, b: T): T;
  /** target[places[k]] −= factor · source[k], for each k. Returns whether any result is zero. */
  subtractMultiple(target: T[], places: Int32Array, factor: T, source: readonly T[]): boolean;
}

/** The nonzeros of a vector, packed. */
export interface Entries<T> {
  readonly index: number[];
  readonly value: T[];
}

/** One pivot of an LU factorisation. */
export interface EliminationStep<T> {
  readonly row: number;
  readonly column: number;
  readonly inversePivot: T;
  /** By row, the multiples of the pivot row that were subtracted. */
  readonly lower: Entries<T>;
  /** The rest of the pivot row. */
  readonly upper: Entries<T>;
}

interface Square<T> {
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: ArrayLike<T>;
}

/** How many of the shortest rows and columns are searched for a pivot. */
const SEARCHED = 6;

function removeAt<T>(list: T[], place: number): T {
  const removed = list[place];
  list[place] = list[list.length - 1];
  list.pop();
  return removed;
}

/** What is left to eliminate. In exact arithmetic any nonzero is a safe pivot, so only fill-in counts. */
class ActiveMatrix<T> {
  private readonly rows: Entries<T>[];
  private readonly columns: number[][];
  private readonly rowLists: CountLists;
  private readonly columnLists: CountLists;
  /** By column, its place in the pivot row, or -1. */
  private readonly pivotPlace: Int32Array;
  /** By place in the pivot row, the same column's place in the row being changed. */
  private readonly places: Int32Array;

  constructor(
    { columns: size, start, index, value }: Square<T>,
    private readonly field: Field<T>,
  ) {
    this.rows = Array.from({ length: size }, (): Entries<T> => ({ index: [], value: [] }));
    this.columns = Array.from({ length: size }, (): number[] => []);
    this.rowLists = new CountLists(size);
    this.columnLists = new CountLists(size);
    this.pivotPlace = new Int32Array(size).fill(-1);
    this.places = new Int32Array(size);
    for (let j = 0; j < size; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (!field.isZero(value[k])) this.insert(index[k], j, value[k]);
      }
      this.columnLists.place(j, this.columns[j].length);
    }
    for (let i = 0; i < size; i++) this.rowLists.place(i, this.rows[i].index.length);
  }

  private insert(row: number, column: number, value: T): number {
    this.columns[column].push(row);
    this.rows[row].index.push(column);
    return this.rows[row].value.push(value) - 1;
  }

  private unlist(row: number, column: number): void {
    removeAt(this.columns[column], this.columns[column].indexOf(row));
  }

  private take(row: number, column: number): T {
    const { index, value } = this.rows[row];
    const place = index.indexOf(column);
    removeAt(index, place);
    return removeAt(value, place);
  }

  /** The entry that can cause the least fill-in (Markowitz, 1957), or undefined if none is left. */
  choosePivot(): [row: number, column: number] | undefined {
    const { rows, columns, rowLists, columnLists } = this;
    let best: [number, number] | undefined;
    let least = Infinity;
    let searched = 0;
    const consider = (row: number, column: number): void => {
      const fill = (rows[row].index.length - 1) * (columns[column].length - 1);
      if (fill < least) [best, least] = [[row, column], fill];
    };
    for (let count = 1; count <= rows.length; count++) {
      const good = (count - 1) ** 2;
      for (let j = columnLists.first[count]; j >= 0; j = columnLists.next[j]) {
        for (const i of columns[j]) consider(i, j);
        if (least <= good || ++searched >= SEARCHED) return best;
      }
      for (let i = rowLists.first[count]; i >= 0; i = rowLists.next[i]) {
        for (const j of rows[i].index) consider(i, j);
        if (least <= good || ++searched >= SEARCHED) return best;
      }
    }
    return best;
  }

  private subtractPivotRow(row: number, factor: T, upper: Entries<T>): void {
    const { field, pivotPlace, places } = this;
    const { index, value } = this.rows[row];
    const length = upper.index.length;
    places.fill(-1, 0, length);
    for (let k = 0; k < index.length; k++) {
      const place = pivotPlace[index[k]];
      if (place >= 0) places[place] = k;
    }
    for (let k = 0; k < length; k++)
      if (places[k] < 0) places[k] = this.insert(row, upper.index[k], field.zero);
    if (!field.subtractMultiple(value, places, factor, upper.value)) return;
    for (let k = index.length - 1; k >= 0; k--) {
      if (!field.isZero(value[k])) continue;
      removeAt(value, k);
      this.unlist(row, removeAt(index, k));
    }
  }

  pivot(row: number, column: number): EliminationStep<T> {
    const { field, pivotPlace } = this;
    const upper = this.rows[row];
    for (const j of upper.index) this.unlist(row, j);
    const inversePivot = field.invert(this.take(row, column));
    const lower: Entries<T> = { index: this.columns[column], value: [] };
    this.rowLists.remove(row);
    this.columnLists.remove(column);
    for (let k = 0; k < upper.index.length; k++) pivotPlace[upper.index[k]] = k;
    for (const i of lower.index) {
      const factor = field.multiply(this.take(i, column), inversePivot);
      lower.value.push(factor);
      if (upper.index.length > 0) this.subtractPivotRow(i, factor, upper);
      this.rowLists.place(i, this.rows[i].index.length);
    }
    for (const j of upper.index) {
      pivotPlace[j] = -1;
      this.columnLists.place(j, this.columns[j].length);
    }
    return { row, column, inversePivot, lower, upper };
  }
}

/** Sparse Gaussian elimination. It takes as many steps as the matrix has rank. */
export function* eliminate<T>(matrix: Square<T>, field: Field<T>): Generator<EliminationStep<T>> {
  const active = new ActiveMatrix(matrix, field);
  for (let pivot = active.choosePivot(); pivot !== undefined; pivot = active.choosePivot()) {
    checkClock();
    yield active.pivot(...pivot);
  }
}

/** Puts logicals in the basis positions that got no pivot, one for each row that got none. */
export function replaceDependent<T>(
  basis: Int32Array,
  steps: EliminationStep<T>[],
  firstLogical: number,
): void {
  const rows = new Set(steps.map((step: EliminationStep<T>): number => step.row));
  const positions = new Set(steps.map((step: EliminationStep<T>): number => step.column));
  for (let position = 0, row = 0; position < basis.length; position++) {
    if (positions.has(position)) continue;
    while (rows.has(row)) row++;
    basis[position] = firstLogical + row++;
  }
}
