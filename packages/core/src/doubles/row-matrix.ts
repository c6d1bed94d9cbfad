// PRICE in doubles: a row of the tableau is a weighted sum of the matrix's rows, over the nonbasic variables.

import type { SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { bytes } from "@pivotkit/model";
import type { Heading } from "../state/heading.js";
import type { RowPricer } from "../state/inverse.js";
import type { Memory } from "../state/memory.js";
import { CANCELLED, NOISE } from "../tolerances.js";

/** Above this many products per variable, listing nonzeros afterwards is cheaper than as they arise. */
const DENSE_WORK = 0.3;

/** The working matrix by rows, with each row's nonbasic entries first. */
export class RowMatrix implements RowPricer<number> {
  readonly start: Int32Array;
  readonly nonbasicEnd: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  /** Where each entry of the matrix by columns now stands, and the way back. */
  private readonly slotOfEntry: Int32Array;
  private readonly entryOfSlot: Int32Array;
  /** 1 for each column that is filed as basic. */
  private readonly filedBasic: Uint8Array;

  /** Starts with every column filed as nonbasic. */
  constructor(
    private readonly matrix: WorkingMatrix,
    private readonly heading: Heading,
    memory: Memory<number>,
  ) {
    const { rows, columns, start } = matrix;
    const entries = start[columns];
    this.start = memory.integers(rows + 1);
    this.nonbasicEnd = memory.integers(rows);
    this.column = memory.integers(entries);
    this.value = memory.doubles(entries);
    this.slotOfEntry = memory.integers(entries);
    this.entryOfSlot = memory.integers(entries);
    this.filedBasic = bytes(columns);
    this.transpose(matrix);
  }

  price(weights: SparseVector, result: SparseVector): void {
    const { start, nonbasicEnd } = this;
    const { count, index } = weights;
    const enough = DENSE_WORK * this.matrix.columns;
    let work = 0;
    for (let k = 0; k < count && work <= enough; k++) work += nonbasicEnd[index[k]] - start[index[k]];
    result.count = work > enough ? priceDense(this, weights, result) : priceSparse(this, weights, result);
  }

  follow(variable: number): void {
    if (this.filedBasic[variable] !== +(this.heading.position[variable] >= 0)) this.refile(variable);
  }

  followAll(): void {
    for (let j = 0; j < this.filedBasic.length; j++) this.follow(j);
  }

  private transpose({ rows, columns, start, index, value }: WorkingMatrix): void {
    const { start: rowStart, nonbasicEnd, column, value: rowValue, slotOfEntry, entryOfSlot } = this;
    for (let k = 0; k < column.length; k++) rowStart[index[k] + 1]++;
    for (let i = 0; i < rows; i++) {
      nonbasicEnd[i] = rowStart[i];
      rowStart[i + 1] += rowStart[i];
    }
    for (let j = 0; j < columns; j++) {
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const slot = nonbasicEnd[index[k]]++;
        column[slot] = j;
        rowValue[slot] = value[k];
        slotOfEntry[k] = slot;
        entryOfSlot[slot] = k;
      }
    }
  }

  /** Moves a variable's entries from the basic part of their rows to the nonbasic, or the other way. */
  private refile(variable: number): void {
    const { start, index } = this.matrix;
    const { nonbasicEnd, column, value, slotOfEntry, entryOfSlot, filedBasic } = this;
    filedBasic[variable] ^= 1;
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
      const from = slotOfEntry[k];
      const to = filedBasic[variable] ? --nonbasicEnd[index[k]] : nonbasicEnd[index[k]]++;
      const displaced = entryOfSlot[to];
      const entry = value[from];
      column[from] = column[to];
      value[from] = value[to];
      entryOfSlot[from] = displaced;
      slotOfEntry[displaced] = from;
      column[to] = variable;
      value[to] = entry;
      entryOfSlot[to] = k;
      slotOfEntry[k] = to;
    }
  }
}

function priceSparse(
  { start, nonbasicEnd, column, value }: RowMatrix,
  { count, index: rows, value: weightOf }: SparseVector,
  { index, value: sum }: SparseVector,
): number {
  let listed = 0;
  for (let k = 0; k < count; k++) {
    const i = rows[k];
    const weight = weightOf[i];
    for (let slot = start[i], end = nonbasicEnd[i]; slot < end; slot++) {
      const j = column[slot];
      const before = sum[j];
      if (before === 0) index[listed++] = j;
      const after = before + weight * value[slot];
      sum[j] = after === 0 ? CANCELLED : after;
    }
  }
  let kept = 0;
  for (let k = 0; k < listed; k++) {
    const j = index[k];
    if (Math.abs(sum[j]) > NOISE) index[kept++] = j;
    else sum[j] = 0;
  }
  return kept;
}

function priceDense(
  { start, nonbasicEnd, column, value }: RowMatrix,
  { count, index: rows, value: weightOf }: SparseVector,
  { index, value: sum }: SparseVector,
): number {
  for (let k = 0; k < count; k++) {
    const i = rows[k];
    const weight = weightOf[i];
    const end = nonbasicEnd[i];
    let slot = start[i];
    // V8 checks each array once per pass through a loop's body, so four entries a pass are much faster.
    for (; slot < end - 3; slot += 4) {
      sum[column[slot]] += weight * value[slot];
      sum[column[slot + 1]] += weight * value[slot + 1];
      sum[column[slot + 2]] += weight * value[slot + 2];
      sum[column[slot + 3]] += weight * value[slot + 3];
    }
    for (; slot < end; slot++) sum[column[slot]] += weight * value[slot];
  }
  // Written without a branch, because whether an entry is zero cannot be predicted.
  let kept = 0;
  for (let j = 0, columns = sum.length; j < columns; j++) {
    const entry = sum[j];
    const keep = +(Math.abs(entry) > NOISE);
    index[kept] = j;
    sum[j] = entry * keep;
    kept += keep;
  }
  return kept;
}
