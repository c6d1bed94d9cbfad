import { estimateReach, impliedBound } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import type { Outcome, Workspace } from "../workspace.js";

/** A lent bound lies this share beyond the implied one, so that no feasible point rests on it. */
const MARGIN = 0.01;

/** With a smaller entry, the solver's tolerance on the row could carry the column across the margin. */
const SMALLEST_ENTRY = 1e-4;

/** A column that starts on a larger bound brings more round-off than the pivots saved are worth. */
const LARGEST_BOUND = 1e7;

/**
 * Where a column's cost pulls it towards a missing bound that some row implies, lends it that bound. The dual simplex
 * can then start the column there, with no Phase I on its account. This comes last and touches no row, so that no lent
 * bound is implied by another.
 */
export function lendBound(workspace: Workspace, column: number): Outcome {
  const { next, value } = workspace.matrix;
  const direction = -Math.sign(workspace.cost[column]);
  if (direction === 0 || workspace.hasBound(column, direction)) return "unchanged";
  const implied = workspace.scratch;
  let nearest = LARGEST_BOUND;
  let source = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    if (Math.abs(value[k]) < SMALLEST_ENTRY || estimateReach(workspace, k, direction) >= nearest) continue;
    const reach = direction * impliedBound(workspace, k, direction, implied).value + implied.drift;
    if (!(reach < nearest)) continue;
    nearest = reach;
    source = k;
  }
  nearest += MARGIN * (1 + Math.abs(nearest));
  if (source === NONE || nearest <= direction * workspace.bound(column, -direction)) return "unchanged";
  workspace.setBound(column, direction, direction * nearest, 0);
  workspace.steps.push({ kind: "lent-bound", source, direction });
  workspace.changes++;
  return "reduced";
}
