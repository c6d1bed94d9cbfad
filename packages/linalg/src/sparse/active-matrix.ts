import { doubles, integers } from "@pivotkit/model";
import type { WorkingMatrix } from "../backend.js";
import { CountLists } from "./count-lists.js";
import { type Factors, UNASSIGNED } from "./factors.js";
import type { Singletons } from "./singletons.js";

/** Room for fill that each row and column starts with. */
const SLACK = 4;

/**
 * The kernel while it is being eliminated: values by columns (named by position), and a pattern by rows.
 * A column's storage holds its finished entries of U (by slot) from `first`, its active entries (by row) from
 * `start`, and free room from `end` to `limit`. Nothing is ever searched for in a row, so that a dense one costs
 * little: its pattern may list columns that have left it, and only `rowCount` is exact.
 */
export class ActiveMatrix {
  readonly first: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly limit: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** The summed sizes of the terms that went into each entry, against which cancellation is judged. */
  magnitude: Float64Array;
  private used: number = 0;

  readonly rowStart: Int32Array;
  readonly rowEnd: Int32Array;
  readonly rowLimit: Int32Array;
  readonly rowCount: Int32Array;
  pattern: Int32Array;
  private patternUsed: number = 0;

  readonly columnLists: CountLists;
  readonly rowLists: CountLists;
  /** Scratch: where each row's entry is in the column at hand. */
  readonly placeOfRow: Int32Array;
  /** Scratch: the magnitudes of the latest column of L. */
  readonly multiplierMagnitude: Float64Array;

  /** The kernel's rows, with or without a pivot by now. */
  readonly kernelRows: Int32Array;
  size: number = 0;
  firstSlot: number = 0;
  /** Columns and entries that sparse elimination has yet to deal with. */
  columns: number = 0;
  entries: number = 0;
  /** Columns with more entries than this are left to the dense kernel, since each pivot would scan them. */
  longestColumn: number = 0;
  /** Entries visited so far. */
  work: number = 0;

  constructor(rows: number) {
    this.first = integers(rows);
    this.start = integers(rows);
    this.end = integers(rows);
    this.limit = integers(rows);
    this.rowStart = integers(rows);
    this.rowEnd = integers(rows);
    this.rowLimit = integers(rows);
    this.rowCount = integers(rows);
    this.placeOfRow = integers(rows);
    this.multiplierMagnitude = doubles(rows);
    this.kernelRows = integers(rows);
    this.columnLists = new CountLists(rows);
    this.rowLists = new CountLists(rows);
    this.index = this.pattern = integers(0);
    this.value = this.magnitude = doubles(0);
  }

  load(matrix: WorkingMatrix, basis: Int32Array, factors: Factors, singletons: Singletons): void {
    this.size = singletons.remainingCount;
    this.firstSlot = factors.slots;
    this.longestColumn = 30 + 4 * Math.ceil(Math.sqrt(this.size));
    this.used = this.patternUsed = this.columns = this.entries = this.work = 0;
    this.columnLists.clear(this.size);
    this.rowLists.clear(this.size);
    const room = this.layOutRows(factors, singletons.rowCount);
    this.reservePattern(room);
    this.patternUsed = room;
    this.reserve(room);
    const { remaining, columnCount } = singletons;
    for (let n = this.size - 1; n >= 0; n--) {
      const position = remaining[n];
      if (columnCount[position] <= this.longestColumn)
        this.loadColumn(matrix, basis[position], position, factors);
    }
    const { kernelRows, rowStart, rowEnd, rowCount, rowLists } = this;
    for (let n = this.size - 1; n >= 0; n--) {
      const row = kernelRows[n];
      rowCount[row] = rowEnd[row] - rowStart[row];
      rowLists.insert(row, rowCount[row]);
    }
  }

  /** Moves a column to where it has room for `extra` more entries. This may replace the pools. */
  widenColumn(position: number, extra: number): void {
    const first = this.first[position];
    const end = this.end[position];
    const capacity = end - first + extra + ((end - first) >> 1) + SLACK;
    this.reserve(capacity);
    const { index, value, magnitude, used } = this;
    const shift = used - first;
    for (let k = first; k < end; k++) {
      index[k + shift] = index[k];
      value[k + shift] = value[k];
      magnitude[k + shift] = magnitude[k];
    }
    this.first[position] = used;
    this.start[position] += shift;
    this.end[position] += shift;
    this.limit[position] = this.used = used + capacity;
  }

