import { AT_LOWER, AT_UPPER, AT_ZERO, type Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import type { Activities } from "../activities.js";
import { NONE } from "../linked-matrix.js";
import type { Workspace } from "../workspace.js";

/** A lent bound lies this share beyond the implied one, so that no feasible point rests on it. */
const MARGIN = 0.01;

/** With a smaller entry, the solver's tolerance on the row could carry the column across the margin. */
const SMALLEST_ENTRY = 1e-4;

/** A column that starts on a larger bound brings more round-off than the pivots saved are worth. */
const LARGEST_BOUND = 1e7;

/** A bound that a column lacked, and the entry whose row implies it. Lines are numbered as in the original. */
export interface LentBound {
  readonly column: number;
  readonly row: number;
  readonly entry: number;
  readonly isUpper: boolean;
}

/**
 * Where a column's cost pulls it towards a missing bound that some row implies, lends it that bound. The
 * dual simplex can then start the column there, with no Phase I on its account. This must be the last step.
 */
export function lendBounds(workspace: Workspace, activities: Activities): LentBound[] {
  const { matrix, cost, lower, upper, measured } = workspace;
  const lent: LentBound[] = [];
  const bounds: number[] = [];
  for (let column = 0; column < workspace.columns && !workspace.stopped; column++) {
    const isUpper = cost[column] < 0;
    if (cost[column] === 0 || Number.isFinite(isUpper ? upper[column] : lower[column])) continue;
    const sign = isUpper ? 1 : -1;
    let nearest = LARGEST_BOUND;
    let source = NONE;
    for (let k = matrix.first[column]; k !== NONE; k = matrix.nextInColumn[k]) {
      if (!measured[matrix.row[k]] || Math.abs(matrix.value[k]) < SMALLEST_ENTRY) continue;
      const reach = sign * activities.impliedBound(k, isUpper);
      if (reach >= nearest) continue;
      nearest = reach;
      source = k;
    }
    workspace.spend(matrix.length[column]);
    const bound = sign * (nearest + MARGIN * (1 + Math.abs(nearest)));
    if (source === NONE || bound <= lower[column] || bound >= upper[column]) continue;
    lent.push({ column, row: matrix.row[source], entry: matrix.value[source], isUpper });
    bounds.push(bound);
  }
  // They are set only now, so that none of them is implied by another.
  for (const [k, { column, isUpper }] of lent.entries()) (isUpper ? upper : lower)[column] = bounds[k];
  return lent;
}

/**
 * Only an infeasible basis can rest on a lent bound: it moves off. Where Farkas multipliers lean on one, the
 * row that implies it takes the weight. `renumbered` leads from the original to the reduced problem.
 */
export function takeBackBounds(
  problem: Problem,
  lent: readonly LentBound[],
  renumbered: Int32Array,
  solution: Solution,
): Solution {
  if (lent.length === 0) return solution;
  const { columns, start, index, value } = problem.matrix;
  const basis = solution.basis.slice();
  const given = solution.farkas;
  const farkas = given?.slice();
  for (const { column, row, entry, isUpper } of lent) {
    const j = renumbered[column];
    if (basis[j] === (isUpper ? AT_UPPER : AT_LOWER)) {
      const hasOpposite = Number.isFinite(isUpper ? problem.lower[j] : problem.upper[j]);
      basis[j] = !hasOpposite ? AT_ZERO : isUpper ? AT_LOWER : AT_UPPER;
    }
    if (given === undefined || farkas === undefined) continue;
    let weight = 0;
    for (let k = start[j]; k < start[j + 1]; k++) weight += value[k] * given[index[k]];
    if (weight > 0 === isUpper) farkas[renumbered[row] - columns] -= weight / entry;
  }
  return { ...solution, basis, ...(farkas && { farkas }) };
}
