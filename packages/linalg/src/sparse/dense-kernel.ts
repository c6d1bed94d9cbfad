import { doubles, integers } from "@pivotkit/model";
import type { WorkingMatrix } from "../backend.js";
import { CANCELLED, UNTRUSTED_PIVOT } from "../tolerances.js";
import type { ActiveMatrix } from "./active-matrix.js";
import { type Factors, UNASSIGNED } from "./factors.js";
import type { Singletons } from "./singletons.js";

/**
 * Finishes a kernel that has filled in, one column at a time with partial pivoting. Rows are swapped so that
 * pivot k is in line k.
 */
export class DenseKernel {
  /** The multipliers so far, by columns of `size` lines, and after them the column at hand. */
  private table: Float64Array;
  private size: number = 0;
  private pivots: number = 0;
  /** An entry of the column at hand that is above this size cannot be rounding noise. */
  private noiseCeiling: number = 0.5;
  private readonly rowOfLine: Int32Array;
  private readonly order: Int32Array;
  /** By row: the column at hand as it arrives, and the summed sizes of the terms that went into each entry. */
  private readonly incoming: Float64Array;
  private readonly magnitude: Float64Array;

  constructor(rows: number) {
    this.rowOfLine = integers(rows);
    this.order = integers(rows);
    this.incoming = doubles(rows);
    this.magnitude = doubles(rows);
    this.table = doubles(64);
  }

  eliminate(
    matrix: WorkingMatrix,
    basis: Int32Array,
    factors: Factors,
    active: ActiveMatrix,
    singletons: Singletons,
  ): void {
    const columns = this.orderColumns(active, singletons);
    if (columns === 0) return;
    this.listRows(factors, active);
    if (this.size * columns > this.table.length) this.table = doubles(Math.ceil(1.5 * this.size * columns));
    const sparseEnd = factors.slots;
    for (let n = 0; n < columns; n++) {
      const position = this.order[n];
      const upperEnd =
        singletons.columnCount[position] > active.longestColumn
          ? this.loadLongColumn(matrix, basis[position], factors, active, sparseEnd)
          : this.loadActiveColumn(matrix, basis[position], position, factors, active);
      this.applyMultipliers();
      const line = this.choosePivot();
      if (line >= 0) this.pivotOn(line, position, upperEnd, factors);
      active.work += (this.size * (this.pivots + 16)) >> 3;
    }
  }

  /** Short columns go first, since they fill least. Empty ones are left out: they depend on the others. */
  private orderColumns(active: ActiveMatrix, { remaining, columnCount }: Singletons): number {
    const { heads, next } = active.columnLists;
    let columns = 0;
    for (let head = heads + 1; head <= heads + active.size && columns < active.columns; head++) {
      for (let position = next[head]; position !== head; position = next[position])
        this.order[columns++] = position;
    }
    for (let n = 0; n < active.size; n++) {
      if (columnCount[remaining[n]] > active.longestColumn) this.order[columns++] = remaining[n];
    }
    return columns;
  }

  private listRows({ slotOfRow }: Factors, { kernelRows, size }: ActiveMatrix): void {
    this.size = this.pivots = 0;
    for (let n = 0; n < size; n++) {
      if (slotOfRow[kernelRows[n]] === UNASSIGNED) this.rowOfLine[this.size++] = kernelRows[n];
    }
  }

  private loadActiveColumn(
    matrix: WorkingMatrix,
    column: number,
    position: number,
    factors: Factors,
    active: ActiveMatrix,
  ): number {
    const { incoming, magnitude, rowOfLine, size } = this;
    const { index, value, magnitude: activeMagnitude } = active;
    for (let line = 0; line < size; line++) incoming[rowOfLine[line]] = magnitude[rowOfLine[line]] = 0;
    for (let k = active.start[position], stop = active.end[position]; k < stop; k++) {
      incoming[index[k]] = value[k];
      magnitude[index[k]] = activeMagnitude[k];
    }
    return active.writeUpper(matrix, column, active.first[position], active.start[position], size, factors);
  }

