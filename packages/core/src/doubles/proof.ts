// Checks of a verdict's proof in doubles. Each measures an error against the size of the terms that produced it,
// so that a model in very small or very large units is judged like any other.
import { doubles, type Problem, type SparseMatrix } from "@pivotkit/model";
import type { Solution, Tolerances } from "../solution.js";

/** The share of a sum's terms that rounding may leave behind. */
const ROUNDING = 1e-13;

/** A wrong reduced cost must be small beside its own terms, or else this small beside the costs. */
const PRICE_NOISE = 1e-12;

/** A ray or multipliers may push against a bound only by this share of the terms that cancelled there. */
const CANCELLATION = 1e-9;

/** Entries below each of these shares of the largest are in turn tried as noise. */
const NOISE_SHARES = [0, 1e-14, 1e-12, 1e-10, 1e-8];

/** Ax, the sums of the sizes of its terms, and each row's largest coefficient. */
function multiply({ rows, columns, start, index, value }: SparseMatrix, x: Float64Array): Float64Array[] {
  const product = doubles(rows);
  const terms = doubles(rows);
  const largest = doubles(rows);
  for (let j = 0; j < columns; j++) {
    const factor = x[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      product[i] += value[k] * factor;
      terms[i] += Math.abs(value[k] * factor);
      largest[i] = Math.max(largest[i], Math.abs(value[k]));
    }
  }
  return [product, terms, largest];
}

function largestSize(vector: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < vector.length; k++) largest = Math.max(largest, Math.abs(vector[k]));
  return largest;
}

function isWithin(
  x: number,
  lower: number,
  upper: number,
  tolerance: number,
  unit: number,
  rounding: number,
): boolean {
  const allowed = tolerance * Math.max(unit, Math.abs(x)) + rounding;
  return x >= lower - allowed && x <= upper + allowed && Number.isFinite(x);
}

/** The row activities if the point is feasible. */
function feasibleActivities(
  problem: Problem,
  values: Float64Array,
  tolerance: number,
): Float64Array | undefined {
  const { lower, upper, rowLower, rowUpper } = problem;
  for (let j = 0; j < values.length; j++) {
    if (!isWithin(values[j], lower[j], upper[j], tolerance, 1, 0)) return undefined;
  }
  const [activities, terms, largest] = multiply(problem.matrix, values);
  for (let i = 0; i < activities.length; i++) {
    const unit = largest[i] > 0 ? Math.min(1, largest[i]) : 1;
    if (!isWithin(activities[i], rowLower[i], rowUpper[i], tolerance, unit, ROUNDING * terms[i]))
      return undefined;
  }
  return activities;
}

function isFeasible(problem: Problem, values: Float64Array, { feasibility }: Tolerances): boolean {
  return feasibleActivities(problem, values, feasibility) !== undefined;
}

/** Weak duality: each price must press against a bound, and the point must leave no gap to those bounds. */
function provesOptimal(
  problem: Problem,
  values: Float64Array,
  duals: Float64Array,
  tolerances: Tolerances,
): boolean {
  const activities = feasibleActivities(problem, values, tolerances.feasibility);
  if (activities === undefined) return false;
  const { cost, lower, upper, rowLower, rowUpper } = problem;
  const { start, index, value } = problem.matrix;
  const { optimality } = tolerances;
  const largestCost = largestSize(cost);
  const unit = Math.min(1, largestCost);
  let gap = 0;
  let objective = 0;
  let objectiveTerms = 0;
  for (let j = 0; j < values.length; j++) {
    let reducedCost = cost[j];
    let terms = Math.abs(cost[j]);
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const price = value[k] * duals[index[k]];
      reducedCost -= price;
      terms += Math.abs(price);
    }
    objective += cost[j] * values[j];
    objectiveTerms += terms * Math.abs(values[j]);
    if (Math.abs(reducedCost) <= ROUNDING * terms) continue;
    const bound = reducedCost > 0 ? lower[j] : upper[j];
    if (Number.isFinite(bound)) gap += Math.abs(reducedCost * (values[j] - bound));
    else {
      // Every dual carries noise from the largest cost, but a cost that meets no dual is the model's own.
      const noise = PRICE_NOISE * (reducedCost === cost[j] ? unit : largestCost);
      const allowed = Math.min(optimality * Math.max(unit, Math.abs(cost[j])), optimality * terms + noise);
      if (!(Math.abs(reducedCost) <= allowed)) return false;
    }
  }
  for (let i = 0; i < duals.length; i++) {
    if (duals[i] === 0) continue;
    const bound = duals[i] > 0 ? rowLower[i] : rowUpper[i];
    if (!Number.isFinite(bound)) return false;
    gap += Math.abs(duals[i] * (activities[i] - bound));
  }
  const allowed = Math.max(optimality, tolerances.feasibility) * Math.max(unit, Math.abs(objective));
  return Number.isFinite(objective) && gap <= allowed + ROUNDING * objectiveTerms;
}

