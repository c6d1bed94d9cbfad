// The dual of a problem has a row for each column, and a column for each bound of a row. Where that makes far fewer
// rows, its bases are far smaller. A singleton column with one bound gives a singleton row, which presolve removes.
//
// Each column is measured from its *anchor*: its lower bound, or else its upper bound, or else zero. Its row in the
// dual says which sign its reduced cost may have there. A column with two bounds also gives a column that lifts that
// condition, at the price of its range.
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, cleanDuals, cleanFarkas, type Solution } from "@pivotkit/core";
import { type Problem, transpose } from "@pivotkit/model";
import { activitiesOf } from "@pivotkit/numerics";

/** The dual is solved where the problem has this many times its rows, and enough to repay building it. */
const LEAST_HEIGHT = 4;
const LEAST_ROWS = 200;

/** A larger bound would swamp the dual's costs. */
const LARGEST_BOUND = 1e9;

/** A column of the dual: the multiplier of one bound of a row, or of a column's upper bound. */
interface Multiplier {
  /** The problem's variable: a column, or a row's logical. */
  readonly variable: number;
  /** The bound that the variable is at if the multiplier is basic. */
  readonly status: number;
}

/** A problem's dual, as a minimisation. */
export interface Dual {
  readonly problem: Problem;
  /** The original's objective is this less the dual's. */
  readonly constant: number;
  /** The answer to the original, still to be checked. Undefined if the dual has no point, which leaves the verdict open. */
  restore(solution: Solution): Solution | undefined;
}

export function isTall({ matrix, lower, upper }: Problem): boolean {
  const { rows, columns, start } = matrix;
  if (rows < LEAST_ROWS) return false;
  const isLarge = (bound: number): boolean => Number.isFinite(bound) && Math.abs(bound) > LARGEST_BOUND;
  let dualRows = 0;
  for (let j = 0; j < columns; j++) {
    if (isLarge(lower[j]) || isLarge(upper[j])) return false;
    if (start[j + 1] - start[j] > 1 || upper[j] - lower[j] < Infinity) dualRows++;
  }
  return rows >= LEAST_HEIGHT * dualRows;
}

function anchorStatus({ lower, upper }: Problem, column: number): number {
  if (lower[column] > -Infinity) return AT_LOWER;
  return upper[column] < Infinity ? AT_UPPER : AT_ZERO;
}

function listMultipliers({ matrix, lower, upper, rowLower, rowUpper }: Problem): Multiplier[] {
  const multipliers: Multiplier[] = [];
  for (let i = 0; i < matrix.rows; i++) {
    const variable = matrix.columns + i;
    if (rowLower[i] > -Infinity) multipliers.push({ variable, status: AT_LOWER });
    // An equation has one multiplier, of either sign.
    if (rowUpper[i] < Infinity && rowUpper[i] !== rowLower[i])
      multipliers.push({ variable, status: AT_UPPER });
  }
  for (let j = 0; j < matrix.columns; j++)
    if (upper[j] - lower[j] < Infinity) multipliers.push({ variable: j, status: AT_UPPER });
  return multipliers;
}

function buildDual(problem: Problem, multipliers: readonly Multiplier[], anchors: Float64Array): Problem {
  const { columns } = problem.matrix;
  const byRow = transpose(problem.matrix);
  const levels = activitiesOf(problem.matrix, anchors).value;
  const count = multipliers.length;
  const start = new Int32Array(count + 1);
  for (const [k, { variable }] of multipliers.entries()) {
    const row = variable - columns;
    start[k + 1] = start[k] + (row < 0 ? 1 : byRow.start[row + 1] - byRow.start[row]);
  }
  const index = new Int32Array(start[count]);
  const value = new Float64Array(start[count]);
  const cost = new Float64Array(count);
  const lower = new Float64Array(count);
  const upper = new Float64Array(count);
  for (const [k, { variable, status }] of multipliers.entries()) {
    const row = variable - columns;
    if (row < 0) {
      index[start[k]] = variable;
      value[start[k]] = 1;
    } else {
      index.set(byRow.index.subarray(byRow.start[row], byRow.start[row + 1]), start[k]);
      value.set(byRow.value.subarray(byRow.start[row], byRow.start[row + 1]), start[k]);
    }
    const bound =
      row < 0 ? problem.upper[variable] : (status === AT_LOWER ? problem.rowLower : problem.rowUpper)[row];
    const isEquation = row >= 0 && problem.rowLower[row] === problem.rowUpper[row];
    cost[k] = levels[variable] - bound;
    lower[k] = status === AT_UPPER || isEquation ? -Infinity : 0;
    upper[k] = status === AT_UPPER ? 0 : Infinity;
  }
  const rowLower = problem.cost.map((limit: number, j: number): number =>
    anchorStatus(problem, j) === AT_LOWER ? -Infinity : limit,
  );
  const rowUpper = problem.cost.map((limit: number, j: number): number =>
    anchorStatus(problem, j) === AT_UPPER ? Infinity : limit,
  );
  return {
    matrix: { rows: columns, columns: count, start, index, value },
    cost,
    lower,
    upper,
    rowLower,
    rowUpper,
  };
}

/** A variable is nonbasic just where one of its partners in the dual is basic. */
function complementaryBasis(
  problem: Problem,
  multipliers: readonly Multiplier[],
  dualBasis: Uint8Array,
): Uint8Array {
  const { rows, columns } = problem.matrix;
  const basis = new Uint8Array(columns + rows).fill(BASIC);
  for (let j = 0; j < columns; j++)
    if (dualBasis[multipliers.length + j] === BASIC) basis[j] = anchorStatus(problem, j);
  for (const [k, { variable, status }] of multipliers.entries())
    if (dualBasis[k] === BASIC) basis[variable] = status;
  return basis;
}

export function dualOf(original: Problem): Dual {
  const { matrix, cost, lower, upper, rowLower, rowUpper } = original;
  const anchors = lower.map((bound: number, j: number): number => {
    if (bound > -Infinity) return bound;
    return upper[j] < Infinity ? upper[j] : 0;
  });
  const multipliers = listMultipliers(original);

  function byRow(values: Float64Array): Float64Array {
    const sums = new Float64Array(matrix.rows);
    for (const [k, { variable }] of multipliers.entries())
      if (variable >= matrix.columns) sums[variable - matrix.columns] += values[k];
    return sums;
  }

  function restore(solution: Solution): Solution | undefined {
    const { status, iterations, counts, values, duals: prices, ray } = solution;
    if (status === "infeasible" || status === "numerical-failure") return undefined;
    const basis = complementaryBasis(original, multipliers, solution.basis);
    if (ray) {
      const farkas = byRow(ray);
      cleanFarkas(original, farkas);
      return { status: "infeasible", iterations, counts, basis, farkas };
    }
    if (!values || !prices) return { status, iterations, counts, basis };
    const duals = byRow(values);
    cleanDuals(original, duals);
    for (let i = 0; i < matrix.rows; i++)
      if (rowLower[i] === rowUpper[i] && duals[i] < 0 && basis[matrix.columns + i] !== BASIC)
        basis[matrix.columns + i] = AT_UPPER;
    const point = anchors.map((anchor: number, j: number): number => {
      if (basis[j] === BASIC) return anchor - prices[j];
      return basis[j] === AT_UPPER ? upper[j] : anchor;
    });
    return { status, iterations, counts, basis, values: point, duals };
  }

  const constant = anchors.reduce(
    (sum: number, anchor: number, j: number): number => sum + cost[j] * anchor,
    0,
  );
  return { problem: buildDual(original, multipliers, anchors), constant, restore };
}
