// The loops that carry the values, the reduced costs and the candidates from one basis to the next.
import type { SparseVector } from "@pivotkit/linalg";
import type { CandidateSet } from "../simplex/candidates.js";
import type { Point } from "./point.js";

export function updateGain(point: Point, gains: CandidateSet, variable: number, tolerance: number): void {
  const gain = point.gain(variable);
  if (gain > tolerance) gains.add(variable, gain);
  else gains.remove(variable);
}

function updateViolation(point: Point, violations: CandidateSet, position: number, tolerance: number): void {
  const value = point.basicValue[position];
  const below = point.basicLower[position] - value;
  const above = value - point.basicUpper[position];
  if (below > tolerance) violations.add(position, below);
  else if (above > tolerance) violations.add(position, above);
  else violations.remove(position);
}

/** Lists the violations anew. With no branch to mispredict, this beats updating them after a dense column. */
export function listViolations(point: Point, violations: CandidateSet, tolerance: number): void {
  const { basicValue, basicLower, basicUpper } = point;
  const { index, value, slot } = violations;
  let count = 0;
  for (let p = 0; p < basicValue.length; p++) {
    index[count] = p;
    count += +(basicLower[p] - basicValue[p] > tolerance) | +(basicValue[p] - basicUpper[p] > tolerance);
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
export function updateViolations(
  point: Point,
  violations: CandidateSet,
  { count, index }: SparseVector,
  tolerance: number,
): void {
  for (let k = 0; k < count; k++) updateViolation(point, violations, index[k], tolerance);
}

/** Moves the basic values as a variable with this column rises by `step`. */
export function updateBasicValues(
  { basicValue }: Point,
  { count, index, value }: SparseVector,
  step: number,
): void {
  for (let k = 0; k < count; k++) {
    const p = index[k];
    basicValue[p] -= step * value[p];
  }
}

export function updateReducedCosts(
  { reducedCosts }: Point,
  { count, index, value }: SparseVector,
  step: number,
): void {
  if (step === 0) return;
  for (let k = 0; k < count; k++) {
    const j = index[k];
    reducedCosts[j] -= step * value[j];
  }
}
