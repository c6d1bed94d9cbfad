// The basic solution in doubles, primal and dual.
import { indexVector } from "@pivotkit/linalg";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { currentValue, EITHER_WAY, type Kernel, settle } from "../simplex/kernel.js";
import { COST_PERTURBATION } from "../simplex/tolerances.js";
import { emptyVector, WORK } from "../simplex/vectors.js";
import type { Breakpoints } from "./ratio.js";
import { type RowMatrix, refile } from "./row-matrix.js";

export interface DoubleKernel extends Kernel<number> {
  /** The basic variables' bounds by position, so that the loops over a column read memory in order. */
  basicLower: Float64Array;
  basicUpper: Float64Array;
  rowMatrix: RowMatrix;
  /** Those of the iteration's own ratio test, and of a rule's trials. */
  breakpoints: Breakpoints;
  trialBreakpoints?: Breakpoints;
}

export function place(kernel: DoubleKernel, variable: number): void {
  const lower = kernel.lower[variable];
  const upper = kernel.upper[variable];
  const position = kernel.position[variable];
  const status = settle(kernel, variable, lower > -Infinity, upper < Infinity, lower === upper);
  kernel.resting[variable] = status === AT_LOWER ? lower : status === AT_UPPER ? upper : 0;
  if (position >= 0) {
    kernel.basicLower[position] = lower;
    kernel.basicUpper[position] = upper;
  }
  if (kernel.rowMatrix.filedBasic[variable] !== +(position >= 0)) refile(kernel, variable);
}

/** One step of iterative refinement: corrects the basic values by the residual of the equations. */
function refineValues(kernel: DoubleKernel): void {
  const { position, resting, basicValue } = kernel;
  const { columns, start, index, value } = kernel.matrix;
  const work = emptyVector(kernel, WORK);
  const residual = work.value;
  for (let j = 0; j < columns; j++) {
    const x = position[j] >= 0 ? basicValue[position[j]] : resting[j];
    if (x === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) residual[index[k]] -= x * value[k];
  }
  indexVector(work);
  kernel.factorization.solve(work, "other");
  for (let p = 0; p < basicValue.length; p++) basicValue[p] += residual[p];
}

export function computeValues(kernel: DoubleKernel): void {
  kernel.basicValue.fill(0);
  refineValues(kernel);
}

/** The same for the duals, by the reduced costs that they give basic variables. */
function refineReducedCosts(kernel: DoubleKernel): void {
  const { variables, position, cost, reducedCosts } = kernel;
  const { columns, firstLogical, start, index, value } = kernel.matrix;
  const work = emptyVector(kernel, WORK);
  const duals = work.value;
  for (let p = 0; p < variables.length; p++) {
    const j = variables[p];
    let reducedCost = cost[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const logical = firstLogical + index[k];
      reducedCost -= value[k] * (reducedCosts[logical] - cost[logical]);
    }
    duals[p] = reducedCost;
  }
  indexVector(work);
  kernel.factorization.solveTransposed(work, "other");
  for (let j = 0; j < columns; j++) {
    let reducedCost = 0;
    if (position[j] < 0) {
      reducedCost = reducedCosts[j];
      for (let k = start[j], end = start[j + 1]; k < end; k++) reducedCost -= value[k] * duals[index[k]];
    }
    reducedCosts[j] = reducedCost;
  }
}

export function computeReducedCosts(kernel: DoubleKernel): void {
  kernel.reducedCosts.set(kernel.cost);
  refineReducedCosts(kernel);
}

export function refine(kernel: DoubleKernel): void {
  refineValues(kernel);
  refineReducedCosts(kernel);
}

export function objective({ variables, resting, basicValue }: DoubleKernel, cost: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < resting.length; j++) sum += cost[j] * resting[j];
  for (let p = 0; p < variables.length; p++) sum += cost[variables[p]] * basicValue[p];
  return sum;
}

/** The duals give a bound on the true objective, whatever shifts they were computed with. */
export function exceeds(kernel: DoubleKernel, cutoff: number): boolean {
  if (kernel.shiftedObjective <= cutoff) return false;
  const { form, cost, reducedCosts } = kernel;
  let sum = 0;
  for (let j = 0; j < cost.length; j++) {
    const reducedCost = reducedCosts[j] + (form.cost[j] - cost[j]);
    if (reducedCost === 0) continue;
    const bound = reducedCost > 0 ? form.lower[j] : form.upper[j];
    if (Number.isFinite(bound)) sum += reducedCost * bound;
    else if (Math.abs(reducedCost) > kernel.optimality) return false;
    else sum += reducedCost * currentValue(kernel, j);
  }
  return sum > cutoff;
}

export function perturbCosts(kernel: DoubleKernel, random: () => number): void {
  const { cost, reducedCosts, direction } = kernel;
  for (let j = 0; j < cost.length; j++) {
    if (direction[j] === 0 || direction[j] === EITHER_WAY) continue;
    const shift = direction[j] * COST_PERTURBATION * (1 + Math.abs(cost[j])) * (1 + random());
    cost[j] += shift;
    reducedCosts[j] += shift;
  }
  kernel.costsShifted = true;
  kernel.shiftedObjective = objective(kernel, cost);
}
