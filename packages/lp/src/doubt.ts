// A proof that passes the check may still lean on the tolerances, and then the true answer can lie anywhere: a row
// that is broken by one part in 1e8 moves the optimum far if another row is nearly parallel to it. This file measures
// how much a proof leans. Its *error* is the least share by which the problem's entries must change to make the proof
// exact (the componentwise backward error of Oettli and Prager, 1964).
import {
  defaultTolerances,
  largestSize,
  MOST_CLEARING_PASSES,
  NOISE_SHARE,
  pressedBound,
  ROUNDING,
  type Solution,
  violationOf,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { activitiesOf, HUGE, reducedCostsOf, type Sums, UNIT_ROUNDOFF } from "@pivotkit/numerics";

/** An error up to this is what rounding the true answer to doubles, and a few operations more, would leave. */
const LAST_DIGITS = 64 * UNIT_ROUNDOFF;

/** However many rows there are, an error beyond this is put down to the tolerances, and not to rounding. */
const MOST_USUAL_ERROR = 1e-11;

/** The share of the objective that a settled answer may leave open. It is a hundredth of the default tolerance. */
const SETTLED_GAP = 1e-9;

/** A term below this share of its sum keeps too few digits there to show whether the sum really cancels. */
const DROWNED = 1e-9;

/**
 * "inexact": the proof needs more than rounding explains, so refinement may change the answer.
 * "fragile": it holds to rounding, but the problem is such that rounding alone may have changed the answer.
 */
export type Doubt = "none" | "fragile" | "inexact";

/** A solution that has passed the check, and how far it can be trusted. */
export interface Examined {
  readonly solution: Solution;
  readonly doubt: Doubt;
}

interface Finding {
  readonly error: number;
  readonly isFragile: boolean;
}

/** Clears the values up to `noise` in the rows that are broken by more than rounding. */
function clearInBrokenRows(problem: Problem, values: Float64Array, point: Sums, noise: number): boolean {
  const { columns, start, index } = problem.matrix;
  let changed = false;
  for (let j = 0; j < columns; j++) {
    if (values[j] === 0 || Math.abs(values[j]) > noise || violationOf(problem, j, 0) > 0) continue;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const row = columns + index[k];
      if (violationOf(problem, row, point.value[row]) <= ROUNDING * point.size[row]) continue;
      values[j] = 0;
      changed = true;
    }
  }
  return changed;
}

/** The values within their bounds and without noise, so that all of the point's error shows in the rows. */
function cleanPoint(problem: Problem, given: Float64Array): { values: Float64Array; point: Sums } {
  const { matrix, lower, upper } = problem;
  const values = given.slice();
  for (let j = 0; j < values.length; j++) values[j] = Math.min(Math.max(values[j], lower[j]), upper[j]) + 0;
  const noise = NOISE_SHARE * largestSize(values);
  let point = activitiesOf(matrix, values);
  for (let pass = 0; pass < MOST_CLEARING_PASSES && clearInBrokenRows(problem, values, point, noise); pass++)
    point = activitiesOf(matrix, values);
  return { values, point };
}

/** Whether some row has a term that is drowned by the others. */
function drownsInRow({ matrix }: Problem, { value: x, size }: Sums): boolean {
  const { columns, start, index, value } = matrix;
  const noise = NOISE_SHARE * Math.min(1, largestSize(x));
  for (let j = 0; j < columns; j++) {
    if (Math.abs(x[j]) <= noise) continue;
    for (let k = start[j]; k < start[j + 1]; k++)
      if (Math.abs(value[k] * x[j]) < DROWNED * size[columns + index[k]]) return true;
  }
  return false;
}

/** Whether some column's reduced cost is next to zero, and has a term that is drowned by the others. */
function drownsInColumn({ matrix }: Problem, cost: Float64Array | undefined, prices: Sums): boolean {
  const { columns, start, index, value } = matrix;
  const noise = DROWNED * (cost ? objectiveUnit(cost) : 0);
  for (let j = 0; j < columns; j++) {
    const least = DROWNED * prices.size[j];
    if (Math.abs(prices.value[j]) >= least) continue;
    if (cost && cost[j] !== 0 && Math.abs(cost[j]) < least) return true;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const term = Math.abs(value[k] * prices.value[columns + index[k]]);
      if (term > noise && term < least) return true;
    }
  }
  return false;
}

