// The loops that carry the values, the reduced costs and the candidates from one basis to the next.
import type { SparseVector } from "@pivotkit/linalg";
import { rate } from "../simplex/candidates.js";
import { flip, gainOf } from "../simplex/pivot.js";
import { CANCELLED } from "../simplex/tolerances.js";
import { emptyVector, PIVOT_COLUMN, PIVOT_ROW, WORK } from "../simplex/vectors.js";
import type { DoubleKernel } from "./point.js";

/** Once a pivot changes this share of the basic values, listing the violations anew is cheaper. */
const DENSE_COLUMN = 0.4;

export function subtractMultiple(
  target: Float64Array,
  factor: number,
  { count, index, value }: SparseVector,
): void {
  if (factor === 0) return;
  for (let k = 0; k < count; k++) {
    const i = index[k];
    target[i] -= factor * value[i];
  }
}

export function rateGain(
  { gains, direction, reducedCosts, optimality }: DoubleKernel,
  variable: number,
): void {
  rate(gains, variable, gainOf(direction[variable], reducedCosts[variable]), optimality);
}

export function listGains(kernel: DoubleKernel): void {
  for (let j = 0; j < kernel.cost.length; j++) rateGain(kernel, j);
}

/** With no branch to mispredict, this beats updating the violations after a dense column. */
export function listViolations({
  violations,
  basicValue,
  basicLower,
  basicUpper,
  feasibility,
}: DoubleKernel): void {
  const { index, value, slot } = violations;
  let count = 0;
  for (let p = 0; p < basicValue.length; p++) {
    index[count] = p;
    count += +(basicLower[p] - basicValue[p] > feasibility) | +(basicValue[p] - basicUpper[p] > feasibility);
  }
  value.fill(0);
  for (let k = 0; k < count; k++) {
    const p = index[k];
    value[p] = Math.max(basicLower[p] - basicValue[p], basicValue[p] - basicUpper[p]);
    slot[p] = k;
  }
  violations.count = count;
}

/** Follows a change of the basic values in the column's positions. */
function updateViolations(
  { violations, basicValue, basicLower, basicUpper, feasibility }: DoubleKernel,
  { count, index }: SparseVector,
): void {
  for (let k = 0; k < count; k++) {
    const p = index[k];
    const below = basicLower[p] - basicValue[p];
    rate(violations, p, below > feasibility ? below : basicValue[p] - basicUpper[p], feasibility);
  }
}

/** Leaves in the work vector the column that the flips moved the values by. */
export function makePlannedFlips(kernel: DoubleKernel): void {
  const { flipCount, item } = kernel.breakpoints;
  const { start, index, value } = kernel.matrix;
  const work = emptyVector(kernel, WORK);
  if (flipCount === 0) return;
  for (let f = 0; f < flipCount; f++) {
    const j = item[f];
    const change = flip(kernel, j);
    kernel.shiftedObjective += change * kernel.reducedCosts[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      if (work.value[i] === 0) work.index[work.count++] = i;
      work.value[i] = work.value[i] + change * value[k] || CANCELLED;
    }
  }
  kernel.factorization.solve(work, "flips");
  subtractMultiple(kernel.basicValue, 1, work);
}

export function followPivot(kernel: DoubleKernel, primal: boolean, leaving: number): void {
  const { vectors } = kernel;
  if (primal) {
    const { count, index } = vectors[PIVOT_ROW];
    for (let k = 0; k < count; k++) rateGain(kernel, index[k]);
    rateGain(kernel, leaving);
  } else if (vectors[PIVOT_COLUMN].count + vectors[WORK].count > DENSE_COLUMN * kernel.matrix.rows)
    listViolations(kernel);
  else {
    updateViolations(kernel, vectors[PIVOT_COLUMN]);
    updateViolations(kernel, vectors[WORK]);
  }
}
