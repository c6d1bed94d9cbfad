// Fixed, empty and dominated columns.
import { NONE } from "../linked-matrix.js";
import { place, type Restoration } from "../postsolve.js";
import { sideOf } from "../sides.js";
import { bound, isFixed, remove, shift, type Workspace } from "../workspace.js";

const SEVERAL = -1;

/**
 * The entry of the only row that can stop a column from moving in a direction, or `NONE` if no row can. It is
 * negative if several can, or if the cost rises that way.
 */
export function findLock(workspace: Workspace, column: number, direction: number): number {
  const { next, crossing, value, cost } = workspace;
  if (direction * cost[column] > 0) return SEVERAL;
  let lock = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (!Number.isFinite(bound(workspace, crossing[k], direction * value[k]))) continue;
    if (lock !== NONE) return SEVERAL;
    lock = k;
  }
  return lock;
}

/**
 * Removes a column at its bound in `direction`. That is zero where both bounds are equal, and the column then comes
 * back on the one that its reduced cost presses against.
 */
function fix(workspace: Workspace, column: number, direction: number): void {
  const { next, crossing, value, cost, lower, upper } = workspace;
  lower[column] = upper[column] = bound(workspace, column, direction);
  workspace.offset += cost[column] * lower[column];
  for (let k = next[column]; k !== column; k = next[k]) shift(workspace, crossing[k], -value[k], column);
  remove(workspace, column, (restoration: Restoration): void => {
    const { weight, dual, status } = restoration;
    place(workspace, restoration, column, weight * lower[column]);
    status[column] = sideOf(direction || -dual[column]);
  });
}

/** Removes a column that is fixed, or that no row stops from moving the way its cost prefers. */
export function reduceColumn(workspace: Workspace, column: number): void {
  if (isFixed(workspace, column)) fix(workspace, column, 0);
  for (let direction = -1; direction <= 1 && !isFixed(workspace, column); direction += 2) {
    if (findLock(workspace, column, direction) !== NONE) continue;
    if (Number.isFinite(bound(workspace, column, direction))) fix(workspace, column, direction);
    // The objective falls without end.
    else if (workspace.cost[column] !== 0) workspace.abandoned = true;
  }
}