function examinePoint(problem: Problem, point: Sums): Finding {
  let error = 0;
  let isBroken = false;
  for (let row = problem.matrix.columns; row < point.value.length; row++) {
    const violation = violationOf(problem, row, point.value[row]);
    if (violation === 0) continue;
    error = Math.max(error, violation / point.size[row]);
    // Where huge terms cancel, their rounding can hide a violation that is large beside the row's own bound.
    isBroken ||= violation > defaultTolerances.feasibility * Math.max(1, Math.abs(point.value[row]));
  }
  return { error, isFragile: isBroken || drownsInRow(problem, point) };
}

/** What an objective near zero is measured against: 1, or the smallest cost if that is less. */
function objectiveUnit(cost: Float64Array): number {
  let unit = 1;
  for (let j = 0; j < cost.length; j++) if (cost[j] !== 0) unit = Math.min(unit, Math.abs(cost[j]));
  return unit;
}

function examineDuals(problem: Problem, point: Sums, duals: Float64Array): Finding {
  const { matrix, cost } = problem;
  const prices = reducedCostsOf(matrix, cost, duals);
  let error = 0;
  let gap = 0;
  let objective = 0;
  let objectiveTerms = 0;
  for (let j = 0; j < prices.value.length; j++) {
    const price = Math.abs(prices.value[j]);
    const x = point.value[j];
    if (j < cost.length) objective += cost[j] * x;
    objectiveTerms += prices.size[j] * Math.abs(x);
    if (price === 0) continue;
    const distance = Math.abs(x - pressedBound(problem, j, prices.value[j]));
    // A price that is only rounding, or that has no bound ahead, is put down to the entries. Any other leaves a gap.
    if (price > LAST_DIGITS * prices.size[j] && distance < HUGE) gap += price * distance;
    else error = Math.max(error, price / prices.size[j]);
  }
  const allowed = SETTLED_GAP * Math.max(Math.abs(objective), objectiveUnit(cost));
  const rounding = LAST_DIGITS * objectiveTerms;
  if (gap > allowed + rounding) error = Infinity;
  // An objective next to zero is held to its own size as well, since its terms may have cancelled.
  const isBlurred = rounding > allowed || gap + rounding > defaultTolerances.optimality * Math.abs(objective);
  return { error, isFragile: isBlurred || drownsInColumn(problem, cost, prices) };
}

function examineFarkas(problem: Problem, farkas: Float64Array): Finding {
  const prices = reducedCostsOf(problem.matrix, undefined, farkas);
  let error = 0;
  for (let j = 0; j < problem.matrix.columns; j++) {
    const price = prices.value[j];
    if (price !== 0 && !(Math.abs(pressedBound(problem, j, price)) < HUGE))
      error = Math.max(error, Math.abs(price) / prices.size[j]);
  }
  return { error, isFragile: drownsInColumn(problem, undefined, prices) };
}

function examineRay(problem: Problem, ray: Float64Array): Finding {
  const rates = activitiesOf(problem.matrix, ray);
  let error = 0;
  for (let row = problem.matrix.columns; row < rates.value.length; row++) {
    const rate = rates.value[row];
    if (rate !== 0 && Number.isFinite(pressedBound(problem, row, -rate)))
      error = Math.max(error, Math.abs(rate) / rates.size[row]);
  }
  return { error, isFragile: drownsInRow(problem, rates) };
}

function doubtOf({ matrix }: Problem, findings: readonly Finding[]): Doubt {
  // A linear solve loses more as the rows grow in number.
  const usual = Math.min(MOST_USUAL_ERROR, LAST_DIGITS * Math.max(1, matrix.rows / 2));
  const error = Math.max(...findings.map((finding: Finding): number => finding.error));
  if (!(error <= Math.max(usual, ROUNDING))) return "inexact";
  return error > usual || findings.some(({ isFragile }: Finding): boolean => isFragile) ? "fragile" : "none";
}

/** Examines a solution that has passed the check. It comes back with its point cleaned, if that is as feasible. */
export function examine(problem: Problem, solution: Solution): Examined {
  const { status, duals, farkas, ray } = solution;
  if (farkas) return { solution, doubt: doubtOf(problem, [examineFarkas(problem, farkas)]) };
  if (!solution.values || (status !== "optimal" && status !== "unbounded"))
    return { solution, doubt: "none" };
  const { values, point } = cleanPoint(problem, solution.values);
  const findings = [examinePoint(problem, point)];
  if (duals) findings.push(examineDuals(problem, point, duals));
  if (ray) findings.push(examineRay(problem, ray));
  const doubt = doubtOf(problem, findings);
  return {
    solution: doubt !== "inexact" && findings[0].error <= ROUNDING ? { ...solution, values } : solution,
    doubt,
  };
}
