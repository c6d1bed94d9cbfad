// Undoes the steps on columns.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "@pivotkit/core";
import { NONE } from "../linked-matrix.js";
import { statusAt, statusOfMultiple } from "../sides.js";
import type {
  Aggregation,
  FixedColumn,
  ForcingColumn,
  LentBound,
  MergedColumn,
  SlackColumn,
  Substitution,
} from "../steps.js";
import { NEGLIGIBLE } from "../tolerances.js";
import type { Restoration } from "./restoration.js";

/** The value of a nonbasic variable. */
function nonbasicValue(status: number, lower: number, upper: number): number {
  if (status === AT_ZERO) return 0;
  return status === AT_UPPER ? upper : lower;
}

/** A status in which a variable can be nonbasic: at zero if it can, and otherwise at any bound that it has. */
function restingStatus(lower: number, upper: number): number {
  if (upper === 0 || (lower === -Infinity && upper < Infinity)) return AT_UPPER;
  return lower > -Infinity ? AT_LOWER : AT_ZERO;
}

/** The bound that a value breaks, or `BASIC` if it breaks none. */
function brokenBound(value: number, lower: number, upper: number): number {
  if (value < lower) return AT_LOWER;
  return value > upper ? AT_UPPER : BASIC;
}

/** Between equal bounds, the column comes back on the one that its reduced cost presses against. */
export function undoFixedColumn(restoration: Restoration, { column, direction }: FixedColumn): void {
  restoration.place(column, restoration.weighted(restoration.workspace.lower[column]));
  restoration.status[column] = statusAt(direction === 0 ? -restoration.dual[column] : direction);
}

/** The column moves only as far as its most demanding row needs, and that row leaves the basis. */
export function undoForcingColumn(restoration: Restoration, { column, direction }: ForcingColumn): void {
  const { workspace, point, status } = restoration;
  const { next, crossing, value } = workspace.matrix;
  let at = restoration.weighted(workspace.bound(column, -direction));
  let binding = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    const limit = restoration.weighted(workspace.bound(crossing[k], -direction * value[k]));
    const needed = (limit - point[crossing[k]]) / value[k];
    if (!(direction * needed > direction * at)) continue;
    at = needed;
    binding = k;
  }
  if (!Number.isFinite(at)) at = 0;
  if (workspace.integer[column])
    at = direction * Math.ceil(direction * at - NEGLIGIBLE / Math.max(1, Math.abs(value[binding])));
  restoration.place(column, at);
  if (binding !== NONE) status[crossing[binding]] = statusAt(-direction * value[binding]);
  else status[column] = workspace.hasBound(column, -direction) ? statusAt(-direction) : AT_ZERO;
}

/** Splits the twin's value between the two. At most one of them is basic, and the rows' activities stay the same. */
export function undoMergedColumn(restoration: Restoration, step: MergedColumn): void {
  const { workspace, point, dual, status } = restoration;
  const { column, twin, factor } = step;
  const [lower, upper, twinLower, twinUpper] = [
    workspace.lower[column],
    workspace.upper[column],
    step.twinLower,
    step.twinUpper,
  ].map((bound: number): number => restoration.weighted(bound));
  const total = point[twin];
  const resting = restingStatus(workspace.lower[column], workspace.upper[column]);
  point[column] = nonbasicValue(resting, lower, upper);
  point[twin] = total - factor * point[column];
  const broken = brokenBound(point[twin], twinLower, twinUpper);
  if (broken !== BASIC) {
    point[twin] = nonbasicValue(broken, twinLower, twinUpper);
    point[column] = (total - point[twin]) / factor;
  }
  dual[column] = factor * dual[twin];
  if (status[twin] === BASIC) {
    status[column] = broken === BASIC ? resting : BASIC;
    status[twin] = broken;
  } else if (status[twin] === AT_ZERO) {
    status[column] = resting;
    status[twin] = restingStatus(step.twinLower, step.twinUpper);
  } else {
    status[column] = statusOfMultiple(status[twin], factor);
    if (!restoration.isVertex) return;
    point[column] = nonbasicValue(status[column], lower, upper);
    point[twin] = nonbasicValue(status[twin], twinLower, twinUpper);
  }
}

/** The column takes the row to its limit, unless it meets a bound of its own on the way. */
export function undoSlackColumn(restoration: Restoration, { column, direction, limit }: SlackColumn): void {
  const { workspace, point, status } = restoration;
  const { next, crossing, value } = workspace.matrix;
  const row = crossing[next[column]];
  const entry = value[next[column]];
  const lower = restoration.weighted(workspace.lower[column]);
  const upper = restoration.weighted(workspace.upper[column]);
  const wanted = (restoration.weighted(limit) - point[row]) / entry;
  const stop = brokenBound(wanted, lower, upper);
  status[column] = status[row] === BASIC ? stop : statusOfMultiple(status[row], -entry);
  if (status[column] === BASIC) status[row] = statusAt(direction);
  const place = restoration.isVertex ? status[column] : stop;
  restoration.place(column, place === BASIC ? wanted : nonbasicValue(place, lower, upper));
}

/** The row has stood for the column since it was eliminated, so the two swap their parts again. */
export function undoSubstitution(restoration: Restoration, step: Substitution): void {
  const { workspace, point, dual, status } = restoration;
  const { matrix } = workspace;
  const row = matrix.crossing[step.pivot];
  const column = matrix.lineOf(step.pivot);
  const entry = matrix.value[step.pivot];
  const rightSide = restoration.weighted(step.rightSide);
  const columnStatus = statusOfMultiple(status[row], -entry);
  const reducedCost = -entry * dual[row];
  const solved = (rightSide - point[row]) / entry;
  // Each row regains the multiple of the right side that it lost.
  point[row] = 0;
  dual[row] = 0;
  restoration.place(column, rightSide / entry);
  dual[row] = (dual[column] - reducedCost) / entry;
  status[row] = statusAt(step.direction === 0 ? -dual[row] : step.direction * entry);
  const isOnBound = restoration.isVertex && columnStatus !== BASIC;
  point[column] = isOnBound
    ? nonbasicValue(columnStatus, workspace.lower[column], workspace.upper[column])
    : solved;
  dual[column] = reducedCost;
  status[column] = columnStatus;
}

/** The rows' activities lack only the constant, since the source took over the rest. */
export function undoAggregation(
  restoration: Restoration,
  { column, source, factor, constant }: Aggregation,
): void {
  restoration.place(column, constant);
  restoration.point[column] += factor * restoration.point[source];
}

/** This comes before the kept columns are placed, since it can change the multipliers that price them. */
export function undoLentBound(restoration: Restoration, { source, direction }: LentBound): void {
  const { workspace, dual, status } = restoration;
  const { matrix } = workspace;
  const column = matrix.lineOf(source);
  // Only an infeasible basis can rest on a lent bound: it moves off.
  if (status[column] === statusAt(direction))
    status[column] = workspace.hasBound(column, -direction) ? statusAt(-direction) : AT_ZERO;
  if (!restoration.isHomogeneous) return;
  // Where Farkas multipliers lean on it, the row that implies it takes their place.
  restoration.place(column, 0);
  if (direction * dual[column] < 0) dual[matrix.crossing[source]] += dual[column] / matrix.value[source];
}
