import type { ActiveMatrix } from "./active-matrix.js";
import { UNASSIGNED } from "./factors.js";

/** The search settles for the best pivot in this many rows and columns. */
const SEARCH_LIMIT = 4;

/**
 * Markowitz's rule: among entries that are at least `threshold` times the largest of their column, find one
 * with a small bound on its fill, (row count − 1)·(column count − 1). The shortest lines are tried first.
 */
export class PivotSearch {
  threshold: number = 0.1;
  /** The chosen pivot: its column, and its place in the pool. */
  position: number = 0;
  entry: number = 0;
  private fill: number = Infinity;

  /** Returns false when no active entry is left. */
  find(active: ActiveMatrix, slotOfPosition: Int32Array): boolean {
    const { heads, next: nextColumn } = active.columnLists;
    const nextRow = active.rowLists.next;
    this.fill = Infinity;
    let searched = 0;
    for (let count = 1; count <= active.size; count++) {
      const head = heads + count;
      for (let position = nextColumn[head]; position !== head; position = nextColumn[position]) {
        this.searchColumn(active, position);
        if (++searched >= SEARCH_LIMIT || this.fill <= (count - 1) * (count - 1)) return this.fill < Infinity;
      }
      for (let row = nextRow[head]; row !== head; ) {
        const following = nextRow[row];
        // A row with no stable pivot is set aside until it changes, or every search would pay for it.
        if (!this.searchRow(active, row, slotOfPosition)) active.rowLists.remove(row);
        else if (++searched >= SEARCH_LIMIT || this.fill <= count * (count - 1)) return true;
        row = following;
      }
      if (this.fill <= count * count) return true;
    }
    return this.fill < Infinity;
  }

  private searchColumn(active: ActiveMatrix, position: number): void {
    const { index, value, rowCount } = active;
    const start = active.start[position];
    const end = active.end[position];
    let largest = 0;
    for (let k = start; k < end; k++) {
      const size = Math.abs(value[k]);
      if (size > largest) largest = size;
    }
    const smallest = this.threshold * largest;
    for (let k = start; k < end; k++) {
      const size = Math.abs(value[k]);
      if (size < smallest) continue;
      this.offer(position, k, (rowCount[index[k]] - 1) * (end - start - 1), size / largest);
    }
  }

  /** Returns false when every entry of the row is too small for its column. */
  private searchRow(active: ActiveMatrix, row: number, slotOfPosition: Int32Array): boolean {
    const { start, end, index, value, pattern, rowEnd } = active;
    const others = active.rowCount[row] - 1;
    let usable = false;
    for (let n = rowEnd[row] - 1, first = active.rowStart[row]; n >= first; n--) {
      const position = pattern[n];
      if (slotOfPosition[position] !== UNASSIGNED) {
        pattern[n] = pattern[--rowEnd[row]];
        continue;
      }
      const fill = others * (end[position] - start[position] - 1);
      if (fill > this.fill + 0.5) {
        usable = true;
        continue;
      }
      let largest = 0;
      let entry = -1;
      for (let k = start[position], stop = end[position]; k < stop; k++) {
        const size = Math.abs(value[k]);
        if (size > largest) largest = size;
        if (index[k] === row) entry = k;
      }
      if (entry < 0 || !(Math.abs(value[entry]) >= this.threshold * largest)) continue;
      usable = true;
      this.offer(position, entry, fill, Math.abs(value[entry]) / largest);
    }
    return usable;
  }

  /** Ties in fill go to the pivot that is the larger share of its column's largest entry. */
  private offer(position: number, entry: number, fill: number, share: number): void {
    const merit = fill - share / 2;
    if (!(merit < this.fill)) return;
    this.fill = merit;
    this.position = position;
    this.entry = entry;
  }
}
