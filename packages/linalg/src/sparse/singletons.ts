import { integers } from "@pivotkit/model";
import type { WorkingMatrix } from "../backend.js";
import { type Factors, UNASSIGNED } from "./factors.js";

/** Takes the pivots that need no arithmetic, which in most bases are nearly all of them. */
export class Singletons {
  /** The positions that have no pivot yet are the first `remainingCount` of these. */
  readonly remaining: Int32Array;
  remainingCount: number = 0;
  /** The entries of the columns that are not logicals. */
  entries: number = 0;
  /** Entries in rows and columns without a pivot, by row and by position. */
  readonly rowCount: Int32Array;
  readonly columnCount: Int32Array;
  private readonly queue: Int32Array;
  private readonly rowStart: Int32Array;
  private rowPositions: Int32Array;

  constructor(rows: number) {
    this.remaining = integers(rows);
    this.rowCount = integers(rows);
    this.columnCount = integers(rows);
    this.queue = integers(rows);
    this.rowStart = integers(rows + 1);
    this.rowPositions = integers(4 * rows);
  }

  eliminate(matrix: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    this.takeLogicals(matrix, basis, factors);
    factors.logicals = factors.firstLower = factors.slots;
    if (this.remainingCount === 0) return;
    factors.upperColumns.reserve(this.entries);
    this.countEntries(matrix, basis, factors);
    this.listRows(matrix, basis, factors);
    this.takeColumnSingletons(matrix, basis, factors);
    factors.firstLower = factors.slots;
    if (factors.slots < factors.rows) this.takeRowSingletons(matrix, basis, factors);
    this.dropAssigned(factors);
  }

  private takeLogicals({ firstLogical, start }: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    const { rows, slotOfRow, rowOfSlot, slotOfPosition, positionOfSlot, inversePivot } = factors;
    const { remaining } = this;
    let slot = 0;
    let count = 0;
    let entries = 0;
    for (let position = 0; position < rows; position++) {
      const column = basis[position];
      const row = column - firstLogical;
      if (row >= 0 && row < rows && slotOfRow[row] === UNASSIGNED) {
        slotOfRow[row] = slotOfPosition[position] = slot;
        rowOfSlot[slot] = row;
        positionOfSlot[slot] = position;
        inversePivot[slot++] = -1;
      } else {
        remaining[count++] = position;
        entries += start[column + 1] - start[column];
      }
    }
    factors.slots = slot;
    this.remainingCount = count;
    this.entries = entries;
  }

  private countEntries({ start, index }: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    const { remaining, remainingCount, rowCount, columnCount } = this;
    const { rows, slotOfRow } = factors;
    for (let row = 0; row < rows; row++) rowCount[row] = 0;
    for (let n = 0; n < remainingCount; n++) {
      const position = remaining[n];
      const column = basis[position];
      let count = 0;
      for (let k = start[column], stop = start[column + 1]; k < stop; k++) {
        const row = index[k];
        // The sign bit is 1 for an unassigned row; a branch here would often be mispredicted.
        const open = slotOfRow[row] >>> 31;
        rowCount[row] += open;
        count += open;
      }
      columnCount[position] = count;
    }
  }

  private listRows({ start, index }: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    const { remaining, remainingCount, rowCount, rowStart } = this;
    const { rows, slotOfRow } = factors;
    let total = 0;
    for (let row = 0; row < rows; row++) {
      total += rowCount[row];
      rowStart[row] = total;
    }
    rowStart[rows] = total;
    if (total > this.rowPositions.length) this.rowPositions = integers(2 * total);
    const { rowPositions } = this;
    for (let n = 0; n < remainingCount; n++) {
      const position = remaining[n];
      const column = basis[position];
      for (let k = start[column], stop = start[column + 1]; k < stop; k++) {
        const row = index[k];
        if (slotOfRow[row] === UNASSIGNED) rowPositions[--rowStart[row]] = position;
      }
    }
  }

  private takeColumnSingletons(matrix: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    const { start, index, value } = matrix;
    const { remaining, remainingCount, columnCount, queue, rowStart, rowPositions } = this;
    const { slotOfRow, upperColumns } = factors;
    const { index: upperIndex, value: upperValue } = upperColumns;
    let queued = 0;
    for (let n = 0; n < remainingCount; n++)
      if (columnCount[remaining[n]] === 1) queue[queued++] = remaining[n];
    for (let next = 0; next < queued; next++) {
      const position = queue[next];
      if (columnCount[position] !== 1) continue;
      const column = basis[position];
      let upperEnd = upperColumns.used;
      let pivotEntry = 0;
      for (let k = start[column], stop = start[column + 1]; k < stop; k++) {
        const slot = slotOfRow[index[k]];
        if (slot === UNASSIGNED) pivotEntry = k;
        else {
          upperIndex[upperEnd] = slot;
          upperValue[upperEnd++] = value[k];
        }
      }
      const row = index[pivotEntry];
      factors.addPivot(row, position, value[pivotEntry], 0, upperEnd);
      for (let k = rowStart[row], stop = rowStart[row + 1]; k < stop; k++) {
        const other = rowPositions[k];
        if (--columnCount[other] === 1) queue[queued++] = other;
      }
    }
  }

  private takeRowSingletons(matrix: WorkingMatrix, basis: Int32Array, factors: Factors): void {
    const { start, index, value } = matrix;
    const { rowCount, queue, rowStart, rowPositions } = this;
    const { rows, slotOfRow, slotOfPosition, lowerColumns, upperColumns } = factors;
    lowerColumns.reserve(rowStart[rows]);
    const { index: lowerIndex, value: lowerValue } = lowerColumns;
    const { index: upperIndex, value: upperValue } = upperColumns;
    let queued = 0;
    for (let row = 0; row < rows; row++) {
      if (rowCount[row] === 1 && slotOfRow[row] === UNASSIGNED) queue[queued++] = row;
    }
    for (let next = 0; next < queued; next++) {
      const pivotRow = queue[next];
      if (rowCount[pivotRow] !== 1) continue;
      let entry = rowStart[pivotRow];
      while (slotOfPosition[rowPositions[entry]] !== UNASSIGNED) entry++;
      const position = rowPositions[entry];
      const column = basis[position];
      let lowerEnd = lowerColumns.used;
      let upperEnd = upperColumns.used;
      let pivot = 0;
      for (let k = start[column], stop = start[column + 1]; k < stop; k++) {
        const row = index[k];
        if (row === pivotRow) pivot = value[k];
        else if (slotOfRow[row] === UNASSIGNED) {
          lowerIndex[lowerEnd] = row;
          lowerValue[lowerEnd++] = value[k];
          if (--rowCount[row] === 1) queue[queued++] = row;
        } else {
          upperIndex[upperEnd] = slotOfRow[row];
          upperValue[upperEnd++] = value[k];
        }
      }
      for (let k = lowerColumns.used; k < lowerEnd; k++) lowerValue[k] /= pivot;
      factors.addPivot(pivotRow, position, pivot, lowerEnd, upperEnd);
    }
  }

  private dropAssigned({ slotOfPosition }: Factors): void {
    const { remaining, remainingCount } = this;
    let count = 0;
    for (let n = 0; n < remainingCount; n++) {
      if (slotOfPosition[remaining[n]] === UNASSIGNED) remaining[count++] = remaining[n];
    }
    this.remainingCount = count;
  }
}
