import { bytes, doubles, integers } from "@pivotkit/model";
import { NONE } from "./linked-matrix.js";
import { allowance } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** A changed row longer than this is measured once a round, not each time that a column asks about it. */
const LONGEST_MEASURED_ON_DEMAND = 50;

/** The two ends of a row's activity range. */
export const LEAST = 0;
export const GREATEST = 1;

/**
 * The range that the columns' bounds leave to each row's activity. A changed row is summed afresh rather
 * than updated, so that round-off cannot pile up.
 */
export class Activities {
  /** Set for a column once some row has implied a bound of it. Few others can be substituted. */
  readonly promising: Uint8Array;
  private readonly workspace: Workspace;
  /** By row and end: the sum of the finite terms, the sum of their sizes, and the number of the others. */
  private readonly sum: Float64Array;
  private readonly size: Float64Array;
  private readonly infinite: Int32Array;

  constructor(workspace: Workspace) {
    const slots = 2 * (workspace.variables - workspace.columns);
    this.promising = bytes(workspace.columns);
    this.workspace = workspace;
    this.sum = doubles(slots);
    this.size = doubles(slots);
    this.infinite = integers(slots);
  }

  measure(row: number): void {
    const { workspace } = this;
    if (workspace.measured[row]) return;
    const { lower, upper } = workspace;
    const { first, length, column, value, nextInRow } = workspace.matrix;
    let least = 0;
    let leastSize = 0;
    let leastInfinite = 0;
    let greatest = 0;
    let greatestSize = 0;
    let greatestInfinite = 0;
    let leastOpen = NONE;
    let greatestOpen = NONE;
    let widest = 0;
    for (let k = first[row]; k !== NONE && (leastInfinite < 2 || greatestInfinite < 2); k = nextInRow[k]) {
      const entry = value[k];
      const atLower = entry * lower[column[k]];
      const atUpper = entry * upper[column[k]];
      const low = entry > 0 ? atLower : atUpper;
      const high = entry > 0 ? atUpper : atLower;
      if (high - low > widest && high - low < Infinity) widest = high - low;
      if (low === -Infinity) {
        leastInfinite++;
        leastOpen = k;
      } else {
        least += low;
        leastSize += Math.abs(low);
      }
      if (high === Infinity) {
        greatestInfinite++;
        greatestOpen = k;
      } else {
        greatest += high;
        greatestSize += Math.abs(high);
      }
    }
    const slot = this.slot(row, LEAST);
    this.sum[slot] = least;
    this.size[slot] = leastSize;
    this.infinite[slot] = leastInfinite;
    this.sum[slot + 1] = greatest;
    this.size[slot + 1] = greatestSize;
    this.infinite[slot + 1] = greatestInfinite;
    workspace.measured[row] = 1;
    workspace.spend(length[row]);
    if (leastInfinite === 1) this.noteImplied(leastOpen, value[leastOpen] > 0);
    if (greatestInfinite === 1) this.noteImplied(greatestOpen, value[greatestOpen] < 0);
    // Where every term is bounded, only a term as wide as the room in the row can have a bound implied.
    const presses = leastInfinite === 0 && upper[row] - least <= widest;
    const lifts = greatestInfinite === 0 && greatest - lower[row] <= widest;
    for (let k = first[row]; k !== NONE && (presses || lifts); k = nextInRow[k]) {
      if (presses) this.noteImplied(k, value[k] > 0);
      if (lifts) this.noteImplied(k, value[k] < 0);
    }
  }

  private noteImplied(entry: number, isUpper: boolean): void {
    const { matrix, lower, upper, candidates } = this.workspace;
    const column = matrix.column[entry];
    if (!Number.isFinite(isUpper ? upper[column] : lower[column]) || !this.impliesBound(entry, isUpper))
      return;
    this.promising[column] = 1;
    candidates.add(column);
  }

  /** One end of a measured row's range. */
  extreme(row: number, end: number): number {
    const slot = this.slot(row, end);
    if (this.infinite[slot] === 0) return this.sum[slot];
    return end === LEAST ? -Infinity : Infinity;
  }

  /** The round-off to forgive when that end is compared with the row's bounds. */
  allowance(row: number, end: number): number {
    return allowance(Math.max(this.size[this.slot(row, end)], this.workspace.magnitude[row]));
  }

  /** Whether the rows and the other columns' bounds keep a column within those of its own that are asked for. */
  implies(column: number, lowerBound: boolean, upperBound: boolean): boolean {
    const { lower, upper, measured, matrix } = this.workspace;
    let needsLower = lowerBound && lower[column] > -Infinity;
    let needsUpper = upperBound && upper[column] < Infinity;
    for (let k = matrix.first[column]; k !== NONE && (needsLower || needsUpper); k = matrix.nextInColumn[k]) {
      const row = matrix.row[k];
      if (!measured[row]) {
        if (matrix.length[row] > LONGEST_MEASURED_ON_DEMAND) continue;
        this.measure(row);
      }
      if (needsLower && this.impliesBound(k, false)) needsLower = false;
      if (needsUpper && this.impliesBound(k, true)) needsUpper = false;
    }
    return !needsLower && !needsUpper;
  }

  /** The bound that a measured row puts on an entry's column, or an infinity if it gives none to be trusted. */
  impliedBound(entry: number, isUpper: boolean): number {
    const { lower, upper, matrix } = this.workspace;
    const row = matrix.row[entry];
    const raisesRow = matrix.value[entry] > 0 === isUpper;
    const slot = this.slot(row, raisesRow ? LEAST : GREATEST);
    const rest = this.rest(entry, slot, isUpper);
    if (Number.isNaN(rest) || allowance(this.size[slot]) < 0) return isUpper ? Infinity : -Infinity;
    return ((raisesRow ? upper[row] : lower[row]) - rest) / matrix.value[entry];
  }

  /** Whether an entry's row would be broken if its column went past one of its bounds, which is finite. */
  private impliesBound(entry: number, isUpper: boolean): boolean {
    const { lower, upper, matrix } = this.workspace;
    const row = matrix.row[entry];
    const column = matrix.column[entry];
    const value = matrix.value[entry];
    const raisesRow = value > 0 === isUpper;
    const slot = this.slot(row, raisesRow ? LEAST : GREATEST);
    const rest = this.rest(entry, slot, isUpper);
    if (Number.isNaN(rest)) return false;
    const term = value * (isUpper ? upper[column] : lower[column]);
    const activity = rest + term;
    const room = raisesRow ? upper[row] - activity : activity - lower[row];
    const forgiven = allowance(this.size[slot] + Math.abs(term));
    // What is forgiven in the row comes back divided by the entry in the column.
    return room <= (forgiven > 0 ? forgiven * Math.min(1, Math.abs(value)) : forgiven);
  }

  /** One end of a row's range without the entry's own term, or NaN if that end is infinite. */
  private rest(entry: number, slot: number, isUpper: boolean): number {
    const { lower, upper, matrix } = this.workspace;
    const opposite = (isUpper ? lower : upper)[matrix.column[entry]];
    const isOpen = !Number.isFinite(opposite);
    if (this.infinite[slot] !== (isOpen ? 1 : 0)) return NaN;
    return isOpen ? this.sum[slot] : this.sum[slot] - matrix.value[entry] * opposite;
  }

  private slot(row: number, end: number): number {
    return 2 * (row - this.workspace.columns) + end;
  }
}
