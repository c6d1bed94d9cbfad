// A triangular crash basis (after Bixby, 1992) makes the first pivots of a solve at a small part of their usual cost.
// A row is *open* while no basic column has an entry in it. Its row of the tableau is then its row of the matrix, so a
// pivot on it needs no factorisation, and the basis stays triangular.
import { bytes, doubles } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, BASIC } from "../basis.js";
import type { WorkingForm } from "../state/form.js";
import type { With } from "../state/parts.js";
import { CRASH_PIVOT_SHARE } from "../tolerances.js";
import type { RowMatrix } from "./row-matrix.js";

/** Rows and columns longer than this count as equally long. */
const LONGEST = 15;

/** With fewer rows, the pivots that dual ascent saves cost no more than it does. */
const LEAST_ROWS_FOR_ASCENT = 50;

/** Dual ascent is undone unless it takes this share of the rows: the weights of a basis that is not slack cost solves. */
const LEAST_SHARE_ASCENDED = 0.1;

type Needs = With<number, "form" | "heading" | "inverse" | "tolerances">;

/** The basis as it grows from the slack basis. */
class Triangle {
  readonly status: Uint8Array;
  readonly isOpen: Uint8Array;
  readonly reducedCosts: Float64Array;
  readonly form: WorkingForm<number>;
  readonly byRow: RowMatrix;
  pivots: number = 0;

  constructor({ form, heading, inverse }: Needs) {
    this.form = form;
    this.byRow = inverse.rowPricer as RowMatrix;
    this.status = heading.status.slice();
    this.isOpen = bytes(form.matrix.rows).fill(1);
    this.reducedCosts = doubles(form.cost.length);
    this.reducedCosts.set(form.cost);
  }

  /** Makes a column basic in an open row, unless their entry is too small a pivot. */
  pivot(row: number, column: number, entry: number, leavingStatus: number): void {
    const { status, isOpen, reducedCosts, byRow } = this;
    const { firstLogical, start, index, value } = this.form.matrix;
    for (let k = start[column]; k < start[column + 1]; k++)
      if (Math.abs(entry) < CRASH_PIVOT_SHARE * Math.abs(value[k])) return;
    for (let k = start[column]; k < start[column + 1]; k++) isOpen[index[k]] = 0;
    this.pivots++;
    status[column] = BASIC;
    status[firstLogical + row] = leavingStatus;
    const dual = reducedCosts[column] / entry;
    if (dual === 0) return;
    for (let k = byRow.start[row]; k < byRow.start[row + 1]; k++)
      reducedCosts[byRow.column[k]] -= dual * byRow.value[k];
  }

  /** Where the dual method would start a nonbasic column: at the bound that its reduced cost prefers. */
  restingValue(column: number): number {
    const { lower, upper } = this.form;
    if (lower[column] > -Infinity && (this.reducedCosts[column] >= 0 || upper[column] === Infinity))
      return lower[column];
    return upper[column] < Infinity ? upper[column] : 0;
  }
}

/** The items below `count` by rising rank, without those whose rank is negative. */
function byRank(count: number, rankOf: (item: number) => number): number[] {
  const ranks: number[][] = [];
  for (let item = 0; item < count; item++) {
    const rank = rankOf(item);
    while (ranks.length <= rank) ranks.push([]);
    if (rank >= 0) ranks[rank].push(item);
  }
  return ([] as number[]).concat(...ranks);
}

function isEquation({ matrix, lower, upper }: WorkingForm<number>, row: number): boolean {
  return lower[matrix.firstLogical + row] === upper[matrix.firstLogical + row];
}

function hasEquation(form: WorkingForm<number>): boolean {
  for (let row = 0; row < form.matrix.rows; row++) if (isEquation(form, row)) return true;
  return false;
}

/** An equation's logical is fixed, so it has to leave the basis sooner or later. This puts a column in its place. */
function coverEquations(triangle: Triangle, withCosts: boolean): void {
  const { form, isOpen } = triangle;
  const { cost, lower, upper } = form;
  const { firstLogical, start, index, value } = form.matrix;
  // Free columns are tried first, then those with one bound, and within each the sparsest.
  const columns = byRank(firstLogical, (j: number): number => {
    const bounds = +(lower[j] > -Infinity) + +(upper[j] < Infinity);
    if (lower[j] === upper[j] || (cost[j] !== 0 && !withCosts && bounds > 0)) return -1;
    return bounds * (LONGEST + 1) + Math.min(start[j + 1] - start[j], LONGEST);
  });
  for (const j of columns) {
    let entry = 0;
    let row = -1;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (!isOpen[index[k]] || Math.abs(value[k]) <= Math.abs(entry) || !isEquation(form, index[k])) continue;
      entry = value[k];
      row = index[k];
    }
    if (row >= 0) triangle.pivot(row, j, entry, AT_LOWER);
  }
}

