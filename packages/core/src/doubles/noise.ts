// A linear solve leaves noise where the true entry is zero, and a sum made of noise alone does not cancel. The check
// of a proof forgives no such sum, since it cannot be told from a small real gain. So the noise is cleared first.
// That needs no justification: any vector that passes the check is a proof, however it was found.
import type { Problem } from "@pivotkit/model";
import { HUGE } from "@pivotkit/numerics";
import { largestSize } from "../products.js";
import { CANCELLATION, isImprovingRay, pressedBound, provesInfeasible } from "./proof.js";

/** Entries below each of these shares of the largest are in turn tried as noise. */
const NOISE_SHARES = [0, 1e-14, 1e-12, 1e-10, 1e-8];

/** A value or a dual is cleared only if it is below this share of the largest. */
export const NOISE_SHARE = 1e-11;

/** Clearing noise in one sum can lay it bare in the next, but seldom more often than this. */
export const MOST_CLEARING_PASSES = 12;

/** A basic value this close to a bound, relative to the bound's size, is at it. */
const AT_BOUND = 1e-14;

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
function clearUnsupported({ rowLower, rowUpper }: Problem, duals: Float64Array): void {
  for (let i = 0; i < duals.length; i++) {
    duals[i] = Number.isFinite(duals[i] > 0 ? rowLower[i] : rowUpper[i]) ? duals[i] + 0 : 0;
  }
}

/** Clears the duals up to `noise` in a column with no cost, if they press it towards a missing or huge bound. */
function clearInColumn(problem: Problem, duals: Float64Array, column: number, noise: number): boolean {
  const { start, index, value } = problem.matrix;
  let price = 0;
  let size = 0;
  for (let k = start[column]; k < start[column + 1]; k++) {
    const term = value[k] * duals[index[k]];
    price -= term;
    size += Math.abs(term);
  }
  if (Math.abs(price) <= CANCELLATION * size) return false;
  if (Math.abs(pressedBound(problem, column, price)) < HUGE) return false;
  let changed = false;
  for (let k = start[column]; k < start[column + 1]; k++) {
    if (duals[index[k]] === 0 || Math.abs(duals[index[k]]) > noise) continue;
    duals[index[k]] = 0;
    changed = true;
  }
  return changed;
}

/** Clears computed duals that have the wrong sign, and tiny ones that give a column a price of the wrong sign. */
export function cleanDuals(problem: Problem, duals: Float64Array): void {
  const { cost } = problem;
  const noise = NOISE_SHARE * largestSize(duals);
  clearUnsupported(problem, duals);
  let changed = duals.some((dual: number): boolean => dual !== 0 && Math.abs(dual) <= noise);
  for (let pass = 0; changed && pass < MOST_CLEARING_PASSES; pass++) {
    changed = false;
    for (let j = 0; j < cost.length; j++) {
      if (cost[j] === 0 && clearInColumn(problem, duals, j, noise)) changed = true;
    }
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

/** Makes a variable at a bound show that bound, and cleans the duals. The check then judges these very numbers. */
export function tidy(problem: Problem, values: Float64Array, duals: Float64Array): void {
  const { lower, upper } = problem;
  for (let j = 0; j < values.length; j++) {
    const x = values[j];
    const near = AT_BOUND * Math.max(1, Math.abs(x));
    if (Math.abs(x - lower[j]) <= near) values[j] = lower[j] + 0;
    else if (Math.abs(x - upper[j]) <= near) values[j] = upper[j] + 0;
    else values[j] = x + 0;
  }
  cleanDuals(problem, duals);
}
