// The loops that list the candidates of both methods, and keep them up to date.
import type { SparseVector } from "@pivotkit/linalg";
import { rate } from "../state/candidates.js";
import { gainOf } from "../state/heading.js";
import type { With } from "../state/parts.js";

/** Once a pivot changes this share of the basic values, listing the violations anew is cheaper. */
const DENSE_COLUMN = 0.4;

type ForGains = With<number, "candidates" | "heading" | "point" | "tolerances">;
type ForViolations = With<number, "candidates" | "shifted" | "point" | "tolerances">;

export function rateGain({ candidates, heading, point, tolerances }: ForGains, variable: number): void {
  const gain = gainOf(heading.direction[variable], point.reducedCosts[variable]);
  rate(candidates.gains, variable, gain, tolerances.optimality);
}

export function listGains({ candidates, heading, point, tolerances }: ForGains): void {
  const { gains } = candidates;
  const { direction } = heading;
  const { reducedCosts } = point;
  const { optimality } = tolerances;
  for (let j = 0; j < direction.length; j++)
    rate(gains, j, gainOf(direction[j], reducedCosts[j]), optimality);
}

export function updateGains(parts: ForGains, { count, index }: SparseVector, leaving: number): void {
  const { gains } = parts.candidates;
  const { direction } = parts.heading;
  const { reducedCosts } = parts.point;
  const { optimality } = parts.tolerances;
  for (let k = 0; k < count; k++) {
    const j = index[k];
    rate(gains, j, gainOf(direction[j], reducedCosts[j]), optimality);
  }
  rateGain(parts, leaving);
}

/** With no branch to mispredict, this beats updating the violations after a dense column. */
export function listViolations({ candidates, shifted, point, tolerances }: ForViolations): void {
  const { index, value, slot } = candidates.violations;
  const { basicLower, basicUpper } = shifted;
  const { basicValue } = point;
  const { feasibility } = tolerances;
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
  candidates.violations.count = count;
}

function rateViolations(
  { candidates, shifted, point, tolerances }: ForViolations,
  changed: SparseVector,
): void {
  const { violations } = candidates;
  const { basicLower, basicUpper } = shifted;
  const { basicValue } = point;
  const { feasibility } = tolerances;
  const { count, index } = changed;
  for (let k = 0; k < count; k++) {
    const p = index[k];
    const below = basicLower[p] - basicValue[p];
    rate(violations, p, below > feasibility ? below : basicValue[p] - basicUpper[p], feasibility);
  }
}

export function updateViolations(
  parts: ForViolations,
  column: SparseVector,
  flipped: SparseVector | undefined,
): void {
  const changes = column.count + (flipped?.count ?? 0);
  if (changes > DENSE_COLUMN * column.value.length) listViolations(parts);
  else {
    rateViolations(parts, column);
    if (flipped) rateViolations(parts, flipped);
  }
}
