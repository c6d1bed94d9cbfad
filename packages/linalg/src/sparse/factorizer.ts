import type { WorkingMatrix } from "../backend.js";
import { ActiveMatrix } from "./active-matrix.js";
import { DenseKernel } from "./dense-kernel.js";
import { type Factors, UNASSIGNED } from "./factors.js";
import { eliminateSparse } from "./markowitz.js";
import { PivotSearch } from "./pivot-search.js";
import { Singletons } from "./singletons.js";

/** Room for updates that each row of U starts with. */
export const ROW_SLACK = 2;

/** Elimination that makes a column this many times larger has lost too many digits. */
const LARGEST_GROWTH = 1e6;

/** Computes factors. It keeps nothing between calls but scratch space, for bases of up to `rows` rows. */
export class Factorizer {
  /** What the latest factorisation cost, in the time that a solve takes for one entry. */
  work: number = 0;
  /** Whether the threshold asked for let the entries grow too much. */
  grew: boolean = false;
  private readonly rows: number = 0;
  private readonly singletons: Singletons;
  private readonly search: PivotSearch = new PivotSearch();
  // Many bases are triangular, and never need these.
  private active: ActiveMatrix | undefined;
  private dense: DenseKernel | undefined;

  constructor(rows: number) {
    this.rows = rows;
    this.singletons = new Singletons(rows);
  }

  /** Returns how many dependent columns it replaced with logicals. */
  factor(matrix: WorkingMatrix, basis: Int32Array, factors: Factors, threshold: number): number {
    this.work = 0;
    this.grew = false;
    this.eliminate(matrix, basis, factors, threshold);
    const kernelSize = this.singletons.remainingCount;
    if (kernelSize > 0 && threshold < 1) {
      this.grew = hasGrown(matrix, basis, factors, factors.rows - kernelSize);
      // Growth can also pass for singularity, so that verdict is left to the most stable pivots too.
      if (this.grew || factors.slots < factors.rows) this.eliminate(matrix, basis, factors, 1);
    }
    const dependent = factors.rows - factors.slots;
    if (dependent > 0) fillWithLogicals(matrix, basis, factors);
    buildRows(factors);
    this.work += 4 * (factors.lowerColumns.used + factors.upperColumns.used);
    return dependent;
  }

  private eliminate(matrix: WorkingMatrix, basis: Int32Array, factors: Factors, threshold: number): void {
    const { singletons } = this;
    factors.clear();
    singletons.eliminate(matrix, basis, factors);
    this.work += 200 + 10 * factors.rows + 8 * singletons.entries;
    if (singletons.remainingCount === 0) return;
    this.active ??= new ActiveMatrix(this.rows);
    this.dense ??= new DenseKernel(this.rows);
    this.search.threshold = threshold;
    this.active.load(matrix, basis, factors, singletons);
    eliminateSparse(matrix, basis, factors, this.active, this.search);
    this.dense.eliminate(matrix, basis, factors, this.active, singletons);
    this.work += 150 * this.active.size + 3 * this.active.work;
  }
}

const MOST_SHARED_ROWS = 256;
let shared: Factorizer | undefined;

/** Small bases share one factorizer, since allocating its scratch space costs more than using it. */
export function factorizerFor(rows: number): Factorizer {
  if (rows > MOST_SHARED_ROWS) return new Factorizer(rows);
  shared ??= new Factorizer(MOST_SHARED_ROWS);
  return shared;
}

/** Whether some column of U, from `firstSlot` on, has outgrown its column of the basis. */
function hasGrown(matrix: WorkingMatrix, basis: Int32Array, factors: Factors, firstSlot: number): boolean {
  const { start, end, value } = factors.upperColumns;
  for (let slot = firstSlot; slot < factors.slots; slot++) {
    const column = basis[factors.positionOfSlot[slot]];
    const before = totalSize(matrix.value, matrix.start[column], matrix.start[column + 1]);
    const after = totalSize(value, start[slot], end[slot]) + Math.abs(1 / factors.inversePivot[slot]);
    if (!(after <= LARGEST_GROWTH * before)) return true;
  }
  return false;
}

function totalSize(value: Float64Array, start: number, end: number): number {
  let total = 0;
  for (let k = start; k < end; k++) total += Math.abs(value[k]);
  return total;
}

/** Gives each position without a pivot the logical of a row without one. L leaves such a column unchanged. */
function fillWithLogicals({ firstLogical }: WorkingMatrix, basis: Int32Array, factors: Factors): void {
  const { rows, slotOfRow, slotOfPosition, lowerColumns, upperColumns } = factors;
  for (let position = 0, row = 0; position < rows; position++) {
    if (slotOfPosition[position] !== UNASSIGNED) continue;
    while (slotOfRow[row] !== UNASSIGNED) row++;
    basis[position] = firstLogical + row;
    factors.addPivot(row, position, -1, lowerColumns.used, upperColumns.used);
  }
}

function buildRows(factors: Factors): void {
  const { rows, slotOfRow, lowerColumns, upperRows, upperRowLimit } = factors;
  // L was written by row, since a row's slot is not known before its pivot.
  const { index, used } = lowerColumns;
  for (let k = 0; k < used; k++) index[k] = slotOfRow[index[k]];
  factors.lowerRows.transpose(lowerColumns, factors.firstLower, rows, 0);
  upperRows.transpose(factors.upperColumns, factors.logicals, rows, ROW_SLACK);
  const { end } = upperRows;
  for (let slot = 0; slot < rows; slot++) upperRowLimit[slot] = end[slot] + ROW_SLACK;
}
