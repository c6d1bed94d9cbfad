// Checks of a verdict's proof in doubles. The sums are compensated, so the check adds next to no error. What is
// left in a sum that ought to vanish is judged against the terms that cancelled in that very sum: the proof is then
// exact for a problem whose entries differ from these by that share (Oettli and Prager, 1964), whatever its units.
// A row is judged as its logical, and a price is a column's reduced cost or a row's dual.
import { boundsOf, doubleArithmetic, type Problem } from "@pivotkit/model";
import { activitiesOf, HUGE, reducedCostsOf, Sum, UNIT_ROUNDOFF } from "@pivotkit/numerics";
import { boundsCross } from "../bounds.js";
import { largestSize } from "../products.js";
import type { Solution, Tolerances } from "../solution.js";

/** The share of a sum's terms that is left when the numbers in it come from a stable linear solve. */
export const ROUNDING = 1e-13;

/** A ray or multipliers may push against a bound only by this share of the terms that cancelled there. */
export const CANCELLATION = 1e-9;

/** Even the true values and duals leave a gap of this share of its terms, once they are rounded to doubles. */
const GAP_ROUNDING = 8 * UNIT_ROUNDOFF;

/** The bound of a column or a logical at which price·x is least. */
export function pressedBound(problem: Problem, variable: number, price: number): number {
  const row = variable - problem.matrix.columns;
  if (row < 0) return price > 0 ? problem.lower[variable] : problem.upper[variable];
  return price > 0 ? problem.rowLower[row] : problem.rowUpper[row];
}

/** How far a value lies outside the bounds of a column or a logical. */
export function violationOf(problem: Problem, variable: number, x: number): number {
  return Math.max(0, pressedBound(problem, variable, 1) - x, x - pressedBound(problem, variable, -1));
}

/** By variable, what stands for 1 in its tolerance: less for a row whose entries are all smaller. */
export function unitsOf({ matrix }: Problem): Float64Array {
  const { columns, rows, start, index, value } = matrix;
  const units = new Float64Array(columns + rows);
  for (let k = 0; k < start[columns]; k++) {
    const logical = columns + index[k];
    units[logical] = Math.max(units[logical], Math.abs(value[k]));
  }
  for (let j = 0; j < units.length; j++) units[j] = Math.min(1, units[j] || 1);
  return units;
}

/** The values and activities, if they are feasible. */
function feasiblePoint(problem: Problem, values: Float64Array, tolerance: number): Float64Array | undefined {
  const { value: point, size } = activitiesOf(problem.matrix, values);
  let units: Float64Array | undefined;
  for (let j = 0; j < point.length; j++) {
    const x = point[j];
    const beyondRounding = violationOf(problem, j, x) - ROUNDING * size[j];
    if (!Number.isFinite(x)) return undefined;
    if (beyondRounding <= 0) continue;
    units ??= unitsOf(problem);
    if (!(beyondRounding <= tolerance * Math.max(units[j], Math.abs(x)))) return undefined;
  }
  return point;
}

/**
 * Weak duality: each price must press against a bound, and the point must leave no gap to those bounds. A point can
 * also gain by breaking its bounds, so its violations, weighted by the duals, count towards the gap.
 */
function provesOptimal(
  problem: Problem,
  point: Float64Array,
  duals: Float64Array,
  { feasibility, optimality }: Tolerances,
): boolean {
  const { cost } = problem;
  const { value: prices, size } = reducedCostsOf(problem.matrix, cost, duals);
  const unit = Math.min(1, largestSize(cost));
  let gap = 0;
  let gapTerms = 0;
  let objective = 0;
  for (let j = 0; j < point.length; j++) {
    const price = Math.abs(prices[j]);
    if (!Number.isFinite(price)) return false;
    if (j < cost.length) {
      objective += cost[j] * point[j];
      gap += size[j] * violationOf(problem, j, point[j]);
      gapTerms += size[j] * Math.abs(point[j]);
    }
    if (price <= ROUNDING * size[j]) continue;
    const bound = pressedBound(problem, j, prices[j]);
    if (Number.isFinite(bound)) gap += price * Math.abs(point[j] - bound);
    // With no bound ahead, a price gains without limit however small it is, unless it is what cancellation left.
    else if (price > optimality * Math.min(size[j], Math.max(unit, Math.abs(cost[j] ?? 0)))) return false;
  }
  const allowed = Math.max(optimality, feasibility) * Math.max(unit, Math.abs(objective));
  return Number.isFinite(objective) && gap <= allowed + GAP_ROUNDING * gapTerms;
}

/** The weighted rows demand more than any point within the variables' bounds can give. */
export function provesInfeasible(problem: Problem, farkas: Float64Array): boolean {
  const { value: prices, size } = reducedCostsOf(problem.matrix, undefined, farkas);
  const margin = new Sum();
  let roundedTerms = 0;
  for (let j = 0; j < prices.length; j++) {
    const price = prices[j];
    if (price === 0) continue;
    const bound = pressedBound(problem, j, price);
    const isCancelled = Math.abs(price) <= CANCELLATION * size[j];
    if (isCancelled && !(Math.abs(bound) < HUGE)) continue;
    if (!Number.isFinite(bound)) return false;
    margin.addProduct(price, bound);
    roundedTerms += size[j] * Math.abs(bound);
  }
  // Data that a program computed is off by more than one rounding, and such dust is no reason for a verdict.
  return margin.lower > 10 * ROUNDING * margin.size + GAP_ROUNDING * roundedTerms;
}

/** No bound stops a move along the ray, and the objective falls. */
export function isImprovingRay(problem: Problem, ray: Float64Array): boolean {
  const { value: rates, size } = activitiesOf(problem.matrix, ray);
  for (let j = 0; j < rates.length; j++) {
    const isBlocked = Number.isFinite(pressedBound(problem, j, -rates[j]));
    if (isBlocked && !(Math.abs(rates[j]) <= CANCELLATION * size[j])) return false;
  }
  const slope = new Sum();
  for (let j = 0; j < ray.length; j++) slope.addProduct(problem.cost[j], ray[j]);
  return slope.upper < -CANCELLATION * slope.size;
}

/** Whether the solution's proof holds for the problem. Of a stopped solve, only its point is checked. */
export function checkSolution(problem: Problem, solution: Solution, tolerances: Tolerances): boolean {
  const { status, values, duals, farkas, crossed, ray } = solution;
  if (status === "infeasible") {
    if (crossed !== undefined) return boundsCross(doubleArithmetic, ...boundsOf(problem, crossed));
    return !!farkas && provesInfeasible(problem, farkas);
  }
  const point = values && feasiblePoint(problem, values, tolerances.feasibility);
  if (status === "optimal") return !!point && !!duals && provesOptimal(problem, point, duals, tolerances);
  if (status === "unbounded") return !!point && !!ray && isImprovingRay(problem, ray);
  return !!point || !values;
}
