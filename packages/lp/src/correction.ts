// The problem as it looks from a nearly optimal point through a magnifying glass: its variables are the moves from
// that point, and its costs are the point's reduced costs, both magnified until the errors show. It has the same
// bases as the problem, but the solver's tolerances hide far less in it (Gleixner, Steffy and Wolter, "Iterative
// refinement for linear programming", 2016). Rows have prices too, so each logical becomes a column.
import { AT_LOWER, AT_UPPER, BASIC, pressedBound, ROUNDING, violationOf } from "@pivotkit/core";
import type { Problem, SparseMatrix } from "@pivotkit/model";
import { activitiesOf, reducedCostsOf, type Sums } from "@pivotkit/numerics";

/** Errors below this share of their terms are no reason to pivot. */
const NEGLIGIBLE = ROUNDING / 16;

/** Magnified costs are cut down to this, so that their rounding does not hide the errors. */
const LARGEST_COST = 1e6;

/**
 * Errors are magnified to this size, and by at most this much more in one round. Both keep the round-off in a model's
 * data below the solver's tolerances: at a degenerate vertex it would cost many pivots, for nothing.
 */
const MAGNIFIED_ERROR = 2 ** -10;
const MOST_GROWTH = 2 ** 14;

/** A basis with values and duals that nearly belong to it. */
export interface Iterate {
  readonly basis: Uint8Array;
  readonly values: Float64Array;
  readonly duals: Float64Array;
}

/** By how much moves and prices are magnified. */
export interface Magnification {
  readonly primal: number;
  readonly dual: number;
}

export interface Correction extends Magnification {
  readonly problem: Problem;
  readonly basis: Uint8Array;
}

/** The matrix [A −I]. */
export function withLogicals({ rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
  const entries = start[columns];
  const wide = {
    rows,
    columns: columns + rows,
    start: new Int32Array(columns + rows + 1),
    index: new Int32Array(entries + rows),
    value: new Float64Array(entries + rows).fill(-1),
  };
  wide.start.set(start.subarray(0, columns + 1));
  wide.index.set(index.subarray(0, entries));
  wide.value.set(value.subarray(0, entries));
  for (let i = 0; i < rows; i++) {
    wide.index[entries + i] = i;
    wide.start[columns + i + 1] = entries + i + 1;
  }
  return wide;
}

/** A power of two that magnifies the error. What is right already keeps its scale, or it would be undone. */
function scaleFor(error: number, previous: number): number {
  if (error === 0) return previous;
  const wanted = MAGNIFIED_ERROR * 2 ** -Math.ceil(Math.log2(error));
  return Math.max(1, Math.min(wanted, MOST_GROWTH * previous));
}

/** Each variable's distances to its bounds, and the largest distance that the basis says should not be there. */
function distancesFrom(
  problem: Problem,
  basis: Uint8Array,
  point: Sums,
): [Float64Array, Float64Array, number] {
  const lower = new Float64Array(basis.length);
  const upper = new Float64Array(basis.length);
  let error = 0;
  for (let j = 0; j < basis.length; j++) {
    const x = point.value[j];
    const negligible = NEGLIGIBLE * Math.max(point.size[j], Math.abs(x));
    lower[j] = pressedBound(problem, j, 1) - x;
    upper[j] = pressedBound(problem, j, -1) - x;
    let distance = violationOf(problem, j, x);
    if (basis[j] === AT_LOWER) distance = Math.abs(lower[j]);
    if (basis[j] === AT_UPPER) distance = Math.abs(upper[j]);
    if (distance > negligible) error = Math.max(error, distance);
    else if (basis[j] === BASIC) {
      lower[j] = Math.min(lower[j], 0);
      upper[j] = Math.max(upper[j], 0);
    }
  }
  return [lower, upper, error];
}

/** Each variable's price, and the largest that has a sign which the basis forbids. */
function pricesAt(problem: Problem, { basis, duals }: Iterate): [Float64Array, number] {
  const { value: prices, size } = reducedCostsOf(problem.matrix, problem.cost, duals);
  let error = 0;
  for (let j = 0; j < basis.length; j++) {
    const isFixed = pressedBound(problem, j, 1) === pressedBound(problem, j, -1);
    const isHeld = basis[j] === (prices[j] > 0 ? AT_LOWER : AT_UPPER) || (isFixed && basis[j] !== BASIC);
    if (isHeld) continue;
    if (Math.abs(prices[j]) > NEGLIGIBLE * size[j]) error = Math.max(error, Math.abs(prices[j]));
    else if (basis[j] !== BASIC) prices[j] = 0;
  }
  return [prices, error];
}

/** The correction problem at an iterate. `matrix` is the problem's, with its logicals. */
export function correctionAt(
  problem: Problem,
  matrix: SparseMatrix,
  iterate: Iterate,
  previous: Magnification,
): Correction {
  const point = activitiesOf(problem.matrix, iterate.values);
  const [lower, upper, primalError] = distancesFrom(problem, iterate.basis, point);
  const [cost, dualError] = pricesAt(problem, iterate);
  const primal = scaleFor(primalError, previous.primal);
  const dual = scaleFor(dualError, previous.dual);
  const largestCost = Math.max(LARGEST_COST, dualError);
  for (let j = 0; j < cost.length; j++) {
    lower[j] *= primal;
    upper[j] *= primal;
    cost[j] = Math.max(-largestCost, Math.min(largestCost, cost[j] * dual));
  }
  const zeros = new Float64Array(matrix.rows);
  const basis = new Uint8Array(matrix.columns + matrix.rows).fill(AT_LOWER);
  basis.set(iterate.basis);
  return { problem: { matrix, cost, lower, upper, rowLower: zeros, rowUpper: zeros }, basis, primal, dual };
}

/** The problem's basis for one of the correction problem. A row's logical there is a twin of its slack column. */
export function basisAfter({ rows, columns }: SparseMatrix, corrected: Uint8Array): Uint8Array {
  const basis = corrected.slice(0, columns + rows);
  for (let i = 0; i < rows; i++) if (corrected[columns + rows + i] === BASIC) basis[columns + i] = BASIC;
  return basis;
}

/** The iterate after a correction. What the basis fixes is set exactly, and the rest moves by the correction. */
export function corrected(problem: Problem, iterate: Iterate, scales: Magnification, step: Iterate): Iterate {
  const { matrix, lower, upper } = problem;
  const basis = basisAfter(matrix, step.basis);
  const values = iterate.values.map((x: number, j: number): number => {
    if (basis[j] === AT_LOWER) return lower[j];
    return basis[j] === AT_UPPER ? upper[j] : x + step.values[j] / scales.primal;
  });
  const duals = iterate.duals.map((y: number, i: number): number =>
    basis[matrix.columns + i] === BASIC ? 0 : y + step.duals[i] / scales.dual,
  );
  return { basis, values, duals };
}
