// Doubleton equations, free columns and slack columns. In each, a row defines a column in terms of the others.
// The *pivot* is the node of their entry in the column.
import { Tracked } from "@pivotkit/numerics";
import { isBoundImplied } from "../activities.js";
import { NONE, twinOf } from "../linked-matrix.js";
import { sweepColumns } from "../sweep.js";
import type { Outcome, Workspace } from "../workspace.js";
import { BLOCKED, findLock } from "./columns.js";
import { isExactElimination, isStablePivot, keepsWhole, spreadsTooMuchCost } from "./pivots.js";
import { dropRow } from "./rows.js";

/** The number of entries by which one substitution may grow the matrix. */
const MOST_GROWTH = 10;

/** Fill is not counted, and the pivot refused, where more entries than this would be updated. */
const MOST_UPDATES = 200;

/** Subtracts `multiple` times the entries of `source` from those of `row`. Entries may appear or vanish. */
export function subtractRow(workspace: Workspace, row: number, multiple: Tracked, source: number): void {
  const { matrix, budget } = workspace;
  const { next, crossing, value, length } = matrix;
  const entry = workspace.scratch;
  for (let k = next[source]; k !== source; k = next[k]) {
    budget.spend(Math.min(length[row], length[crossing[k]]));
    const node = matrix.find(row, crossing[k]);
    entry
      .set(value[node], matrix.drift(node))
      .addProduct(-multiple.value, multiple.drift, value[k], matrix.drift(k));
    if (node !== NONE) matrix.change(node, entry.value, entry.drift);
    else if (entry.value !== 0) matrix.insert(row, crossing[k], entry.value, entry.drift);
  }
  workspace.shift(row, -multiple.value, multiple.drift, source);
}

/** Subtracts `price` times an equation from the objective. */
function subtractFromCosts(workspace: Workspace, price: Tracked, row: number): void {
  const { matrix, cost, costDrift } = workspace;
  const { next, crossing, value } = matrix;
  const changed = workspace.scratch;
  for (let k = next[row]; k !== row; k = next[k]) {
    const column = crossing[k];
    changed
      .set(cost[column], costDrift[column])
      .addProduct(-price.value, price.drift, value[k], matrix.drift(k));
    cost[column] = changed.value;
    costDrift[column] = changed.drift;
  }
  workspace.offset += price.value * workspace.lower[row];
}

function isSafe(workspace: Workspace, pivot: number, rightSide: number): boolean {
  const { matrix } = workspace;
  const row = matrix.crossing[pivot];
  const column = matrix.lineOf(pivot);
  workspace.budget.spend(matrix.length[row]);
  return (
    !workspace.isProtected[column] &&
    matrix.hasRoom((matrix.length[row] - 1) * (matrix.length[column] - 1)) &&
    isStablePivot(workspace, pivot) &&
    !spreadsTooMuchCost(workspace, pivot, rightSide) &&
    (!workspace.isIntegerProblem || (keepsWhole(workspace, pivot) && isExactElimination(workspace, pivot)))
  );
}

/**
 * Removes the pivot's column, if that is safe. Multiples of the pivot's row clear it from the objective and the other
 * rows; that leaves it a slack, whose bounds and place in the basis pass to the row. The row is an equation if
 * `direction` is zero, and otherwise binds because it alone stops the column from moving that way.
 */
function eliminate(workspace: Workspace, pivot: number, direction: number, isFree: boolean): Outcome {
  const { matrix } = workspace;
  const { next, crossing, value } = matrix;
  const row = crossing[pivot];
  const column = matrix.lineOf(pivot);
  const rightSide = workspace.bound(row, direction * value[pivot]);
  if (!isSafe(workspace, pivot, rightSide)) return "unchanged";
  if (direction !== 0) workspace.pin(row, direction * value[pivot]);
  // An implied bound goes, or the column could rest on it and leave the row a dual of the wrong sign.
  if (isFree || direction < 0) workspace.removeBound(column, -1);
  if (isFree || direction > 0) workspace.removeBound(column, 1);
  workspace.remove(column, { kind: "substitution", pivot, direction, rightSide });
  workspace.isActivityNeeded[row] = 1;

  const multiple = new Tracked();
  for (let k = next[column]; k !== column; k = next[k]) {
    if (k === pivot) continue;
    multiple.set(value[k], matrix.drift(k)).divide(value[pivot], matrix.drift(pivot));
    subtractRow(workspace, crossing[k], multiple, row);
  }
  multiple.set(workspace.cost[column], workspace.costDrift[column]).divide(value[pivot], matrix.drift(pivot));
  if (multiple.value !== 0) subtractFromCosts(workspace, multiple, row);
  workspace.shift(row, -value[pivot], matrix.drift(pivot), column);
  if (isFree) return dropRow(workspace, row);
  workspace.touchCrossing(row);
  return "reduced";
}

/**
 * Eliminates one column of an equation in two, the shorter where that is safe. The row is left a singleton,
 * which then hands the column's bounds to the other.
 */
export function reduceDoubleton(workspace: Workspace, row: number): Outcome {
  const { next, crossing, length } = workspace.matrix;
  if (length[row] !== 2 || !workspace.isFixed(row)) return "unchanged";
  const first = next[row];
  const second = next[first];
  const [shorter, longer] =
    length[crossing[first]] <= length[crossing[second]] ? [first, second] : [second, first];
  const outcome = eliminate(workspace, twinOf(shorter), 0, false);
  return outcome === "unchanged" ? eliminate(workspace, twinOf(longer), 0, false) : outcome;
}

