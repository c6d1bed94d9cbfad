import type { SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { doubles, integers } from "@pivotkit/model";
import { CANCELLED, NOISE } from "./tolerances.js";

/** Above this many products per column, listing nonzeros afterwards is cheaper than as they arise. */
const DENSE_WORK = 0.3;

/** The problem's own columns by rows, with each row's nonbasic entries first, to compute rows of the tableau. */
export class RowMatrix {
  private readonly start: Int32Array;
  private readonly nonbasicEnd: Int32Array;
  private readonly column: Int32Array;
  private readonly value: Float64Array;
  /** Where each entry of the matrix by columns now stands, and the way back. */
  private readonly slotOfEntry: Int32Array;
  private readonly entryOfSlot: Int32Array;
  /** Which columns are filed as basic. */
  private readonly filedBasic: Int32Array;

  /** Starts with every column nonbasic. */
  constructor(private readonly matrix: WorkingMatrix) {
    const { rows, firstLogical, start, index, value } = matrix;
    const entries = start[firstLogical];
    const rowStart = integers(rows + 1);
    const end = integers(rows);
    const column = integers(entries);
    const rowValue = doubles(entries);
    const slotOfEntry = integers(entries);
    const entryOfSlot = integers(entries);
    for (let k = 0; k < entries; k++) rowStart[index[k] + 1]++;
    for (let i = 0; i < rows; i++) {
      end[i] = rowStart[i];
      rowStart[i + 1] += rowStart[i];
    }
    for (let j = 0; j < firstLogical; j++) {
      for (let k = start[j], stop = start[j + 1]; k < stop; k++) {
        const slot = end[index[k]]++;
        column[slot] = j;
        rowValue[slot] = value[k];
        slotOfEntry[k] = slot;
        entryOfSlot[slot] = k;
      }
    }
    this.start = rowStart;
    this.nonbasicEnd = end;
    this.column = column;
    this.value = rowValue;
    this.slotOfEntry = slotOfEntry;
    this.entryOfSlot = entryOfSlot;
    this.filedBasic = integers(firstLogical);
  }

  /** Files every column as the basis says. */
  follow(position: Int32Array): void {
    const { filedBasic } = this;
    for (let j = 0; j < filedBasic.length; j++) {
      const basic = position[j] >= 0;
      if (basic !== (filedBasic[j] === 1)) this.file(j, basic);
    }
  }

  /** Moves a variable's entries to the basic or the nonbasic part of their rows. */
  file(variable: number, basic: boolean): void {
    const { firstLogical, start, index } = this.matrix;
    if (variable >= firstLogical) return;
    const { nonbasicEnd, column, value, slotOfEntry, entryOfSlot } = this;
    this.filedBasic[variable] = basic ? 1 : 0;
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) {
      const from = slotOfEntry[k];
      const to = basic ? --nonbasicEnd[index[k]] : nonbasicEnd[index[k]]++;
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

  /** Writes weightsᵀ·[A −I] for the nonbasic variables into an empty vector. */
  price(weights: SparseVector, position: Int32Array, result: SparseVector): void {
    const { start, nonbasicEnd } = this;
    const { count, index } = weights;
    const enough = DENSE_WORK * this.matrix.firstLogical;
    let work = 0;
    for (let k = 0; k < count && work <= enough; k++) work += nonbasicEnd[index[k]] - start[index[k]];
    if (work > enough) this.priceDense(weights, result);
    else this.priceSparse(weights, result);
    this.priceLogicalAndAdded(weights, position, result);
  }

  private priceSparse(weights: SparseVector, result: SparseVector): void {
    const { start, nonbasicEnd, column, value } = this;
    const { count, index: rows, value: weightOf } = weights;
    const { index, value: sum } = result;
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
    result.count = kept;
  }

  private priceDense(weights: SparseVector, result: SparseVector): void {
    const { start, nonbasicEnd, column, value } = this;
    const { count, index: rows, value: weightOf } = weights;
    const { index, value: sum } = result;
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
    for (let j = 0, columns = this.matrix.firstLogical; j < columns; j++) {
      const entry = sum[j];
      const keep = +(Math.abs(entry) > NOISE);
      index[kept] = j;
      sum[j] = entry * keep;
      kept += keep;
    }
    result.count = kept;
  }

  private priceLogicalAndAdded(weights: SparseVector, position: Int32Array, result: SparseVector): void {
    const { matrix } = this;
    const { firstLogical } = matrix;
    const { count, index: rows, value: weightOf } = weights;
    const { index, value: sum } = result;
    let kept = result.count;
    for (let k = 0; k < count; k++) {
      const j = firstLogical + rows[k];
      if (position[j] >= 0) continue;
      sum[j] = -weightOf[rows[k]];
      index[kept++] = j;
    }
    for (let j = firstLogical + matrix.rows; j < matrix.columns; j++) {
      const entry = position[j] < 0 ? columnDot(matrix, j, weightOf) : 0;
      if (Math.abs(entry) <= NOISE) continue;
      sum[j] = entry;
      index[kept++] = j;
    }
    result.count = kept;
  }
}

export function columnDot(
  { start, index, value }: WorkingMatrix,
  column: number,
  dense: ArrayLike<number>,
): number {
  let sum = 0;
  for (let k = start[column], end = start[column + 1]; k < end; k++) sum += value[k] * dense[index[k]];
  return sum;
}
