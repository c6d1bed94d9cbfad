import type { WorkingMatrix } from "../backend.js";
import { CANCELLED, UNTRUSTED_PIVOT } from "../tolerances.js";
import type { ActiveMatrix } from "./active-matrix.js";
import { type Factors, UNASSIGNED } from "./factors.js";
import type { Lines } from "./lines.js";
import type { PivotSearch } from "./pivot-search.js";

/** Once this share of the active part is nonzero, dense elimination is faster and fills little more. */
const DENSE_SHARE = 0.6;

/** Eliminates the kernel for as long as it stays sparse. */
export function eliminateSparse(
  matrix: WorkingMatrix,
  basis: Int32Array,
  factors: Factors,
  active: ActiveMatrix,
  search: PivotSearch,
): void {
  while (active.entries < DENSE_SHARE * active.columns * (factors.rows - factors.slots)) {
    if (active.entries === 0 || !search.find(active, factors.slotOfPosition)) return;
    const { position, entry } = search;
    if (Math.abs(active.value[entry]) > UNTRUSTED_PIVOT * active.magnitude[entry]) {
      pivotOn(matrix, basis[position], position, entry, factors, active);
    } else discard(active, position, entry);
  }
}

function discard(active: ActiveMatrix, position: number, entry: number): void {
  const row = active.index[entry];
  active.deleteEntry(position, entry);
  active.rowLists.move(row, active.rowCount[row]);
  active.columnLists.move(position, active.end[position] - active.start[position]);
}

function pivotOn(
  matrix: WorkingMatrix,
  column: number,
  position: number,
  entry: number,
  factors: Factors,
  active: ActiveMatrix,
): void {
  const { lowerColumns, slotOfPosition, slots: slot } = factors;
  const { rowCount, rowLists, rowEnd, rowLimit } = active;
  const pivotRow = active.index[entry];
  const lowerEnd = writeMultipliers(active, position, entry, lowerColumns);
  const upperEnd = active.writeUpper(
    matrix,
    column,
    active.first[position],
    active.start[position],
    0,
    factors,
  );
  factors.addPivot(pivotRow, position, active.value[entry], lowerEnd, upperEnd);
  active.columnLists.remove(position);
  rowLists.remove(pivotRow);
  active.columns--;

  const lowerStart = lowerColumns.start[slot];
  const lowerIndex = lowerColumns.index;
  const mostFill = rowCount[pivotRow] - 1;
  for (let k = lowerStart; k < lowerEnd; k++) {
    const row = lowerIndex[k];
    rowCount[row]--;
    if (rowEnd[row] + mostFill > rowLimit[row]) active.widenRow(row, mostFill, slotOfPosition);
  }
  const { pattern } = active;
  for (let n = active.rowStart[pivotRow], stop = rowEnd[pivotRow]; n < stop; n++) {
    const other = pattern[n];
    if (slotOfPosition[other] === UNASSIGNED) eliminateFrom(active, other, pivotRow, slot, lowerColumns);
  }
  for (let k = lowerStart; k < lowerEnd; k++) rowLists.move(lowerIndex[k], rowCount[lowerIndex[k]]);
}

/** Writes the pivot's column of L, by row, and returns where it ends. */
function writeMultipliers(active: ActiveMatrix, position: number, entry: number, lower: Lines): number {
  const { index, value, magnitude, multiplierMagnitude } = active;
  const start = active.start[position];
  const end = active.end[position];
  lower.reserve(end - start);
  const { index: lowerIndex, value: lowerValue } = lower;
  const pivot = value[entry];
  let lowerEnd = lower.used;
  for (let k = start; k < end; k++) {
    if (k === entry) continue;
    multiplierMagnitude[lowerEnd - lower.used] = inheritedMagnitude(value[k], magnitude[k]) / Math.abs(pivot);
    lowerIndex[lowerEnd] = index[k];
    lowerValue[lowerEnd++] = value[k] / pivot;
  }
  active.entries -= end - start;
  return lowerEnd;
}

/** Moves a column's entry in the pivot row to U, and subtracts that multiple of the pivot's column of L. */
function eliminateFrom(
  active: ActiveMatrix,
  position: number,
  pivotRow: number,
  slot: number,
  lower: Lines,
): void {
  const lowerStart = lower.start[slot];
  const lowerEnd = lower.end[slot];
  if (active.end[position] + lowerEnd - lowerStart > active.limit[position]) {
    active.widenColumn(position, lowerEnd - lowerStart);
  }
  const { index, value, magnitude, multiplierMagnitude, placeOfRow, pattern, rowEnd, rowCount } = active;
  const { index: lowerIndex, value: lowerValue } = lower;
  const oldStart = active.start[position];
  const oldEnd = active.end[position];
  placeOfRow[pivotRow] = -1;
  for (let k = lowerStart; k < lowerEnd; k++) placeOfRow[lowerIndex[k]] = -1;
  for (let k = oldStart; k < oldEnd; k++) placeOfRow[index[k]] = k;
  const pivotPlace = placeOfRow[pivotRow];
  if (pivotPlace < 0) return;

  const factor = value[pivotPlace];
  const factorMagnitude = inheritedMagnitude(factor, magnitude[pivotPlace]);
  let end = oldEnd;
  let cancelled = false;
  for (let k = lowerStart; k < lowerEnd; k++) {
    const row = lowerIndex[k];
    const term = factor * lowerValue[k];
    const termMagnitude = factorMagnitude * multiplierMagnitude[k - lowerStart];
    const place = placeOfRow[row];
    if (place < 0) {
      index[end] = row;
      value[end] = -term;
      magnitude[end++] = termMagnitude;
      pattern[rowEnd[row]++] = position;
      rowCount[row]++;
    } else {
      const result = value[place] - term;
      const terms = magnitude[place] + termMagnitude;
      value[place] = result;
      magnitude[place] = terms;
      if (Math.abs(result) <= CANCELLED * terms) cancelled = true;
    }
  }
  active.copyEntry(oldStart, pivotPlace);
  index[oldStart] = slot;
  value[oldStart] = factor;
  active.start[position] = oldStart + 1;
  active.end[position] = end;
  active.entries += end - oldEnd - 1;
  active.work += oldEnd - oldStart + 2 * (lowerEnd - lowerStart) + 10;
  if (cancelled) deleteCancelled(active, position);
  active.columnLists.move(position, active.end[position] - oldStart - 1);
}

/**
 * The size by which an entry counts in the magnitude of others. What comes of noise is noise; but passing on every
 * magnitude would compound along the elimination, until sound entries looked cancelled.
 */
function inheritedMagnitude(value: number, magnitude: number): number {
  return Math.abs(value) > UNTRUSTED_PIVOT * magnitude ? Math.abs(value) : magnitude;
}

function deleteCancelled(active: ActiveMatrix, position: number): void {
  const { value, magnitude } = active;
  for (let k = active.end[position] - 1, start = active.start[position]; k >= start; k--) {
    if (Math.abs(value[k]) <= CANCELLED * magnitude[k]) active.deleteEntry(position, k);
  }
}
