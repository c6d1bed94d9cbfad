// The range that the columns' bounds leave to each row's activity, and the bounds that it implies in turn
// (Brearley, Mitra and Williams, "Analysis of mathematical programming problems prior to applying the simplex
// algorithm", 1975). The *end* of the range in a direction is the farthest that the activity can go that way.
import { HUGE, INPUT_ERROR, type Tracked, UNIT_ROUNDOFF } from "@pivotkit/numerics";
import { endOf } from "./sides.js";
import { holds, lenient, NEGLIGIBLE } from "./tolerances.js";
import type { Workspace } from "./workspace.js";

/** A changed row longer than this is measured once a round, not each time that a column asks about it. */
const LONGEST_MEASURED_ON_DEMAND = 50;

/** Where the workspace keeps one end of a row's range. */
export function rowEnd(workspace: Workspace, row: number, direction: number): number {
  return endOf(row - workspace.columns, direction);
}

/** A huge term is counted apart like an infinite one, so that it cannot swallow the others. */
function isUnbounded(term: number, direction: number): boolean {
  return !(direction * term < HUGE);
}

function measureEnd(workspace: Workspace, row: number, direction: number): void {
  const { matrix, lower, upper } = workspace;
  const { next, crossing, value } = matrix;
  let sum = 0;
  let size = 0;
  let drift = 0;
  let unbounded = 0;
  let isWhole = true;
  // An end with two unbounded terms implies nothing.
  for (let k = next[row]; k !== row && unbounded < 2; k = next[k]) {
    const column = crossing[k];
    const entry = value[k];
    const bound = direction * entry > 0 ? upper[column] : lower[column];
    const term = entry * bound;
    if (isUnbounded(term, direction)) {
      unbounded++;
      continue;
    }
    drift += Math.abs(entry) * workspace.boundDrift(column, direction * entry);
    if (bound === 0) continue;
    drift += matrix.drift(k) * Math.abs(bound);
    sum += term;
    size += Math.abs(term);
    isWhole &&= Math.floor(bound) === bound && Math.floor(entry) === entry;
  }
  const isExact = isWhole && size <= Number.MAX_SAFE_INTEGER;
  const share = isExact ? 0 : 2 * INPUT_ERROR + (matrix.length[row] + 1) * UNIT_ROUNDOFF;
  const end = rowEnd(workspace, row, direction);
  workspace.activity[end] = sum;
  // Doubling the drift covers the products of two errors, and the rounding of this sum.
  workspace.activityError[end] = 2 * drift + share * size;
  workspace.unboundedTerms[end] = unbounded;
}

/** A changed row is summed afresh rather than updated, so that no error is left by terms that have gone. */
export function measure(workspace: Workspace, row: number): void {
  if (workspace.isMeasured[row]) return;
  workspace.isMeasured[row] = 1;
  workspace.budget.spend(workspace.matrix.length[row]);
  measureEnd(workspace, row, -1);
  measureEnd(workspace, row, 1);
}

/** Measures a row unless it is long, and says whether its range is known. */
export function measureIfShort(workspace: Workspace, row: number): boolean {
  if (workspace.matrix.length[row] <= LONGEST_MEASURED_ON_DEMAND) measure(workspace, row);
  return workspace.isMeasured[row] === 1;
}

/** Sums an end of a row's range again, term by term. That is slower, but exact where the numbers are short decimals. */
export function subtractEnd(workspace: Workspace, row: number, direction: number, total: Tracked): Tracked {
  const { matrix } = workspace;
  const { next, crossing, value } = matrix;
  workspace.budget.spend(matrix.length[row]);
  for (let k = next[row]; k !== row; k = next[k]) {
    const towards = direction * value[k];
    const column = crossing[k];
    total.addProduct(
      -value[k],
      matrix.drift(k),
      workspace.bound(column, towards),
      workspace.boundDrift(column, towards),
    );
  }
  return total;
}

/** Whether a measured row's bound in a direction lies well inside its range, so that it neither goes nor forces. */
export function cutsRange(workspace: Workspace, row: number, direction: number): boolean {
  const { activity, activityError, unboundedTerms } = workspace;
  const limit = workspace.bound(row, direction);
  const near = rowEnd(workspace, row, direction);
  const far = rowEnd(workspace, row, -direction);
  return (
    (unboundedTerms[near] > 0 || direction * (activity[near] - limit) > activityError[near] + NEGLIGIBLE) &&
    (unboundedTerms[far] > 0 || direction * (limit - activity[far]) > activityError[far] + NEGLIGIBLE)
  );
}

