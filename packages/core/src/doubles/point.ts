// The basic solution in doubles, primal and dual.
import { indexVector } from "@pivotkit/linalg";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import type { RandomStream } from "../random.js";
import { EITHER_WAY, settleStatus } from "../state/heading.js";
import type { With } from "../state/parts.js";
import { currentValue } from "../state/read.js";
import { COST_PERTURBATION } from "../tolerances.js";

export function place(
  { heading, shifted, point }: With<number, "heading" | "shifted" | "point">,
  variable: number,
): void {
  const lower = shifted.lower[variable];
  const upper = shifted.upper[variable];
  const position = heading.position[variable];
  const status = settleStatus(heading, variable, lower > -Infinity, upper < Infinity, lower === upper);
  point.nonbasicValue[variable] = status === AT_LOWER ? lower : status === AT_UPPER ? upper : 0;
  if (position >= 0) {
    shifted.basicLower[position] = lower;
    shifted.basicUpper[position] = upper;
  }
}

type ForValues = With<number, "form" | "heading" | "point" | "inverse">;
type ForDuals = ForValues & With<number, "shifted">;

/** One step of iterative refinement: corrects the basic values by the residual of the equations. */
function refineValues({ form, heading, point, inverse }: ForValues): void {
  const { position } = heading;
  const { nonbasicValue, basicValue } = point;
  const { columns, start, index, value } = form.matrix;
  const work = inverse.scratch();
  const residual = work.value;
  for (let j = 0; j < columns; j++) {
    const x = position[j] >= 0 ? basicValue[position[j]] : nonbasicValue[j];
    if (x === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) residual[index[k]] -= x * value[k];
  }
  indexVector(work);
  inverse.factorization.solve(work, "other");
  for (let p = 0; p < basicValue.length; p++) basicValue[p] += residual[p];
}

export function computeValues(parts: ForValues): void {
  parts.point.basicValue.fill(0);
  refineValues(parts);
}

/** The same for the duals, by the reduced costs that they give basic variables. */
function refineReducedCosts({ form, heading, shifted, point, inverse }: ForDuals): void {
  const { variables, position } = heading;
  const { cost } = shifted;
  const { reducedCosts } = point;
  const { columns, firstLogical, start, index, value } = form.matrix;
  const work = inverse.scratch();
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
  inverse.factorization.solveTransposed(work, "other");
  for (let j = 0; j < columns; j++) {
    let reducedCost = 0;
    if (position[j] < 0) {
      reducedCost = reducedCosts[j];
      for (let k = start[j], end = start[j + 1]; k < end; k++) reducedCost -= value[k] * duals[index[k]];
    }
    reducedCosts[j] = reducedCost;
  }
}

export function computeReducedCosts(parts: ForDuals): void {
  parts.point.reducedCosts.set(parts.shifted.cost);
  refineReducedCosts(parts);
}

export function refine(parts: ForDuals): void {
  refineValues(parts);
  refineReducedCosts(parts);
}

export function objective({ heading, point }: With<number, "heading" | "point">, cost: Float64Array): number {
  const { variables } = heading;
  const { nonbasicValue, basicValue } = point;
  let sum = 0;
  for (let j = 0; j < nonbasicValue.length; j++) sum += cost[j] * nonbasicValue[j];
  for (let p = 0; p < variables.length; p++) sum += cost[variables[p]] * basicValue[p];
  return sum;
}

/** The duals give a bound on the true objective, whatever shifts they were computed with. */
export function exceeds(
  parts: With<number, "form" | "heading" | "shifted" | "point" | "tolerances">,
  cutoff: number,
): boolean {
  const { form, shifted, point, tolerances } = parts;
  if (point.objective <= cutoff) return false;
  const { cost } = shifted;
  const { reducedCosts } = point;
  let sum = 0;
  for (let j = 0; j < cost.length; j++) {
    const reducedCost = reducedCosts[j] + (form.cost[j] - cost[j]);
    if (reducedCost === 0) continue;
    const bound = reducedCost > 0 ? form.lower[j] : form.upper[j];
    if (Number.isFinite(bound)) sum += reducedCost * bound;
    else if (Math.abs(reducedCost) > tolerances.optimality) return false;
    else sum += reducedCost * currentValue(parts, j);
  }
  return sum > cutoff;
}

export function perturbCosts(
  parts: With<number, "heading" | "shifted" | "point">,
  random: RandomStream,
): void {
  const { direction } = parts.heading;
  const { cost } = parts.shifted;
  const { reducedCosts } = parts.point;
  for (let j = 0; j < cost.length; j++) {
    if (direction[j] === 0 || direction[j] === EITHER_WAY) continue;
    const shift = direction[j] * COST_PERTURBATION * (1 + Math.abs(cost[j])) * (1 + random.next());
    cost[j] += shift;
    reducedCosts[j] += shift;
  }
  parts.shifted.costsShifted = true;
  parts.point.objective = objective(parts, cost);
}
