// Empty, redundant, singleton and forcing rows. Each goes once its columns' bounds say all that it said.
import { BASIC } from "@pivotkit/core";
import { endOf, measure } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import type { Restoration } from "../postsolve.js";
import { sideOf, sideOfMultiple } from "../sides.js";
import { allowance, MOST_FORGIVEN, WHOLE_TOLERANCE } from "../tolerances.js";
import { absorb, bound, remove, touchCrossing, type Workspace } from "../workspace.js";

/**
 * Removes a row. `passedSides` holds the bits `AT_LOWER` and `AT_UPPER` for those of its bounds that have been
 * passed to its columns. It comes back basic, unless a column rests on such a bound: then it is really the row that
 * binds. The column that presses hardest hands its reduced cost to the row, which lifts the others off too.
 */
export function dropRow(workspace: Workspace, row: number, passedSides: number = 0): void {
  remove(workspace, row, ({ point, dual, status }: Restoration): void => {
    const { next, crossing, value } = workspace;
    let entering = NONE;
    for (let k = next[row]; k !== row; k = next[k]) {
      const column = crossing[k];
      const side = sideOfMultiple(status[column], value[k]);
      point[row] += value[k] * point[column];
      if (!(side & passedSides)) continue;
      status[column] = sideOfMultiple(status[column], -1);
      if (Math.abs(dual[column] / value[k]) < Math.abs(dual[row])) continue;
      entering = k;
      dual[row] = dual[column] / value[k];
      status[row] = side;
    }
    if (entering === NONE) return;
    for (let k = next[row]; k !== row; k = next[k]) dual[crossing[k]] -= value[k] * dual[row];
    dual[crossing[entering]] = 0;
    status[crossing[entering]] = BASIC;
  });
}

/** A row of one entry is a pair of bounds on its column. */
function reduceSingleton(workspace: Workspace, row: number): void {
  const { next, crossing, value, lower, upper, magnitude, integer } = workspace;
  const column = crossing[next[row]];
  const entry = value[next[row]];
  const leverage = Math.max(1, Math.abs(entry));
  let passedSides = 0;
  for (let direction = -1; direction <= 1; direction += 2) {
    const own = direction * bound(workspace, column, direction);
    const opposite = direction * bound(workspace, column, -direction);
    let reach = (direction * bound(workspace, row, direction * entry)) / entry;
    if (integer[column]) reach = Math.floor(reach + WHOLE_TOLERANCE / leverage);
    if (reach >= own) continue;
    absorb(workspace, column, magnitude[row] / Math.abs(entry));
    // Bounds that meet but for round-off are set to the one that was there before.
    const forgiven = allowance(Math.max(Math.abs(opposite), magnitude[column])) / leverage;
    if (Math.abs(reach - opposite) <= forgiven) reach = opposite;
    if (reach < opposite || reach === -Infinity) workspace.abandoned = true;
    if (reach < own) passedSides |= sideOf(direction * entry);
    // Adding zero turns −0 into 0.
    (direction > 0 ? upper : lower)[column] = direction * reach + 0;
  }
  dropRow(workspace, row, passedSides);
  if (passedSides) touchCrossing(workspace, column);
}

/**
 * Fixes the columns of a row that is only just met when they all push it in `direction`. The `room` that round-off
 * leaves in the row must be as small in the units of each column.
 */
function force(workspace: Workspace, row: number, direction: number, room: number): boolean {
  const { next, crossing, value, lower, upper } = workspace;
  for (let k = next[row]; k !== row; k = next[k]) if (room > MOST_FORGIVEN * Math.abs(value[k])) return false;
  for (let k = next[row]; k !== row; k = next[k]) {
    lower[crossing[k]] = upper[crossing[k]] = bound(workspace, crossing[k], direction * value[k]);
  }
  dropRow(workspace, row, sideOf(-direction));
  return true;
}

/** Compares each end of a row's activity range with its bounds. */
function reduceByRange(workspace: Workspace, row: number): void {
  const { length, magnitude } = workspace;
  measure(workspace, row);
  let isRedundant = true;
  for (let direction = -1; direction <= 1; direction += 2) {
    const end = endOf(workspace, row, direction);
    const reach = workspace.infinities[end] ? Infinity : direction * workspace.sums[end];
    let forgiven = allowance(Math.max(workspace.sizes[end], magnitude[row]));
    // An empty row must go, or else the solver would take its round-off for infeasibility.
    if (length[row] === 0) forgiven = Math.max(0, forgiven);
    const room = reach - direction * bound(workspace, row, -direction);
    if (room < -Math.abs(forgiven)) workspace.abandoned = true;
    if (room <= forgiven && force(workspace, row, direction, room)) return;
    isRedundant &&= reach <= direction * bound(workspace, row, direction) + forgiven;
  }
  if (isRedundant) dropRow(workspace, row);
}

export function reduceRow(workspace: Workspace, row: number): void {
  if (workspace.length[row] === 1) reduceSingleton(workspace, row);
  else reduceByRange(workspace, row);
}