/**
 * The room between a measured row's bound in `boundDirection` and the end of its range in `endDirection`. It is
 * negative if that end breaks the bound. The answer is the workspace's `scratch`.
 */
export function roomAt(
  workspace: Workspace,
  row: number,
  boundDirection: number,
  endDirection: number,
): Tracked {
  const room = workspace.scratch;
  const end = rowEnd(workspace, row, endDirection);
  if (!workspace.hasBound(row, boundDirection)) return room.set(Infinity, 0);
  if (workspace.unboundedTerms[end] > 0) return room.set(-boundDirection * endDirection * Infinity, 0);
  const limit = workspace.bound(row, boundDirection);
  const limitDrift = workspace.boundDrift(row, boundDirection);
  room.set(limit, limitDrift).addProduct(-1, 0, workspace.activity[end], workspace.activityError[end]);
  const isTie = room.drift > 0 && Math.abs(room.value) <= lenient(room.drift);
  if (isTie) subtractEnd(workspace, row, endDirection, room.set(limit, limitDrift));
  return room.set(boundDirection * room.value, room.drift);
}

/**
 * Sets `implied` to the bound in `direction` that a measured row gives a column, or to an infinite one.
 * `node` is their entry's node in the column.
 */
export function impliedBound(
  workspace: Workspace,
  node: number,
  direction: number,
  implied: Tracked,
): Tracked {
  const { matrix } = workspace;
  const row = matrix.crossing[node];
  const column = matrix.lineOf(node);
  const entry = matrix.value[node];
  const rowDirection = entry > 0 ? direction : -direction;
  const end = rowEnd(workspace, row, -rowDirection);
  const ownBound = workspace.bound(column, -direction);
  const isApart = isUnbounded(entry * ownBound, -rowDirection);
  if (!workspace.hasBound(row, rowDirection) || workspace.unboundedTerms[end] > (isApart ? 1 : 0))
    return implied.set(direction * Infinity, 0);
  implied.set(workspace.bound(row, rowDirection), workspace.boundDrift(row, rowDirection));
  implied.addProduct(-1, 0, workspace.activity[end], workspace.activityError[end]);
  if (!isApart)
    implied.addProduct(entry, matrix.drift(node), ownBound, workspace.boundDrift(column, -direction));
  return implied.divide(entry, matrix.drift(node));
}

/** The farthest whole number in a direction that a bound may allow. */
export function wholeBound(bound: Tracked, direction: number): number {
  if (!Number.isFinite(bound.value)) return bound.value;
  return direction * Math.floor(direction * bound.value + lenient(bound.radius));
}

/** The same bound as `impliedBound` in plain doubles, and times the direction. It is good for ruling rows out. */
export function estimateReach(workspace: Workspace, node: number, direction: number): number {
  const { matrix } = workspace;
  const row = matrix.crossing[node];
  const entry = matrix.value[node];
  const rowDirection = entry > 0 ? direction : -direction;
  const limit = workspace.bound(row, rowDirection);
  if (!Number.isFinite(limit) || !measureIfShort(workspace, row)) return Infinity;
  const end = rowEnd(workspace, row, -rowDirection);
  const ownTerm = entry * workspace.bound(matrix.lineOf(node), -direction);
  const isApart = isUnbounded(ownTerm, -rowDirection);
  if (workspace.unboundedTerms[end] > (isApart ? 1 : 0)) return Infinity;
  const others = workspace.activity[end] - (isApart ? 0 : ownTerm);
  return (direction * (limit - others)) / entry;
}

/** Whether a column's rows keep it within its own bound in a direction, or it has none. */
export function isBoundImplied(workspace: Workspace, column: number, direction: number): boolean {
  if (!workspace.hasBound(column, direction)) return true;
  const { next, value } = workspace.matrix;
  const own = workspace.bound(column, direction);
  for (let k = next[column]; k !== column; k = next[k]) {
    if (estimateReach(workspace, k, direction) > direction * own + NEGLIGIBLE) continue;
    const implied = impliedBound(workspace, k, direction, workspace.scratch);
    const error = implied.radius + workspace.boundRadius(column, direction);
    if (holds(direction * (own - implied.value), error, Math.max(1, Math.abs(value[k])))) return true;
  }
  return false;
}
