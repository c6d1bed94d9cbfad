import { AT_ZERO } from "@pivotkit/core";
import { impliedReach } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import { place, type Restoration } from "../postsolve.js";
import { sideOf } from "../sides.js";
import { bound, type Workspace } from "../workspace.js";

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
export function lendBound(workspace: Workspace, column: number): void {
  const { next, crossing, value, cost, lower, upper, steps } = workspace;
  const direction = -Math.sign(cost[column]);
  if (direction === 0 || Number.isFinite(bound(workspace, column, direction))) return;
  let nearest = LARGEST_BOUND;
  let source = NONE;
  for (let k = next[column]; k !== column; k = next[k]) {
    const reach = impliedReach(workspace, k, direction);
    if (reach >= nearest || Math.abs(value[k]) < SMALLEST_ENTRY) continue;
    nearest = reach;
    source = k;
  }
  nearest += MARGIN * (1 + Math.abs(nearest));
  if (source === NONE || nearest <= direction * bound(workspace, column, -direction)) return;
  (direction > 0 ? upper : lower)[column] = direction * nearest;
  steps.push((restoration: Restoration): void => {
    const { weight, dual, status } = restoration;
    // Only an infeasible basis can rest on a lent bound: it moves off.
    if (status[column] === sideOf(direction))
      status[column] = Number.isFinite(bound(workspace, column, -direction)) ? sideOf(-direction) : AT_ZERO;
    if (weight !== 0) return;
    // Where Farkas multipliers lean on it, the row that implies it takes their place.
    place(workspace, restoration, column, 0);
    if (direction * dual[column] < 0) dual[crossing[source]] += dual[column] / value[source];
  });
}