  /** Moves a row's pattern to where it has room for `extra` more columns. This may replace `pattern`. */
  widenRow(row: number, extra: number, slotOfPosition: Int32Array): void {
    const start = this.rowStart[row];
    const end = this.rowEnd[row];
    this.reservePattern(2 * (end - start + extra));
    const { pattern, patternUsed } = this;
    let place = patternUsed;
    for (let k = start; k < end; k++) {
      const position = pattern[k];
      pattern[place] = position;
      place += slotOfPosition[position] >>> 31;
    }
    this.rowStart[row] = patternUsed;
    this.rowEnd[row] = place;
    this.rowLimit[row] = this.patternUsed = patternUsed + 2 * (place - patternUsed + extra);
  }

  /** Overwrites one entry of a column with another. */
  copyEntry(from: number, to: number): void {
    this.index[to] = this.index[from];
    this.value[to] = this.value[from];
    this.magnitude[to] = this.magnitude[from];
  }

  /** Deletes a column's entry. The caller sees to the count lists. */
  deleteEntry(position: number, entry: number): void {
    this.rowCount[this.index[entry]]--;
    this.entries--;
    this.copyEntry(--this.end[position], entry);
  }

  /**
   * Writes a kernel column's part of U so far: its entries in the rows of singletons, and those finished here.
   * Leaves room for `extra` more, and returns where the written ones end.
   */
  writeUpper(
    matrix: WorkingMatrix,
    column: number,
    first: number,
    stop: number,
    extra: number,
    factors: Factors,
  ): number {
    const { start, index, value } = matrix;
    const { slotOfRow, upperColumns } = factors;
    upperColumns.reserve(start[column + 1] - start[column] + stop - first + extra);
    const { index: upperIndex, value: upperValue } = upperColumns;
    const { firstSlot, index: finishedSlot, value: finishedValue } = this;
    let upperEnd = upperColumns.used;
    for (let k = start[column], end = start[column + 1]; k < end; k++) {
      const slot = slotOfRow[index[k]];
      if (slot === UNASSIGNED || slot >= firstSlot) continue;
      upperIndex[upperEnd] = slot;
      upperValue[upperEnd++] = value[k];
    }
    for (let k = first; k < stop; k++) {
      upperIndex[upperEnd] = finishedSlot[k];
      upperValue[upperEnd++] = finishedValue[k];
    }
    return upperEnd;
  }

  private layOutRows({ rows, slotOfRow }: Factors, rowCount: Int32Array): number {
    const { kernelRows, rowStart, rowEnd, rowLimit } = this;
    let room = 0;
    for (let row = 0, count = 0; row < rows; row++) {
      if (slotOfRow[row] !== UNASSIGNED) continue;
      kernelRows[count++] = row;
      rowStart[row] = rowEnd[row] = room;
      room += 2 * rowCount[row] + SLACK;
      rowLimit[row] = room;
    }
    return room;
  }

  private loadColumn(matrix: WorkingMatrix, column: number, position: number, { slotOfRow }: Factors): void {
    const { start, index: rowOfEntry, value: valueOfEntry } = matrix;
    const { index, value, magnitude, pattern, rowEnd, used } = this;
    let end = used;
    for (let k = start[column], stop = start[column + 1]; k < stop; k++) {
      const row = rowOfEntry[k];
      if (slotOfRow[row] !== UNASSIGNED) continue;
      index[end] = row;
      value[end] = valueOfEntry[k];
      magnitude[end++] = Math.abs(valueOfEntry[k]);
      pattern[rowEnd[row]++] = position;
    }
    const count = end - used;
    this.first[position] = this.start[position] = used;
    this.end[position] = end;
    this.limit[position] = this.used = end + count + SLACK;
    this.columnLists.insert(position, count);
    this.columns++;
    this.entries += count;
  }

  private reserve(entries: number): void {
    if (this.used + entries <= this.index.length) return;
    const capacity = 2 * (this.used + entries);
    const { index, value, magnitude } = this;
    this.index = integers(capacity);
    this.value = doubles(capacity);
    this.magnitude = doubles(capacity);
    this.index.set(index);
    this.value.set(value);
    this.magnitude.set(magnitude);
  }

  private reservePattern(entries: number): void {
    if (this.patternUsed + entries <= this.pattern.length) return;
    const pattern = integers(2 * (this.patternUsed + entries));
    pattern.set(this.pattern);
    this.pattern = pattern;
  }
}