function isDualFeasible({ form, status, reducedCosts }: Triangle, tolerance: number): boolean {
  for (let j = 0; j < form.matrix.firstLogical; j++) {
    if (status[j] === BASIC || Math.abs(reducedCosts[j]) <= tolerance) continue;
    if (!Number.isFinite(reducedCosts[j] > 0 ? form.lower[j] : form.upper[j])) return false;
  }
  return true;
}

/** How far an open row's activity must rise, or fall if this is negative, to be within its bounds. */
function shortfall(triangle: Triangle, row: number): number {
  const { start, column, value } = triangle.byRow;
  const { matrix, lower, upper } = triangle.form;
  const logical = matrix.firstLogical + row;
  let activity = 0;
  for (let k = start[row]; k < start[row + 1]; k++)
    if (column[k] !== logical) activity += value[k] * triangle.restingValue(column[k]);
  return Math.min(Math.max(activity, lower[logical]), upper[logical]) - activity;
}

function closesOtherEquation({ form, isOpen }: Triangle, row: number, column: number): boolean {
  const { start, index } = form.matrix;
  for (let k = start[column]; k < start[column + 1]; k++)
    if (index[k] !== row && isOpen[index[k]] && isEquation(form, index[k])) return true;
  return false;
}

/**
 * One pivot of the dual method on an open row. It is left to the method itself if it needs a bound flip, or if another
 * equation competes for the column, since it is then likely to be undone.
 */
function ascendOn(triangle: Triangle, row: number, needed: number): void {
  const { start, column, value } = triangle.byRow;
  const { matrix, lower, upper } = triangle.form;
  let entering = -1;
  let entry = 0;
  let least = Infinity;
  for (let k = start[row]; k < start[row + 1]; k++) {
    const j = column[k];
    const isStuck = triangle.restingValue(j) === (value[k] * needed > 0 ? upper[j] : lower[j]);
    if (j >= matrix.firstLogical || isStuck) continue;
    const ratio = Math.abs(triangle.reducedCosts[j] / value[k]);
    if (ratio > least || (ratio === least && Math.abs(value[k]) <= Math.abs(entry))) continue;
    entering = j;
    entry = value[k];
    least = ratio;
  }
  if (entering < 0 || Math.abs(entry) * (upper[entering] - lower[entering]) < Math.abs(needed)) return;
  if (!closesOtherEquation(triangle, row, entering))
    triangle.pivot(row, entering, entry, needed > 0 ? AT_LOWER : AT_UPPER);
}

/** Dual ascent: pivots on each open row that is violated. Short rows go first, since they change few reduced costs. */
function ascend(triangle: Triangle, tolerance: number): void {
  const { isOpen, byRow } = triangle;
  const rankOf = (row: number): number =>
    isOpen[row] ? Math.min(byRow.start[row + 1] - byRow.start[row], LONGEST) : -1;
  for (const row of byRank(isOpen.length, rankOf)) {
    const needed = isOpen[row] ? shortfall(triangle, row) : 0;
    if (Math.abs(needed) > tolerance) ascendOn(triangle, row, needed);
  }
}

/**
 * Statuses that improve on the slack basis. For the dual method, equations get only free columns and those of no cost,
 * which leaves the reduced costs much as they were.
 */
export function crash(parts: Needs, isForPrimal: boolean): Uint8Array | undefined {
  const { form, tolerances } = parts;
  const covers = hasEquation(form);
  const ascends = !isForPrimal && form.matrix.rows >= LEAST_ROWS_FOR_ASCENT;
  if (!covers && !ascends) return undefined;
  const triangle = new Triangle(parts);
  if (covers) coverEquations(triangle, isForPrimal);
  if (!ascends || !isDualFeasible(triangle, tolerances.optimality)) return triangle.status;
  const before = { status: triangle.status.slice(), pivots: triangle.pivots };
  ascend(triangle, tolerances.feasibility);
  const hasPaid = triangle.pivots - before.pivots >= LEAST_SHARE_ASCENDED * form.matrix.rows;
  return hasPaid ? triangle.status : before.status;
}