/** The weighted rows demand more than any point within the variables' bounds can give. */
function provesInfeasible(problem: Problem, farkas: Float64Array): boolean {
  const { lower, upper, rowLower, rowUpper } = problem;
  const { columns, start, index, value } = problem.matrix;
  let gap = 0;
  let gapTerms = 0;
  for (let i = 0; i < farkas.length; i++) {
    if (farkas[i] === 0) continue;
    const demand = farkas[i] * (farkas[i] > 0 ? rowLower[i] : rowUpper[i]);
    gap += demand;
    gapTerms += Math.abs(demand);
  }
  for (let j = 0; j < columns; j++) {
    let weight = 0;
    let terms = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * farkas[index[k]];
      weight += term;
      terms += Math.abs(term);
    }
    const bound = weight > 0 ? upper[j] : lower[j];
    if (Number.isFinite(bound)) {
      gap -= weight * bound;
      gapTerms += Math.abs(weight * bound);
    } else if (!(Math.abs(weight) <= CANCELLATION * terms)) return false;
  }
  return gap > 100 * ROUNDING * gapTerms;
}

function isImprovingRay(problem: Problem, ray: Float64Array): boolean {
  const { cost, lower, upper, rowLower, rowUpper } = problem;
  let slope = 0;
  let slopeTerms = 0;
  for (let j = 0; j < ray.length; j++) {
    if (ray[j] !== 0 && Number.isFinite(ray[j] > 0 ? upper[j] : lower[j])) return false;
    slope += cost[j] * ray[j];
    slopeTerms += Math.abs(cost[j] * ray[j]);
  }
  const [rates, terms] = multiply(problem.matrix, ray);
  for (let i = 0; i < rates.length; i++) {
    const blocked = Number.isFinite(rates[i] > 0 ? rowUpper[i] : rowLower[i]);
    if (blocked && !(Math.abs(rates[i]) <= CANCELLATION * terms[i])) return false;
  }
  return slope < -CANCELLATION * slopeTerms;
}

/** Clears ever more of the vector's smallest entries until it is a proof. */
function cleanUntil(vector: Float64Array, isProof: () => boolean): boolean {
  const largest = largestSize(vector);
  return NOISE_SHARES.some((share: number): boolean => {
    let changed = share === 0;
    for (let k = 0; k < vector.length; k++) {
      if (vector[k] === 0 || Math.abs(vector[k]) > share * largest) continue;
      vector[k] = 0;
      changed = true;
    }
    return changed && isProof();
  });
}

/** Clears the multipliers that press against a bound which their row does not have. */
function clearUnsupported({ rowLower, rowUpper }: Problem, multipliers: Float64Array): void {
  for (let i = 0; i < multipliers.length; i++) {
    if (!Number.isFinite(multipliers[i] > 0 ? rowLower[i] : rowUpper[i])) multipliers[i] = 0;
  }
}

/** Clears the noise from computed multipliers, and says whether they then prove infeasibility. */
export function cleanFarkas(problem: Problem, farkas: Float64Array): boolean {
  clearUnsupported(problem, farkas);
  return cleanUntil(farkas, (): boolean => provesInfeasible(problem, farkas));
}

/** Clears the noise from a computed direction, and says whether it is then an improving ray. */
export function cleanRay(problem: Problem, ray: Float64Array): boolean {
  for (let j = 0; j < ray.length; j++) {
    if (Number.isFinite(ray[j] > 0 ? problem.upper[j] : problem.lower[j])) ray[j] = 0;
  }
  return cleanUntil(ray, (): boolean => isImprovingRay(problem, ray));
}

/** Whether the solution's proof holds for the problem. Of a stopped solve, only its point is checked. */
export function checkSolution(problem: Problem, solution: Solution, tolerances: Tolerances): boolean {
  const { status, values, duals, farkas, crossed, ray } = solution;
  if (status === "optimal") {
    return values !== undefined && duals !== undefined && provesOptimal(problem, values, duals, tolerances);
  }
  if (status === "infeasible") {
    if (crossed === undefined) return farkas !== undefined && provesInfeasible(problem, farkas);
    const row = crossed - problem.matrix.columns;
    return row < 0
      ? boundsCross(problem.lower[crossed], problem.upper[crossed])
      : boundsCross(problem.rowLower[row], problem.rowUpper[row]);
  }
  if (
    status === "unbounded" &&
    (values === undefined || ray === undefined || !isImprovingRay(problem, ray))
  ) {
    return false;
  }
  return values === undefined || isFeasible(problem, values, tolerances);
}

/** Whether no number lies between the bounds. */
export function boundsCross(lower: number, upper: number): boolean {
  return lower > upper || lower === Infinity || upper === -Infinity;
}
