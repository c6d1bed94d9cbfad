// Whether a row may define a column. The *pivot* is the node of their entry in the column.
import { Tracked } from "@pivotkit/numerics";
import { NONE } from "../linked-matrix.js";
import type { Workspace } from "../workspace.js";

/** A pivot must be at least this share of the largest entry of its row, which bounds the growth of entries. */
const PIVOT_THRESHOLD = 0.01;

/** An entry that has drifted by more than this share is mostly what a cancellation left, and ruinous as a pivot. */
const MOST_PIVOT_DRIFT = 1e-11;

/**
 * A penalty that is spread over other columns buries their own costs, and leaves the objective a difference of huge
 * numbers. So no cost or constant may arise that is more than this many times the smallest cost. A linear program can
 * bear more, since its answer is checked and refined.
 */
const MOST_COST_SPREAD = { integer: 1e6, linear: 1e10 };

function largestInRow({ matrix }: Workspace, row: number): number {
  const { next, value } = matrix;
  let largest = 0;
  for (let k = next[row]; k !== row; k = next[k]) largest = Math.max(largest, Math.abs(value[k]));
  return largest;
}

export function isStablePivot(workspace: Workspace, pivot: number): boolean {
  const { matrix } = workspace;
  const column = matrix.lineOf(pivot);
  const size = Math.abs(matrix.value[pivot]);
  if (matrix.drift(pivot) > MOST_PIVOT_DRIFT * size) return false;
  // A singleton without a cost changes no entry and no cost, so its size does not matter.
  if (matrix.length[column] === 1 && workspace.cost[column] === 0) return true;
  return size >= PIVOT_THRESHOLD * largestInRow(workspace, matrix.crossing[pivot]);
}

/** Whether a cost or constant of this size would bury the smallest cost. */
export function isCostTooLarge(workspace: Workspace, size: number): boolean {
  return size > MOST_COST_SPREAD[workspace.isIntegerProblem ? "integer" : "linear"] * workspace.smallestCost;
}

export function spreadsTooMuchCost(workspace: Workspace, pivot: number, rightSide: number): boolean {
  const { matrix } = workspace;
  const price = Math.abs(workspace.cost[matrix.lineOf(pivot)] / matrix.value[pivot]);
  if (price === 0) return false;
  return isCostTooLarge(
    workspace,
    price * Math.max(Math.abs(rightSide), largestInRow(workspace, matrix.crossing[pivot])),
  );
}

/** Whether the pivot's row is an equation that makes its column whole when the integer columns are. */
export function definesWholeNumber(workspace: Workspace, pivot: number): boolean {
  const row = workspace.matrix.crossing[pivot];
  return workspace.isFixed(row) && hasWholeSteps(workspace, pivot);
}

/** Whether the pivot's column is whole wherever its row is at a bound and the integer columns are whole. */
export function hasWholeSteps(workspace: Workspace, pivot: number): boolean {
  const { matrix, integer } = workspace;
  const { next, crossing, value } = matrix;
  const row = crossing[pivot];
  const ratio = new Tracked();
  const isMultiple = (number: number, drift: number): boolean =>
    ratio.set(number, drift).divide(value[pivot], matrix.drift(pivot)).drift === 0 &&
    Number.isInteger(ratio.value);
  for (let direction = -1; direction <= 1; direction += 2) {
    if (
      workspace.hasBound(row, direction) &&
      !isMultiple(workspace.bound(row, direction), workspace.boundDrift(row, direction))
    )
      return false;
  }
  for (let k = next[row]; k !== row; k = next[k]) {
    if (
      crossing[k] !== matrix.lineOf(pivot) &&
      !(integer[crossing[k]] && isMultiple(value[k], matrix.drift(k)))
    )
      return false;
  }
  return true;
}

export function keepsWhole(workspace: Workspace, pivot: number): boolean {
  return !workspace.integer[workspace.matrix.lineOf(pivot)] || definesWholeNumber(workspace, pivot);
}

/** Whether `multiple` times the entries of `source` can be subtracted from those of `row` with no drift. */
export function isExactSubtraction(
  workspace: Workspace,
  row: number,
  multiple: Tracked,
  source: number,
  skipped: number = -1,
): boolean {
  const { matrix, budget } = workspace;
  const { next, crossing, value, length } = matrix;
  const entry = new Tracked();
  for (let k = next[source]; k !== source; k = next[k]) {
    if (crossing[k] === skipped) continue;
    budget.spend(Math.min(length[row], length[crossing[k]]));
    const node = matrix.find(row, crossing[k]);
    if (
      entry.set(node === NONE ? 0 : value[node], 0).addProduct(-multiple.value, multiple.drift, value[k], 0)
        .drift > 0
    )
      return false;
  }
  return true;
}

/** Whether eliminating the pivot's column leaves every entry and cost free of drift. */
export function isExactElimination(workspace: Workspace, pivot: number): boolean {
  const { matrix, cost } = workspace;
  const { next, crossing, value } = matrix;
  const row = crossing[pivot];
  const column = matrix.lineOf(pivot);
  const multiple = new Tracked();
  for (let k = next[column]; k !== column; k = next[k]) {
    if (k === pivot) continue;
    multiple.set(value[k], 0).divide(value[pivot], 0);
    if (!isExactSubtraction(workspace, crossing[k], multiple, row, column)) return false;
  }
  const price = multiple.set(cost[column], 0).divide(value[pivot], 0);
  const changed = new Tracked();
  for (let k = next[row]; k !== row && cost[column] !== 0; k = next[k]) {
    if (crossing[k] === column) continue;
    if (changed.set(cost[crossing[k]], 0).addProduct(-price.value, price.drift, value[k], 0).drift > 0)
      return false;
  }
  return true;
}
