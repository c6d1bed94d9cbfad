import { doubles, integers, type SparseMatrix } from "@pivotkit/model";

/** Ends a list of entries. */
export const NONE = -1;

/**
 * A sparse matrix whose entries are linked both ways along their row and their column, so that one is
 * added or removed in constant time. Lines are numbered as variables are: column j is j, row i is n + i.
 */
export class LinkedMatrix {
  /** By line. */
  readonly first: Int32Array;
  readonly length: Int32Array;
  /** By entry. */
  readonly value: Float64Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly nextInRow: Int32Array;
  readonly nextInColumn: Int32Array;
  private readonly previousInRow: Int32Array;
  private readonly previousInColumn: Int32Array;
  entries: number;
  /** Removed entries wait for reuse in a list through `previousInRow`. */
  private firstFree = NONE;

  /** Makes room for a source's entries and `spare` more. Every column must then be loaded. */
  constructor({ rows, columns, start }: SparseMatrix, spare: number) {
    this.entries = start[columns];
    const capacity = this.entries + spare;
    this.first = integers(columns + rows).fill(NONE);
    this.length = integers(columns + rows);
    this.value = doubles(capacity);
    this.row = integers(capacity);
    this.column = integers(capacity);
    this.nextInRow = integers(capacity);
    this.nextInColumn = integers(capacity);
    this.previousInRow = integers(capacity);
    this.previousInColumn = integers(capacity);
  }

  /** Links in a column of the source. Going from the last to the first leaves every line in the source's order. */
  load({ columns, start, index, value }: SparseMatrix, column: number): void {
    for (let k = start[column + 1] - 1, begin = start[column]; k >= begin; k--) {
      this.link(k, columns + index[k], column, value[k]);
    }
  }

  /** How many more entries fit. */
  get room(): number {
    return this.value.length - this.entries;
  }

  insert(row: number, column: number, value: number): void {
    let entry = this.firstFree;
    if (entry === NONE) entry = this.entries;
    else this.firstFree = this.previousInRow[entry];
    this.entries++;
    this.link(entry, row, column, value);
  }

  /** The entry's own fields stay readable until the next insertion, so a walk along a line may remove. */
  remove(entry: number): void {
    const { first, nextInRow, nextInColumn, previousInRow, previousInColumn } = this;
    const row = this.row[entry];
    const column = this.column[entry];
    const left = previousInRow[entry];
    const right = nextInRow[entry];
    if (left === NONE) first[row] = right;
    else nextInRow[left] = right;
    if (right !== NONE) previousInRow[right] = left;
    const above = previousInColumn[entry];
    const below = nextInColumn[entry];
    if (above === NONE) first[column] = below;
    else nextInColumn[above] = below;
    if (below !== NONE) previousInColumn[below] = above;
    this.length[row]--;
    this.length[column]--;
    this.entries--;
    previousInRow[entry] = this.firstFree;
    this.firstFree = entry;
  }

  /** The entry at a place, or `NONE`. Searches the shorter of the two lines. */
  find(row: number, column: number): number {
    const alongRow = this.length[row] < this.length[column];
    const next = alongRow ? this.nextInRow : this.nextInColumn;
    const crossing = alongRow ? this.column : this.row;
    const wanted = alongRow ? column : row;
    let entry = this.first[alongRow ? row : column];
    while (entry !== NONE && crossing[entry] !== wanted) entry = next[entry];
    return entry;
  }

  private link(entry: number, row: number, column: number, value: number): void {
    const { first, previousInRow, previousInColumn } = this;
    const right = first[row];
    const below = first[column];
    this.value[entry] = value;
    this.row[entry] = row;
    this.column[entry] = column;
    this.nextInRow[entry] = right;
    this.nextInColumn[entry] = below;
    previousInRow[entry] = NONE;
    previousInColumn[entry] = NONE;
    if (right !== NONE) previousInRow[right] = entry;
    if (below !== NONE) previousInColumn[below] = entry;
    first[row] = entry;
    first[column] = entry;
    this.length[row]++;
    this.length[column]++;
  }
}
