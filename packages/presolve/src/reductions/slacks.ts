import { AT_LOWER, AT_UPPER, BASIC } from "@pivotkit/core";
import { place, type Restoration } from "../postsolve.js";
import { sideOf, sideOfMultiple } from "../sides.js";
import { bound, isFixed, remove, shift, touchCrossing, type Workspace } from "../workspace.js";
import { substitute } from "./substitution.js";

/** Lets a row's logical do the work of a singleton column, if the row is an equation or the column has no cost. */
export function reduceSlack(workspace: Workspace, column: number): void {
  const { next, crossing, value, length, cost, lower, upper, integer } = workspace;
  if (length[column] !== 1) return;
  const row = crossing[next[column]];
  const entry = value[next[column]];
  if (isFixed(workspace, row)) {
    substitute(workspace, column, true);
    return;
  }
  const direction = lower[row] > -Infinity ? -1 : 1;
  const limit = bound(workspace, row, direction);
  if (cost[column] !== 0 || integer[column] || !Number.isFinite(limit)) return;
  const wasRanged = upper[row] - lower[row] < Infinity;
  shift(workspace, row, -entry, column);
  // A row that has lost a bound locks fewer columns.
  if (wasRanged && upper[row] - lower[row] === Infinity) touchCrossing(workspace, row);

  // The column takes the row to its limit, unless it meets a bound of its own on the way.
  remove(workspace, column, (restoration: Restoration): void => {
    const { weight, isVertex, point, status } = restoration;
    const wanted = (weight * limit - point[row]) / entry;
    const stop =
      wanted < weight * lower[column] ? AT_LOWER : wanted > weight * upper[column] ? AT_UPPER : BASIC;
    status[column] = status[row] === BASIC ? stop : sideOfMultiple(status[row], -entry);
    if (status[column] === BASIC) status[row] = sideOf(direction);
    const side = isVertex ? status[column] : stop;
    place(
      workspace,
      restoration,
      column,
      side === BASIC ? wanted : weight * (side === AT_UPPER ? upper : lower)[column],
    );
  });
}
