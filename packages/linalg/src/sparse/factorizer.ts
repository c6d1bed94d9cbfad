import type { WorkingMatrix } from "../backend.js";
import { ActiveMatrix } from "./active-matrix.js";
import { DenseKernel } from "./dense-kernel.js";
import { type Factors, UNASSIGNED } from "./factors.js";
import { eliminateSparse } from "./markowitz.js";
import { PivotSearch } from "./pivot-search.js";
import { Singletons } from "./singletons.js";

/** Room for updates that each row of U starts with. */
export const ROW_SLACK = 2;

/** Computes factors. It keeps nothing between calls but scratch space, for bases of up to `rows` rows. */
export class Factorizer {
  /** What the latest factorisation cost, in the time that a solve takes for one entry. */
  work: number = 0;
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
    const { singletons } = this;
    factors.clear();
    singletons.eliminate(matrix, basis, factors);
    this.work = 200 + 10 * factors.rows + 8 * singletons.entries;
    if (singletons.remainingCount > 0) {
      this.active ??= new ActiveMatrix(this.rows);
      this.dense ??= new DenseKernel(this.rows);
      this.search.threshold = threshold;
      this.active.load(matrix, basis, factors, singletons);
      eliminateSparse(matrix, basis, factors, this.active, this.search);
      this.dense.eliminate(matrix, basis, factors, this.active, singletons);
      this.work += 150 * this.active.size + 3 * this.active.work;
    }
    const dependent = factors.rows - factors.slots;
    if (dependent > 0) fillWithLogicals(matrix, basis, factors);
    buildRows(factors);
    this.work += 4 * (factors.lowerColumns.used + factors.upperColumns.used);
    return dependent;
  }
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
