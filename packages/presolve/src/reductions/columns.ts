// Fixed columns, and those that no row stops from moving the way that their cost prefers (dual fixing).
// A row *locks* a column in a direction if the move takes the row towards one of its bounds.
import { HUGE } from "@pivotkit/numerics";
import { NONE } from "../linked-matrix.js";
import type { Outcome, Workspace } from "../workspace.js";
import { dropRow } from "./rows.js";

/** What `findLock` gives if several rows lock the column, or its cost rises. */
export const BLOCKED = -1;

/** The column's node in the only row that locks it in a direction, `NONE` if no row does, or else `BLOCKED`. */
export function findLock(workspace: Workspace, column: number, direction: number): number {
  const { next, crossing, value } = workspace.matrix;
  if (direction * workspace.cost[column] > 0 || !workspace.mayMove(column)) return BLOCKED;
  let lock = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (!workspace.hasBound(crossing[k], direction * value[k])) continue;
    if (lock !== NONE) return BLOCKED;
    lock = k;
  }
  return lock;
}

/** Removes a column at its bound in `direction`, which is 0 if its bounds are equal. */
export function fixColumn(workspace: Workspace, column: number, direction: number): Outcome {
  const { matrix } = workspace;
  const { next, crossing, value } = matrix;
  if (direction !== 0) workspace.pin(column, direction);
  workspace.offset += workspace.cost[column] * workspace.lower[column];
  for (let k = next[column]; k !== column; k = next[k])
    workspace.shift(crossing[k], -value[k], matrix.drift(k), column);
  workspace.remove(column, { kind: "fixed-column", column, direction });
  return "reduced";
}

/** A fixed column that must stay in the problem can still leave its rows. */
function emptyColumn(workspace: Workspace, column: number): Outcome {
  const { matrix } = workspace;
  const { next, crossing, value } = matrix;
  if (matrix.length[column] === 0) return "unchanged";
  for (let k = next[column]; k !== column; k = next[k]) {
    workspace.prepareRewrite(crossing[k]);
    workspace.shift(crossing[k], -value[k], matrix.drift(k), column);
    matrix.change(k, 0, 0);
    workspace.touch(crossing[k]);
  }
  workspace.changes++;
  return "reduced";
}

/** Removes a column with all of its rows, which it can meet at no cost by moving far enough in `direction`. */
function releaseRows(workspace: Workspace, column: number, direction: number): Outcome {
  const { next, crossing } = workspace.matrix;
  workspace.remove(column, { kind: "forcing-column", column, direction });
  for (let k = next[column]; k !== column; k = next[k]) dropRow(workspace, crossing[k]);
  return "reduced";
}

/** Whether a bound is one at which to fix a column that nothing but convenience sends there. */
export function isModerate(bound: number): boolean {
  return Math.abs(bound) < HUGE;
}

export function reduceColumn(workspace: Workspace, column: number): Outcome {
  if (workspace.isFixed(column))
    return workspace.isProtected[column] ? emptyColumn(workspace, column) : fixColumn(workspace, column, 0);
  const hasCost = workspace.cost[column] !== 0;
  let open = 0;
  for (let direction = -1; direction <= 1; direction += 2) {
    if (findLock(workspace, column, direction) !== NONE) continue;
    if (!workspace.hasBound(column, direction)) open = direction;
    else if (hasCost || isModerate(workspace.bound(column, direction)))
      return fixColumn(workspace, column, direction);
  }
  if (open === 0) return "unchanged";
  if (!hasCost) return releaseRows(workspace, column, open);
  // The solver finds the ray, or that there is no point to start it from.
  workspace.seemsUnbounded = true;
  return "unchanged";
}