  /** A long column sat out the sparse elimination, and now catches up with it. */
  private loadLongColumn(
    matrix: WorkingMatrix,
    column: number,
    factors: Factors,
    active: ActiveMatrix,
    sparseEnd: number,
  ): number {
    const { incoming, magnitude } = this;
    const { kernelRows, size } = active;
    for (let n = 0; n < size; n++) incoming[kernelRows[n]] = magnitude[kernelRows[n]] = 0;
    for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      incoming[matrix.index[k]] = matrix.value[k];
      magnitude[matrix.index[k]] = Math.abs(matrix.value[k]);
    }
    let upperEnd = active.writeUpper(matrix, column, 0, 0, size, factors);
    const { rowOfSlot, upperColumns } = factors;
    const { start, end, index, value } = factors.lowerColumns;
    for (let slot = active.firstSlot; slot < sparseEnd; slot++) {
      const factor = incoming[rowOfSlot[slot]];
      if (Math.abs(factor) <= CANCELLED * magnitude[rowOfSlot[slot]]) continue;
      upperColumns.index[upperEnd] = slot;
      upperColumns.value[upperEnd++] = factor;
      for (let k = start[slot], stop = end[slot]; k < stop; k++) {
        const term = factor * value[k];
        incoming[index[k]] -= term;
        magnitude[index[k]] += Math.abs(term);
      }
      active.work += end[slot] - start[slot];
    }
    active.work += size;
    return upperEnd;
  }

  /** Brings the incoming column up to date. Four pivots share a pass, which saves most loads and stores. */
  private applyMultipliers(): void {
    const { table, size, pivots, incoming, magnitude, rowOfLine } = this;
    const target = pivots * size;
    let total = 0;
    for (let line = 0; line < size; line++) {
      table[target + line] = incoming[rowOfLine[line]];
      total += magnitude[rowOfLine[line]];
    }
    this.noiseCeiling = UNTRUSTED_PIVOT * total;
    let k = 0;
    for (; k + 4 <= pivots; k += 4) {
      for (let step = k; step < k + 4; step++) this.applyPivot(step, k + 4);
      const a = table[target + k];
      const b = table[target + k + 1];
      const c = table[target + k + 2];
      const d = table[target + k + 3];
      if (a === 0 && b === 0 && c === 0 && d === 0) continue;
      const shift = target - k * size;
      for (let at = k * size + k + 4, stop = (k + 1) * size; at < stop; at++) {
        table[at + shift] -=
          a * table[at] + b * table[at + size] + c * table[at + 2 * size] + d * table[at + 3 * size];
      }
    }
    for (; k < pivots; k++) this.applyPivot(k, size);
  }

  /** Applies pivot k to the lines before `stop` of the column at hand. */
  private applyPivot(k: number, stop: number): void {
    const { table, size } = this;
    const target = this.pivots * size;
    const factor = table[target + k];
    if (factor === 0) return;
    if (Math.abs(factor) <= this.noiseCeiling && this.isNoise(k, k)) table[target + k] = 0;
    else for (let line = k + 1; line < stop; line++) table[target + line] -= factor * table[k * size + line];
  }

  /** Whether an entry of the column at hand is nothing beside the terms that the first `pivots` gave it. */
  private isNoise(line: number, pivots: number): boolean {
    const { table, size } = this;
    const target = this.pivots * size;
    let terms = this.magnitude[this.rowOfLine[line]];
    for (let k = 0; k < pivots; k++) terms += Math.abs(table[k * size + line] * table[target + k]);
    return Math.abs(table[target + line]) <= UNTRUSTED_PIVOT * terms;
  }

  /** The line of the largest entry that is not mere cancellation, or −1 if the column depends on others. */
  private choosePivot(): number {
    const { table, size, pivots, magnitude, rowOfLine } = this;
    const target = pivots * size;
    for (;;) {
      let best = -1;
      let largest = 0;
      for (let line = pivots; line < size; line++) {
        const entry = Math.abs(table[target + line]);
        if (entry <= CANCELLED * magnitude[rowOfLine[line]]) table[target + line] = 0;
        else if (entry > largest) {
          largest = entry;
          best = line;
        }
      }
      if (best < 0 || !this.isNoise(best, pivots)) return best;
      table[target + best] = 0;
    }
  }

  private pivotOn(pivotLine: number, position: number, upperStart: number, factors: Factors): void {
    const { table, size, pivots, rowOfLine } = this;
    const { lowerColumns, upperColumns } = factors;
    const target = pivots * size;
    for (let base = 0; base <= target; base += size) {
      const entry = table[base + pivotLine];
      table[base + pivotLine] = table[base + pivots];
      table[base + pivots] = entry;
    }
    const row = rowOfLine[pivotLine];
    rowOfLine[pivotLine] = rowOfLine[pivots];
    rowOfLine[pivots] = row;

    const { index: upperIndex, value: upperValue } = upperColumns;
    const firstSlot = factors.slots - pivots;
    let upperEnd = upperStart;
    for (let k = 0; k < pivots; k++) {
      if (table[target + k] === 0) continue;
      upperIndex[upperEnd] = firstSlot + k;
      upperValue[upperEnd++] = table[target + k];
    }
    lowerColumns.reserve(size - pivots);
    const { index: lowerIndex, value: lowerValue } = lowerColumns;
    const pivot = table[target + pivots];
    let lowerEnd = lowerColumns.used;
    for (let line = pivots + 1; line < size; line++) {
      if (table[target + line] === 0) continue;
      table[target + line] /= pivot;
      lowerIndex[lowerEnd] = rowOfLine[line];
      lowerValue[lowerEnd++] = table[target + line];
    }
    factors.addPivot(row, position, pivot, lowerEnd, upperEnd);
    this.pivots++;
  }
}
