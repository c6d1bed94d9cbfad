// A triangular crash basis (after Bixby, 1992). An equation's logical is fixed, so it has to leave the basis
// sooner or later. Putting a column in its place at the start saves that pivot.
import { bytes, integers, type Problem } from "@pivotkit/model";
import { AT_LOWER, BASIC } from "../basis.js";

/** A column takes a row only with an entry at least this share of its largest. */
const PIVOT_SHARE = 0.5;

/** Columns longer than this count as equally long. */
const LONGEST = 15;

/** Lower is tried first: free columns, then those with one bound, and within each the sparsest. -1 is never. */
function rank({ matrix, cost, lower, upper }: Problem, j: number, withCosts: boolean): number {
  const bounds = +(lower[j] > -Infinity) + +(upper[j] < Infinity);
  if (lower[j] === upper[j] || (cost[j] !== 0 && !withCosts && bounds > 0)) return -1;
  return bounds * (LONGEST + 1) + Math.min(matrix.start[j + 1] - matrix.start[j], LONGEST);
}

function columnsByRank(problem: Problem, withCosts: boolean): Int32Array {
  const { columns } = problem.matrix;
  const next = integers(3 * (LONGEST + 1) + 2);
  for (let j = 0; j < columns; j++) next[rank(problem, j, withCosts) + 2]++;
  next[1] = 0;
  for (let r = 2; r < next.length; r++) next[r] += next[r - 1];
  const order = integers(next[next.length - 1]);
  for (let j = 0; j < columns; j++) {
    const r = rank(problem, j, withCosts);
    if (r >= 0) order[next[r + 1]++] = j;
  }
  return order;
}

/**
 * Undefined if no column fits. Without `withCosts`, only free columns and those of no cost are taken,
 * which leaves the reduced costs much as they were.
 */
export function crashBasis(problem: Problem, withCosts: boolean): Uint8Array | undefined {
  const { rowLower, rowUpper } = problem;
  const { rows, columns, start, index, value } = problem.matrix;
  // A row is closed once a chosen column has an entry in it, which keeps the basis triangular.
  const open = bytes(rows);
  let equations = 0;
  for (let i = 0; i < rows; i++) {
    open[i] = +(rowLower[i] === rowUpper[i]);
    equations += open[i];
  }
  if (equations === 0) return undefined;
  const basis = bytes(columns + rows).fill(AT_LOWER, 0, columns);
  let taken = 0;
  for (const j of columnsByRank(problem, withCosts)) {
    let largest = 0;
    let pivot = 0;
    let row = -1;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const size = Math.abs(value[k]);
      if (size > largest) largest = size;
      if (size > pivot && open[index[k]] === 1) {
        pivot = size;
        row = index[k];
      }
    }
    if (row < 0 || pivot < PIVOT_SHARE * largest) continue;
    for (let k = start[j]; k < start[j + 1]; k++) open[index[k]] = 0;
    basis[j] = BASIC;
    basis[columns + row] = AT_LOWER;
    taken++;
  }
  return taken > 0 ? basis : undefined;
}
