// The Forrest–Tomlin update. The entering column, solved as far as U (the spike), becomes U's last column. The
// leaving slot's row moves to the end with it, and a row of R clears that row's other entries.
import { ROW_SLACK } from "./factorizer.js";
import type { Factors } from "./factors.js";
import { subtractLine } from "./sweeps.js";
import { mark, type PackedVector, type WorkVector } from "./work-vector.js";

/** Multiplies by R. */
export function applyEtas({ rows, slots, etas }: Factors, work: WorkVector): void {
  const { start, end, index, value } = etas;
  const { value: x, marks, summary, marked } = work;
  for (let update = 0; update < slots - rows; update++) {
    const from = start[update];
    let sum = x[index[from]];
    x[index[from]] = 0;
    const to = end[update];
    let k = from + 1;
    for (; k + 3 < to; k += 4) {
      sum -=
        value[k] * x[index[k]] +
        value[k + 1] * x[index[k + 1]] +
        value[k + 2] * x[index[k + 2]] +
        value[k + 3] * x[index[k + 3]];
    }
    for (; k < to; k++) sum -= value[k] * x[index[k]];
    if (sum === 0) continue;
    x[rows + update] = sum;
    if (marked) mark(marks, summary, rows + update);
  }
}

/** Multiplies by Rᵀ, which empties the slots that updates added. Returns its work in entries visited. */
export function applyEtasTransposed(
  { rows, slots, etas, partialTolerance }: Factors,
  work: WorkVector,
): number {
  const { start, end, index, value } = etas;
  const { value: x, marks, summary, marked } = work;
  let visited = 0;
  for (let slot = slots - 1; slot >= rows; slot--, visited++) {
    if (marked && marks[slot >> 5] === 0) {
      slot &= -32;
      continue;
    }
    const factor = x[slot];
    if (Math.abs(factor) > partialTolerance) {
      const from = start[slot - rows];
      const to = end[slot - rows];
      if (marked) {
        for (let k = from; k < to; k++) {
          x[index[k]] -= factor * value[k];
          mark(marks, summary, index[k]);
        }
      } else subtractLine(x, index, value, from, to, slot);
      visited += to - from;
    }
    x[slot] = 0;
  }
  if (!marked) return visited;
  marks[rows >> 5] &= ~(-1 << (rows & 31));
  for (let word = (rows >> 5) + 1; word <= (slots - 1) >> 5; word++) {
    marks[word] = 0;
    summary[word >> 5] &= ~(1 << (word & 31));
  }
  return visited;
}

/**
 * Adds the row of R for the slot that leaves, from that slot's row of U⁻¹ (in rising order, so it starts at the
 * slot itself). Returns the new pivot: that row of R times the spike.
 */
export function addEta(
  factors: Factors,
  inverseRow: PackedVector,
  spike: PackedVector,
  x: Float64Array,
): number {
  const { etas } = factors;
  const { count, index: rowIndex, value: rowValue } = inverseRow;
  const { count: spikeCount, index: spikeIndex, value: spikeValue } = spike;
  etas.reserve(count);
  const { index, value, used } = etas;
  const scale = -1 / rowValue[0];
  for (let k = 0; k < spikeCount; k++) x[spikeIndex[k]] = spikeValue[k];
  let pivot = 0;
  for (let k = 0; k < count; k++) {
    const multiplier = rowValue[k] * scale;
    index[used + k] = rowIndex[k];
    value[used + k] = multiplier;
    pivot -= multiplier * x[rowIndex[k]];
  }
  for (let k = 0; k < spikeCount; k++) x[spikeIndex[k]] = 0;
  etas.close(factors.slots - factors.rows, used + count);
  return pivot;
}

/** Kills the position's slot, and gives it a new last one whose column is the spike. */
export function addSpike(factors: Factors, position: number, spike: PackedVector, pivot: number): void {
  const { upperColumns, upperRows, upperRowLimit, slots: newSlot } = factors;
  const { count, index: spikeIndex, value: spikeValue } = spike;
  const oldSlot = factors.slotOfPosition[position];
  upperColumns.reserve(count);
  const { index, value } = upperColumns;
  const { start: rowStart, end: rowEnd } = upperRows;
  let upperEnd = upperColumns.used;
  for (let k = 0; k < count; k++) {
    const slot = spikeIndex[k];
    if (slot === oldSlot) continue;
    index[upperEnd] = slot;
    value[upperEnd++] = spikeValue[k];
    if (rowEnd[slot] === upperRowLimit[slot]) {
      upperRows.relocate(slot, 2 * (rowEnd[slot] - rowStart[slot] + ROW_SLACK));
      upperRowLimit[slot] = upperRows.used;
    }
    const place = rowEnd[slot]++;
    upperRows.index[place] = newSlot;
    upperRows.value[place] = spikeValue[k];
  }
  rowStart[newSlot] = rowEnd[newSlot] = upperRowLimit[newSlot] = 0;
  factors.inversePivot[oldSlot] = 0;
  factors.addUpperColumn(position, pivot, upperEnd);
  factors.upperColumnChunks.replace(oldSlot, newSlot);
}
