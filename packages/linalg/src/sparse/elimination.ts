import type { WorkingMatrix } from "../backend.js";
import { UNTRUSTED_PIVOT } from "../tolerances.js";
import { createActiveMatrix } from "./active-matrix.js";
import { createDenseKernel } from "./dense-kernel.js";
import { type Factors, NONE } from "./factors.js";
import { createMarkowitz } from "./markowitz.js";

/** Once this share of the active part is nonzero, dense elimination is faster and fills little more. */
const DENSE_SHARE = 0.6;

/** Elimination that makes a column this many times larger has lost too many digits. */
const LARGEST_GROWTH = 1e6;

export interface Elimination {
  /**
   * Computes the factors afresh, with no slots for dependent columns. Returns the work, in the time that a dense
   * solve takes for one entry, or 0 if there was too little room.
   */
  eliminate(matrix: WorkingMatrix, basis: Int32Array, threshold: number): number;
  /** Whether the latest elimination let some column of U outgrow its column of the basis. */
  hasGrown(matrix: WorkingMatrix, basis: Int32Array): boolean;
}

/** `room` limits the entries of the basis and their fill together. */
export function createElimination(factors: Factors, room: number): Elimination {
  const { lower, upper, slotOf, scale, homeOf, clear, addEntry, closeLine } = factors;
  const { base } = upper;
  const active = createActiveMatrix(base, room);
  const {
    tally,
    crossing,
    value,
    magnitude,
    count,
    firstFinished,
    nextFinished,
    reset,
    insert,
    discard,
    rank,
    prepareToFind,
  } = active;
  const { choosePivot, pivotOn } = createMarkowitz(active);
  const eliminateDense = createDenseKernel(factors, active, room);
  /** Slots before this hold logicals. */
  let logicals = 0;
  /** Slots before this hold logicals and singletons, whose entries are those of the basis. */
  let firstComputed = 0;

  /** Returns how many entries the other columns have. */
  function takeLogicals({ firstLogical, start }: WorkingMatrix, basis: Int32Array): number {
    let entries = 0;
    for (let position = 0; position < basis.length; position++) {
      const variable = basis[position];
      const row = variable - firstLogical;
      if (row >= 0 && row < basis.length && slotOf[row] === NONE) {
        closeLine(lower, row, 1);
        closeLine(upper, position, -1);
      } else entries += start[variable + 1] - start[variable];
    }
    logicals = firstComputed = upper.slots;
    return entries;
  }

  /** Entries in the rows of logicals never change, so they stay out of the active matrix. */
  function load({ start, index, value: coefficient }: WorkingMatrix, basis: Int32Array): void {
    reset(basis.length);
    for (let position = basis.length - 1; position >= 0; position--) {
      if (slotOf[base + position] !== NONE) continue;
      for (let k = start[basis[position]], stop = start[basis[position] + 1]; k < stop; k++) {
        if (slotOf[index[k]] !== NONE || coefficient[k] === 0) continue;
        const entry = insert(index[k], base + position);
        value[entry] = coefficient[k];
        magnitude[entry] = Math.abs(coefficient[k]);
      }
      rank(base + position);
    }
    for (let row = basis.length - 1; row >= 0; row--) if (count[row] > 0) rank(row);
  }

  /** Gives a pivot the next slot. Its row's finished entries are a line of L, and its column's are one of U. */
  function takePivot(
    { start, index, value: coefficient }: WorkingMatrix,
    basis: Int32Array,
    row: number,
    column: number,
    pivot: number,
  ): void {
    const inverse = 1 / pivot;
    for (let node = firstFinished[row]; node > 0; node = nextFinished[node]) {
      addEntry(lower, slotOf[crossing[node ^ 1]], value[node & -2] * scale[crossing[node ^ 1]]);
    }
    for (let node = firstFinished[column]; node > 0; node = nextFinished[node]) {
      addEntry(upper, slotOf[crossing[node ^ 1]], value[node & -2] * inverse);
    }
    for (let k = start[basis[column - base]], stop = start[basis[column - base] + 1]; k < stop; k++) {
      const slot = slotOf[index[k]];
      if (slot !== NONE && slot < logicals) addEntry(upper, slot, coefficient[k] * inverse);
    }
    closeLine(lower, row, 1);
    closeLine(upper, column - base, inverse);
  }

  function eliminate(matrix: WorkingMatrix, basis: Int32Array, threshold: number): number {
    const rows = basis.length;
    clear(lower, rows);
    clear(upper, rows);
    const entries = takeLogicals(matrix, basis);
    let work = 200 + 10 * rows + 12 * entries;
    if (entries > room) return 0;
    if (entries === 0) return work;
    load(matrix, basis);
    const mostCreated = tally.created + room - entries;
    for (let pivot = choosePivot(rows, threshold); pivot > 0; pivot = choosePivot(rows, threshold)) {
      const column = crossing[pivot];
      const row = crossing[pivot + 1];
      const fill = (count[row] - 1) * (count[column] - 1);
      if (fill > 0) {
        const size = rows - upper.slots;
        const dense = tally.active >= DENSE_SHARE * size * size;
        if (tally.created + (dense ? size * (size + 3) : fill) > mostCreated) return 0;
        prepareToFind(fill);
        if (dense) {
          eliminateDense(rows, takePivot.bind(undefined, matrix, basis));
          return work + (size * size * (size + 32)) / 2;
        }
      } else if (firstComputed === upper.slots) firstComputed++;
      discard(pivot);
      if (Math.abs(value[pivot]) > UNTRUSTED_PIVOT * magnitude[pivot]) {
        takePivot(matrix, basis, row, column, value[pivot]);
        pivotOn(pivot, row, column);
        work += 60 + 12 * fill;
      } else {
        rank(row);
        rank(column);
      }
    }
    return work;
  }

  function hasGrown(matrix: WorkingMatrix, basis: Int32Array): boolean {
    for (let line = base + firstComputed; line < base + upper.slots; line++) {
      const variable = basis[homeOf[line]];
      const before = totalSize(matrix.value, matrix.start[variable], matrix.start[variable + 1]);
      const after = 1 + totalSize(factors.value, factors.start[line], factors.end[line]);
      if (!(after <= LARGEST_GROWTH * before * Math.abs(scale[base + homeOf[line]]))) return true;
    }
    return false;
  }

  return { eliminate, hasGrown };
}

function totalSize(value: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let k = start; k < end; k++) total += Math.abs(value[k]);
  return total;
}
