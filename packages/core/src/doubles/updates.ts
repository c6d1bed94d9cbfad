// The loops that carry the values, the reduced costs and the candidates from one basis to the next.
import type { SparseVector } from "@pivotkit/linalg";
import type { CandidateSet } from "../simplex/candidates.js";
import type { Point } from "./point.js";

export function updateGain(point: Point, gains: CandidateSet, variable: number, tolerance: number): void {
  const gain = point.gain(variable);
  if (gain > tolerance) gains.add(variable, gain);
  else gains.remove(variable);
}

export function updateViolation(
  point: Point,
  violations: CandidateSet,
  position: number,
  tolerance: number,
): void {
  const value = point.basicValue[position];
  const below = point.basicLower[position] - value;
  const above = value - point.basicUpper[position];
  if (below > tolerance) violations.add(position, below);
  else if (above > tolerance) violations.add(position, above);
  else violations.remove(position);
}

/** Moves the basic values as a variable with this column rises by `step`. */
export function updateBasicValues(
  point: Point,
  column: SparseVector,
  step: number,
  violations: CandidateSet | undefined,
  tolerance: number,
): void {
  const { basicValue } = point;
  const { count, index, value } = column;
  for (let k = 0; k < count; k++) {
    const p = index[k];
    basicValue[p] -= step * value[p];
    if (violations !== undefined) updateViolation(point, violations, p, tolerance);
  }
}

export function updateReducedCosts(
  point: Point,
  row: SparseVector,
  step: number,
  gains: CandidateSet | undefined,
  tolerance: number,
): void {
  if (step === 0) return;
  const { reducedCosts } = point;
  const { count, index, value } = row;
  for (let k = 0; k < count; k++) reducedCosts[index[k]] -= step * value[index[k]];
  if (gains !== undefined) for (let k = 0; k < count; k++) updateGain(point, gains, index[k], tolerance);
}