/** Whether the fill exceeds the pivot's row and column, which go, by at most `MOST_GROWTH`. */
function fillFits(workspace: Workspace, row: number, column: number): boolean {
  const { matrix, budget } = workspace;
  const { next, crossing, length } = matrix;
  let spare = MOST_GROWTH + length[row] + length[column] - 1;
  if ((length[row] - 1) * (length[column] - 1) <= spare) return true;
  for (let down = next[column]; down !== column; down = next[down]) {
    for (let k = next[row]; k !== row; k = next[k]) {
      budget.spend(Math.min(length[crossing[down]], length[crossing[k]]));
      if (matrix.find(crossing[down], crossing[k]) === NONE) spare--;
      if (spare < 0) return false;
    }
  }
  return true;
}

/** The column's node in its shortest equation, or `NONE`. */
function shortestEquation(workspace: Workspace, column: number): number {
  const { next, crossing, length } = workspace.matrix;
  let pivot = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (workspace.isFixed(crossing[k]) && (pivot === NONE || length[crossing[k]] < length[crossing[pivot]]))
      pivot = k;
  }
  return pivot;
}

/** Eliminates a column that is free or implied free, or that may keep its bounds, if the matrix grows but little. */
function eliminateIfSparse(
  workspace: Workspace,
  pivot: number,
  direction: number,
  mayKeepBounds: boolean,
): Outcome {
  const { matrix } = workspace;
  const row = matrix.crossing[pivot];
  const column = matrix.lineOf(pivot);
  if ((matrix.length[row] - 1) * (matrix.length[column] - 1) > MOST_UPDATES) return "unchanged";
  if (direction !== 0 && !isBoundImplied(workspace, column, direction)) return "unchanged";
  const isFree =
    (direction > 0 || isBoundImplied(workspace, column, 1)) &&
    (direction < 0 || isBoundImplied(workspace, column, -1));
  if (!(isFree || mayKeepBounds) || !fillFits(workspace, row, column)) return "unchanged";
  return eliminate(workspace, pivot, direction, isFree);
}

/** Eliminates a column by its shortest equation or, if it is in none, by its only lock. */
export function substitute(workspace: Workspace, column: number): Outcome {
  const { crossing, length } = workspace.matrix;
  const equation = shortestEquation(workspace, column);
  if (equation !== NONE) return eliminateIfSparse(workspace, equation, 0, false);
  for (let direction = -1; direction <= 1; direction += 2) {
    const lock = findLock(workspace, column, direction);
    if (lock === NONE || lock === BLOCKED) continue;
    // Where the matrix cannot grow at all, the column may keep its bound away from the lock.
    return eliminateIfSparse(
      workspace,
      lock,
      direction,
      length[column] === 1 || length[crossing[lock]] === 2,
    );
  }
  return "unchanged";
}

/** Lets a row's logical do the work of a singleton column, if the row is an equation or the column has no cost. */
export function reduceSlack(workspace: Workspace, column: number): Outcome {
  const { matrix, lower, upper } = workspace;
  if (matrix.length[column] !== 1 || workspace.isProtected[column]) return "unchanged";
  const node = matrix.next[column];
  const row = matrix.crossing[node];
  if (workspace.isFixed(row)) return eliminateIfSparse(workspace, node, 0, true);
  const direction = workspace.hasBound(row, -1) ? -1 : 1;
  const limit = workspace.bound(row, direction);
  if (workspace.cost[column] !== 0 || workspace.integer[column] || !Number.isFinite(limit))
    return "unchanged";
  const wasRanged = upper[row] - lower[row] < Infinity;
  workspace.shift(row, -matrix.value[node], matrix.drift(node), column);
  // A row that has lost a bound locks fewer columns.
  if (wasRanged && upper[row] - lower[row] === Infinity) workspace.touchCrossing(row);
  workspace.remove(column, { kind: "slack-column", column, direction, limit });
  workspace.isActivityNeeded[row] = 1;
  return "reduced";
}

/** Whether every cost pulls its column towards a bound, so that the slack basis is dual feasible. */
function isDualFeasibleAtStart(workspace: Workspace): boolean {
  const { cost, isRemoved } = workspace;
  for (let column = 0; column < cost.length; column++)
    if (cost[column] !== 0 && !isRemoved[column] && !workspace.hasBound(column, -cost[column])) return false;
  return true;
}

/**
 * A *penalty* is a cost that holds a column at its only bound. Spread over an equation, it pulls the other columns away
 * from theirs. So where the dual simplex method has a feasible start to lose, penalised slacks stay.
 */
export function reduceSlacks(workspace: Workspace): Outcome {
  const keepsPenalties = !workspace.isIntegerProblem && isDualFeasibleAtStart(workspace);
  return sweepColumns(workspace, (_: Workspace, column: number): Outcome => {
    const cost = workspace.cost[column];
    const isPenalised = cost !== 0 && !workspace.hasBound(column, cost);
    return keepsPenalties && isPenalised ? "unchanged" : reduceSlack(workspace, column);
  });
}
