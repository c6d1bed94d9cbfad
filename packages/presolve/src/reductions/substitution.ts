// Doubleton equations, free columns and slack columns. In each, a row defines a column in terms of the others.
// A pivot is the node of their entry in the column.
import { AT_UPPER, BASIC } from "@pivotkit/core";
import { impliedReach } from "../activities.js";
import { find, hasRoom, NONE, subtract } from "../linked-matrix.js";
import { place, type Restoration } from "../postsolve.js";
import { sideOf, sideOfMultiple } from "../sides.js";
import { difference, PIVOT_THRESHOLD } from "../tolerances.js";
import { bound, isFixed, remove, shift, spend, touchCrossing, type Workspace } from "../workspace.js";
import { findLock } from "./columns.js";
import { dropRow } from "./rows.js";

/** The number of entries by which one substitution may grow the matrix. */
const MOST_GROWTH = 10;

/** Fill is not counted, and the pivot refused, where more entries than this would be updated. */
const MOST_UPDATES = 200;

/** Whether the pivot is large enough, leaves an integer column whole by itself, and has room for its fill. */
function isSafe(workspace: Workspace, pivot: number): boolean {
  const { next, crossing, value, length, cost, lower, integer } = workspace;
  const row = crossing[pivot];
  const column = crossing[pivot ^ 1];
  // A singleton without a cost changes no entry and no cost, so its size does not matter.
  const spreads = length[column] > 1 || cost[column] !== 0;
  spend(workspace, length[row]);
  for (let k = next[row]; k !== row; k = next[k]) {
    const ratio = value[k] / value[pivot];
    if (spreads && Math.abs(ratio) > 1 / PIVOT_THRESHOLD) return false;
    if (integer[column] && !(integer[crossing[k]] && Number.isInteger(ratio))) return false;
  }
  if (integer[column] && !(isFixed(workspace, row) && Number.isInteger(lower[row] / value[pivot])))
    return false;
  return hasRoom(workspace, (length[row] - 1) * (length[column] - 1));
}

/**
 * Removes the pivot's column, if that is safe. Multiples of the pivot's row clear it from the objective and the other
 * rows; that leaves it a slack, whose bounds and place in the basis pass to the row. The row is an equation if
 * `direction` is zero, and otherwise binds because it alone stops the column from moving that way.
 */
function eliminate(
  workspace: Workspace,
  pivot: number,
  direction: number = 0,
  isFree: boolean = false,
): boolean {
  if (!isSafe(workspace, pivot)) return false;
  const { next, crossing, value, length, cost, lower, upper } = workspace;
  const row = crossing[pivot];
  const column = crossing[pivot ^ 1];
  const entry = value[pivot];
  const rightSide = bound(workspace, row, direction * entry);
  lower[row] = upper[row] = rightSide;
  // An implied bound goes, or the column could rest on it and leave the row a dual of the wrong sign.
  if (isFree || direction < 0) lower[column] = -Infinity;
  if (isFree || direction > 0) upper[column] = Infinity;

  remove(workspace, column, (restoration: Restoration): void => {
    const { weight, isVertex, point, dual, status } = restoration;
    const side = sideOfMultiple(status[row], -entry);
    const reducedCost = -entry * dual[row];
    const solved = (weight * rightSide - point[row]) / entry;
    // Each row regains the multiple of the right side that it lost.
    point[row] = dual[row] = 0;
    place(workspace, restoration, column, (weight * rightSide) / entry);
    dual[row] = (dual[column] - reducedCost) / entry;
    status[row] = sideOf(direction * entry || -dual[row]);
    point[column] = isVertex && side !== BASIC ? (side === AT_UPPER ? upper : lower)[column] : solved;
    dual[column] = reducedCost;
    status[column] = side;
  });

  for (let down = next[column]; down !== column; down = next[down]) {
    if (down === pivot) continue;
    const multiple = value[down] / entry;
    for (let k = next[row]; k !== row; k = next[k]) {
      spend(workspace, Math.min(length[crossing[down]], length[crossing[k]]));
      subtract(workspace, crossing[down], crossing[k], multiple * value[k]);
    }
    shift(workspace, crossing[down], -multiple, row);
  }
  const price = cost[column] / entry;
  for (let k = next[row]; k !== row; k = next[k])
    cost[crossing[k]] = difference(cost[crossing[k]], price * value[k]);
  workspace.offset += price * rightSide;
  shift(workspace, row, -entry, column);
  if (isFree) dropRow(workspace, row);
  else touchCrossing(workspace, row);
  return true;
}

/**
 * Eliminates one column of an equation in two, the shorter where that is safe. The row is left a singleton,
 * which then hands the column's bounds to the other.
 */
export function reduceDoubleton(workspace: Workspace, row: number): void {
  const { next, crossing, length } = workspace;
  if (length[row] !== 2 || !isFixed(workspace, row)) return;
  const first = next[row];
  const second = next[first];
  const shorter = length[crossing[first]] <= length[crossing[second]] ? first : second;
  if (!eliminate(workspace, shorter ^ 1)) eliminate(workspace, (first + second - shorter) ^ 1);
}

/** Whether a column's rows keep it within its own bound in a direction. */
function isImplied(workspace: Workspace, column: number, direction: number): boolean {
  const { next } = workspace;
  const own = direction * bound(workspace, column, direction);
  for (let k = next[column]; k !== column && own < Infinity; k = next[k]) {
    if (impliedReach(workspace, k, direction) <= own) return true;
  }
  return own === Infinity;
}

/** Whether the fill exceeds the pivot's row and column, which go, by at most `MOST_GROWTH`. */
function fillFits(workspace: Workspace, row: number, column: number): boolean {
  const { next, crossing, length } = workspace;
  let spare = MOST_GROWTH + length[row] + length[column] - 1;
  if ((length[row] - 1) * (length[column] - 1) <= spare) return true;
  for (let down = next[column]; down !== column; down = next[down]) {
    for (let k = next[row]; k !== row; k = next[k]) {
      spend(workspace, Math.min(length[crossing[down]], length[crossing[k]]));
      if (find(workspace, crossing[down], crossing[k]) === NONE && --spare < 0) return false;
    }
  }
  return true;
}

/**
 * Eliminates a free or implied free column by its shortest equation or its only lock, if the matrix grows but little.
 * Where it cannot grow at all, the column may keep the bound away from its lock, and a slack may keep both.
 */
export function substitute(workspace: Workspace, column: number, takesSlack: boolean = false): void {
  const { next, crossing, length } = workspace;
  let pivot = NONE;
  let direction = 0;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (isFixed(workspace, crossing[k]) && (pivot === NONE || length[crossing[k]] < length[crossing[pivot]]))
      pivot = k;
  }
  for (let tried = -1; tried <= 1 && pivot <= NONE; tried += 2) {
    direction = tried;
    pivot = findLock(workspace, column, direction);
  }
  if (pivot <= NONE) return;
  const row = crossing[pivot];
  if ((length[row] - 1) * (length[column] - 1) > MOST_UPDATES) return;
  if (direction !== 0 && !isImplied(workspace, column, direction)) return;
  const isFree = isImplied(workspace, column, 1) && isImplied(workspace, column, -1);
  const mayKeepBounds = direction === 0 ? takesSlack : length[column] === 1 || length[row] === 2;
  if ((isFree || mayKeepBounds) && fillFits(workspace, row, column))
    eliminate(workspace, pivot, direction, isFree);
}
