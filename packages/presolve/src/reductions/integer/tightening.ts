// Bound tightening: a row's activity range implies bounds on its columns, and those of integer columns are rounded.
import { Tracked } from "@pivotkit/numerics";
import { impliedBound, measure, rowEnd, wholeBound } from "../../activities.js";
import { twinOf } from "../../linked-matrix.js";
import { combined } from "../../sweep.js";
import type { Outcome, Workspace } from "../../workspace.js";
import { applyBound, type Comparison, compareBound } from "../rows.js";

/** Derived bounds beyond this size do more harm than good. */
const LARGEST_BOUND = 1e8;

/** A wide range must shrink by this share, or tightening could creep on for ever. */
const LEAST_PROGRESS = 0.05;

/** Each step counts in the range of an integer column that is narrower than this. */
const NARROW_RANGE = 1000;

/** A continuous column is left this much range, unless it is fixed. Less would be lost in the solver's tolerances. */
const LEAST_RANGE = 1e-4;

/** Whether a bound is enough of an advance on the column's own to be worth the work that follows. */
function isWorthWhile(workspace: Workspace, column: number, direction: number, bound: number): boolean {
  const own = workspace.bound(column, direction);
  const range = workspace.upper[column] - workspace.lower[column];
  const advance = direction * (own - bound);
  if (!(advance > 0 && Math.abs(bound) <= LARGEST_BOUND)) return false;
  if (workspace.integer[column] && range < NARROW_RANGE) return true;
  return advance >= LEAST_PROGRESS * (range < Infinity ? range : Math.max(1, Math.abs(bound)));
}

/** Compares an implied bound with the column's own, and rounds it first if the column is an integer. */
function judge(workspace: Workspace, node: number, direction: number, implied: Tracked): Comparison {
  const { matrix } = workspace;
  const column = matrix.crossing[node];
  const opposite = workspace.bound(column, -direction);
  if (!Number.isFinite(implied.value + implied.drift)) return "looser";
  if (workspace.integer[column]) {
    const whole = wholeBound(implied, direction);
    implied.set(whole, 0);
    if (direction * whole < direction * opposite) return "crosses";
    // A row of one entry can go once its column has its bounds, however small the advance.
    const isSingleton = matrix.length[matrix.lineOf(node)] === 1 && Number.isSafeInteger(whole);
    const isAdvance = direction * whole < direction * workspace.bound(column, direction);
    return isAdvance && (isSingleton || isWorthWhile(workspace, column, direction, whole))
      ? "tighter"
      : "looser";
  }
  if (!isWorthWhile(workspace, column, direction, implied.value)) return "looser";
  const comparison = compareBound(
    workspace,
    column,
    direction,
    implied,
    Math.max(1, Math.abs(matrix.value[node])),
  );
  return comparison === "tighter" && direction * (implied.value - opposite) < LEAST_RANGE
    ? "looser"
    : comparison;
}

/** Applies a new bound. */
export type Tighten = (column: number, direction: number, bound: Tracked, comparison: Comparison) => void;

/** Finds the bounds that follow from a measured row's bound in `side`. They do not move the end that they rest on. */
export function findBounds(
  workspace: Workspace,
  row: number,
  side: number,
  withContinuous: boolean,
  tighten: Tighten,
): Outcome {
  const { matrix, lower, upper, integer } = workspace;
  const { next, crossing, value } = matrix;
  const end = rowEnd(workspace, row, -side);
  if (!workspace.hasBound(row, side) || workspace.unboundedTerms[end] > 1) return "unchanged";
  const slack = side * (workspace.bound(row, side) - workspace.activity[end]);
  const hasUnbounded = workspace.unboundedTerms[end] === 1;
  const implied = workspace.scratch;
  let outcome: Outcome = "unchanged";
  workspace.budget.spend(matrix.length[row]);
  for (let k = next[row]; k !== row; k = next[k]) {
    const column = crossing[k];
    if (!integer[column] && !withContinuous) continue;
    if (!hasUnbounded && Math.abs(value[k]) * (upper[column] - lower[column]) <= slack) continue;
    const direction = side * Math.sign(value[k]);
    const comparison = judge(workspace, k, direction, impliedBound(workspace, twinOf(k), direction, implied));
    if (comparison === "crosses") return "infeasible";
    if (comparison === "looser" || comparison === "unclear") continue;
    tighten(column, direction, implied, comparison);
    outcome = "reduced";
  }
  return outcome;
}

/** Tightens the bounds of a row's integer columns and, if asked, of its continuous ones. */
export function tightenBounds(workspace: Workspace, row: number, withContinuous: boolean): Outcome {
  const tighten = (column: number, direction: number, bound: Tracked, comparison: Comparison): void => {
    applyBound(workspace, column, direction, bound, comparison);
    workspace.noteChange(column);
  };
  let outcome: Outcome = "unchanged";
  for (let side = -1; side <= 1 && outcome !== "infeasible"; side += 2) {
    measure(workspace, row);
    outcome = combined(outcome, findBounds(workspace, row, side, withContinuous, tighten));
  }
  return outcome;
}

/** Rounds the bounds of an integer column inwards. */
export function roundBounds(workspace: Workspace, column: number): Outcome {
  const bound = new Tracked();
  let outcome: Outcome = "unchanged";
  for (let direction = -1; direction <= 1; direction += 2) {
    bound.set(workspace.bound(column, direction), workspace.boundDrift(column, direction));
    if (!Number.isFinite(bound.value) || (bound.drift === 0 && Number.isInteger(bound.value))) continue;
    workspace.setBound(column, direction, wholeBound(bound, direction), 0);
    workspace.noteChange(column);
    outcome = "reduced";
  }
  return workspace.lower[column] > workspace.upper[column] ? "infeasible" : outcome;
}
