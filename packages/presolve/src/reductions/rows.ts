// Empty, redundant, singleton and forcing rows. Each goes once its columns' bounds say all that it said
// (Andersen and Andersen, "Presolving in linear programming", 1995).
import { Tracked } from "@pivotkit/numerics";
import { cutsRange, measure, roomAt } from "../activities.js";
import { statusAt } from "../sides.js";
import { fails, holds, lenient, NEGLIGIBLE } from "../tolerances.js";
import type { Outcome, Workspace } from "../workspace.js";

export function dropRow(workspace: Workspace, row: number, passed: number = 0): Outcome {
  workspace.remove(row, { kind: "dropped-row", row, passed });
  return "reduced";
}

/** How a new bound compares with a line's own. */
export type Comparison = "looser" | "tighter" | "meets" | "crosses" | "unclear";

/** Compares a finite bound in a direction with the line's own two. An error in it counts `leverage` times. */
export function compareBound(
  workspace: Workspace,
  line: number,
  direction: number,
  bound: Tracked,
  leverage: number,
): Comparison {
  if (workspace.hasBound(line, direction)) {
    const error = bound.radius + workspace.boundRadius(line, direction);
    const isSame =
      bound.value === workspace.bound(line, direction) &&
      bound.drift + workspace.boundDrift(line, direction) === 0;
    const margin = direction * (bound.value - workspace.bound(line, direction));
    if (isSame || holds(margin, error, leverage)) return "looser";
    if (margin > -error) return "unclear";
  }
  if (!workspace.hasBound(line, -direction)) return bound.drift < Infinity ? "tighter" : "unclear";
  const opposite = workspace.bound(line, -direction);
  if (bound.value === opposite && bound.drift + workspace.boundDrift(line, -direction) === 0) return "meets";
  const range = direction * (bound.value - opposite);
  const error = bound.radius + workspace.boundRadius(line, -direction);
  if (fails(range, error)) return "crosses";
  if (range > lenient(error)) return "tighter";
  return holds(-Math.abs(range), error, leverage) ? "meets" : "unclear";
}

/** Gives a line a bound that `compareBound` found tighter, or to meet the other. */
export function applyBound(
  workspace: Workspace,
  line: number,
  direction: number,
  bound: Tracked,
  comparison: Comparison,
): void {
  if (comparison === "tighter") workspace.setBound(line, direction, bound.value, bound.drift);
  else
    workspace.pin(line, -direction, bound.drift + Math.abs(bound.value - workspace.bound(line, -direction)));
}

/**
 * Passes the bounds of `row`, which is `factor` times `line`, to that line. Gives the statuses, as bits, of the line's
 * bounds that came from the row. Where it cannot, it changes nothing, and gives the direction of the line in which they
 * cross, or 0 if their error leaves that open.
 */
export function passBounds(
  workspace: Workspace,
  row: number,
  factor: Tracked,
  line: number,
): { passed: number } | { crossesTowards: number } {
  const leverage = Math.max(1, Math.abs(factor.value));
  const found: [direction: number, bound: Tracked, comparison: Comparison][] = [];
  for (let direction = -1; direction <= 1; direction += 2) {
    const rowDirection = direction * factor.value;
    if (!workspace.hasBound(row, rowDirection)) continue;
    const bound = new Tracked().set(
      workspace.bound(row, rowDirection),
      workspace.boundDrift(row, rowDirection),
    );
    bound.divide(factor.value, factor.drift);
    const comparison = Number.isFinite(bound.value)
      ? compareBound(workspace, line, direction, bound, leverage)
      : "unclear";
    if (comparison === "crosses") return { crossesTowards: direction };
    if (comparison === "unclear") return { crossesTowards: 0 };
    if (comparison !== "looser") found.push([direction, bound, comparison]);
  }
  let passed = 0;
  for (const [direction, bound, comparison] of found) {
    if (workspace.isFixed(line)) break;
    applyBound(workspace, line, direction, bound, comparison);
    passed |= statusAt(direction);
  }
  return { passed };
}

/** A row of one entry is a pair of bounds on its column. */
function reduceSingleton(workspace: Workspace, row: number): Outcome {
  const { matrix } = workspace;
  const node = matrix.next[row];
  const column = matrix.crossing[node];
  const entry = new Tracked().set(matrix.value[node], matrix.drift(node));
  const result = passBounds(workspace, row, entry, column);
  if (!("passed" in result)) {
    const { crossesTowards } = result;
    return crossesTowards === 0
      ? "unchanged"
      : workspace.refute([row, -crossesTowards * Math.sign(entry.value)]);
  }
  let passed = 0;
  for (let direction = -1; direction <= 1; direction += 2)
    if (result.passed & statusAt(direction)) passed |= statusAt(direction * entry.value);
  dropRow(workspace, row, passed);
  if (passed) workspace.touchCrossing(column);
  return "reduced";
}

/**
 * Fixes the columns of a row whose bound in `direction` is met only when they all push away from it. What room the
 * error leaves must be negligible in the units of each column, or less than one step of an integer.
 */
function force(workspace: Workspace, row: number, direction: number, room: Tracked): Outcome {
  const { next, crossing, value } = workspace.matrix;
  const mostRoom = Math.max(0, room.value + room.drift);
  for (let k = next[row]; k !== row; k = next[k]) {
    const allowed = workspace.integer[crossing[k]] ? 0.5 : NEGLIGIBLE;
    if (mostRoom > allowed * Math.abs(value[k])) return "unchanged";
  }
  for (let k = next[row]; k !== row; k = next[k]) {
    const column = crossing[k];
    workspace.pin(
      column,
      -direction * value[k],
      workspace.integer[column] ? 0 : mostRoom / Math.abs(value[k]),
    );
    workspace.touchCrossing(column);
  }
  return dropRow(workspace, row, statusAt(direction));
}

/** Compares each end of a row's activity range with its bounds. */
function reduceByRange(workspace: Workspace, row: number): Outcome {
  measure(workspace, row);
  let redundant = 0;
  for (let direction = -1; direction <= 1; direction += 2) {
    if (!workspace.hasBound(row, direction)) {
      redundant |= statusAt(direction);
      continue;
    }
    if (cutsRange(workspace, row, direction)) continue;
    const most = roomAt(workspace, row, direction, -direction);
    if (fails(most.value, most.drift)) return workspace.refute([row, -direction]);
    const isForcing =
      most.value <= most.drift && holds(most.value, most.drift) && workspace.matrix.length[row] > 0;
    if (isForcing && force(workspace, row, direction, most) === "reduced") return "reduced";
    const least = roomAt(workspace, row, direction, direction);
    if (holds(least.value, least.drift)) redundant |= statusAt(direction);
  }
  if (redundant === (statusAt(-1) | statusAt(1))) return dropRow(workspace, row);
  // The dual simplex method likes a row with two bounds, but most integer reductions need a row with one.
  const direction = redundant === statusAt(1) ? 1 : -1;
  if (
    redundant === 0 ||
    !workspace.isIntegerProblem ||
    workspace.isFixed(row) ||
    !workspace.hasBound(row, direction)
  )
    return "unchanged";
  workspace.removeBound(row, direction);
  workspace.noteChange(row);
  return "reduced";
}

export function reduceRow(workspace: Workspace, row: number): Outcome {
  const { next, crossing, length } = workspace.matrix;
  // The bounds of an integer column are rounded, which bound tightening does.
  const isSingleton = length[row] === 1 && !workspace.integer[crossing[next[row]]];
  return isSingleton ? reduceSingleton(workspace, row) : reduceByRange(workspace, row);
}
