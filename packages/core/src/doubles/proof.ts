// Checks of a verdict's proof in doubles. Each measures an error against the size of the terms that produced it,
// so that a model in very small or very large units is judged like any other. Rows are judged as their logicals.
import { boundsOf, doubleArithmetic, doubles, type Problem } from "@pivotkit/model";
import { boundsCross } from "../bounds.js";
import { largestSize, measurePoint, measurePrices } from "../products.js";
import type { Solution, Tolerances } from "../solution.js";

/** The share of a sum's terms that rounding may leave behind. */
const ROUNDING = 1e-13;

/** A wrong reduced cost must be small beside its own terms, or else this small beside the costs. */
const PRICE_NOISE = 1e-12;

/** A ray or multipliers may push against a bound only by this share of the terms that cancelled there. */
const CANCELLATION = 1e-9;

/** Entries below each of these shares of the largest are in turn tried as noise. */
const NOISE_SHARES = [0, 1e-14, 1e-12, 1e-10, 1e-8];

/** A basic value this close to a bound, relative to the bound's size, is at it. */
const AT_BOUND = 1e-14;

/** The bound of a column or a logical at which price·x is least. */
function pressedBound(
  { matrix, lower, upper, rowLower, rowUpper }: Problem,
  variable: number,
  price: number,
): number {
  const row = variable - matrix.columns;
  return row < 0 ? (price > 0 ? lower : upper)[variable] : (price > 0 ? rowLower : rowUpper)[row];
}

/** The values and activities, if they are feasible. */
function feasiblePoint(problem: Problem, values: Float64Array, tolerance: number): Float64Array | undefined {
  const [point, terms, largest] = measurePoint(problem.matrix, values);
  for (let j = 0; j < point.length; j++) {
    const x = point[j];
    const unit = Math.min(1, largest[j] || 1);
    const allowed = tolerance * Math.max(unit, Math.abs(x)) + ROUNDING * terms[j];
    const isWithin =
      x >= pressedBound(problem, j, 1) - allowed && x <= pressedBound(problem, j, -1) + allowed;
    if (!isWithin || !Number.isFinite(x)) return undefined;
  }
  return point;
}

/** Weak duality: each price must press against a bound, and the point must leave no gap to those bounds. */
function provesOptimal(
  problem: Problem,
  point: Float64Array,
  duals: Float64Array,
  { feasibility, optimality }: Tolerances,
): boolean {
  const { cost } = problem;
  const [prices, terms] = measurePrices(problem.matrix, cost, duals);
  const largestCost = largestSize(cost);
  const unit = Math.min(1, largestCost);
  let gap = 0;
  let objective = 0;
  let objectiveTerms = 0;
  for (let j = 0; j < point.length; j++) {
    const price = prices[j];
    const isColumn = j < cost.length;
    if (isColumn) objective += cost[j] * point[j];
    objectiveTerms += terms[j] * Math.abs(point[j]);
    if (Math.abs(price) <= ROUNDING * terms[j]) continue;
    const bound = pressedBound(problem, j, price);
    if (Number.isFinite(bound)) gap += Math.abs(price * (point[j] - bound));
    else if (isColumn) {
      // Every dual carries noise from the largest cost, but a cost that meets no dual is the model's own.
      const noise = PRICE_NOISE * (price === cost[j] ? unit : largestCost);
      const allowed = Math.min(optimality * Math.max(unit, Math.abs(cost[j])), optimality * terms[j] + noise);
      if (!(Math.abs(price) <= allowed)) return false;
    } else return false;
  }
  const allowed = Math.max(optimality, feasibility) * Math.max(unit, Math.abs(objective));
  return Number.isFinite(objective) && gap <= allowed + ROUNDING * objectiveTerms;
}

/** The weighted rows demand more than any point within the variables' bounds can give. */
function provesInfeasible(problem: Problem, farkas: Float64Array): boolean {
  const [prices, terms] = measurePrices(problem.matrix, doubles(problem.matrix.columns), farkas);
  let gap = 0;
  let gapTerms = 0;
  for (let j = 0; j < prices.length; j++) {
    const bound = pressedBound(problem, j, prices[j]);
    if (Number.isFinite(bound)) {
      gap += prices[j] * bound;
      gapTerms += Math.abs(prices[j] * bound);
    } else if (!(Math.abs(prices[j]) <= CANCELLATION * terms[j])) return false;
  }
  return gap > 100 * ROUNDING * gapTerms;
}

function isImprovingRay(problem: Problem, ray: Float64Array): boolean {
  const { cost } = problem;
  const [rates, terms] = measurePoint(problem.matrix, ray);
  let slope = 0;
  let slopeTerms = 0;
  for (let j = 0; j < rates.length; j++) {
    const isBlocked = Number.isFinite(pressedBound(problem, j, -rates[j]));
    if (isBlocked && !(Math.abs(rates[j]) <= CANCELLATION * terms[j])) return false;
  }
  for (let j = 0; j < ray.length; j++) {
    slope += cost[j] * ray[j];
    slopeTerms += Math.abs(cost[j] * ray[j]);
  }
  return slope < -CANCELLATION * slopeTerms;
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

/** Clears ever more of the vector's smallest entries until it is a proof. */
function cleanUntil(problem: Problem, vector: Float64Array, isProof: typeof isImprovingRay): boolean {
  const largest = largestSize(vector);
  return NOISE_SHARES.some((share: number): boolean => {
    let changed = share === 0;
    for (let k = 0; k < vector.length; k++) {
      if (vector[k] === 0 || Math.abs(vector[k]) > share * largest) continue;
      vector[k] = 0;
      changed = true;
    }
    return changed && isProof(problem, vector);
  });
}

/** Clears the multipliers that press against a bound which their row does not have. Adding zero turns -0 into 0. */
export function clearUnsupported({ rowLower, rowUpper }: Problem, duals: Float64Array): void {
  for (let i = 0; i < duals.length; i++) {
    duals[i] = Number.isFinite(duals[i] > 0 ? rowLower[i] : rowUpper[i]) ? duals[i] + 0 : 0;
  }
}

/** Clears the noise from computed multipliers, and says whether they then prove infeasibility. */
export function cleanFarkas(problem: Problem, farkas: Float64Array): boolean {
  clearUnsupported(problem, farkas);
  return cleanUntil(problem, farkas, provesInfeasible);
}

/** Clears the noise from a computed direction, and says whether it is then an improving ray. */
export function cleanRay(problem: Problem, ray: Float64Array): boolean {
  for (let j = 0; j < ray.length; j++) if (Number.isFinite(pressedBound(problem, j, -ray[j]))) ray[j] = 0;
  return cleanUntil(problem, ray, isImprovingRay);
}

/**
 * Clears errors within the tolerances where that is exact, so that a variable at a bound shows that bound,
 * and a dual never has the wrong sign. The check then judges these very numbers.
 */
export function tidy(problem: Problem, values: Float64Array, duals: Float64Array): void {
  const { lower, upper } = problem;
  for (let j = 0; j < values.length; j++) {
    const x = values[j];
    const near = AT_BOUND * Math.max(1, Math.abs(x));
    values[j] =
      (Math.abs(x - lower[j]) <= near ? lower[j] : Math.abs(x - upper[j]) <= near ? upper[j] : x) + 0;
  }
  clearUnsupported(problem, duals);
}
