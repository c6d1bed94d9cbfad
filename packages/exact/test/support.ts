import { createSolver } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import { composite } from "@pivotkit/phase1";
import { createScaledSolver } from "@pivotkit/presolve";
import { steepestEdge } from "@pivotkit/rules";
import FractionJs from "fraction.js";
import { fractionArithmetic } from "../src/index.js";

const fast = {
  backend: sparseBackend,
  rule: steepestEdge,
  phase1: composite,
  method: "dual",
  antiCycling: "perturbation",
  ratioTest: "stable",
} as const;

export const open = (problem) => createScaledSolver(problem, fast);
export const openPrimal = (problem) => createSolver(problem, { ...fast, method: "primal" });

/** A problem in doubles as one in fractions, with `change` applied to each finite number. */
export function toFractions(problem, change = (value, _field) => value) {
  const convert = (values, field) =>
    Array.from(values, fractionArithmetic.fromNumber).map((v) => (v.d === 0n ? v : change(v, field)));
  const { matrix, ...vectors } = problem;
  return {
    matrix: { ...matrix, value: convert(matrix.value, "matrix") },
    ...Object.fromEntries(Object.entries(vectors).map(([field, values]) => [field, convert(values, field)])),
  };
}

const zero = new FractionJs(0n);
const signOf = (value) => (value.n === 0n ? 0 : Number(value.s));
const dot = (a, b) => a.reduce((sum, entry, j) => (entry.n === 0n ? sum : sum.add(entry.mul(b[j]))), zero);
const same = (a, b) => a.s === b.s && a.n === b.n && a.d === b.d;
const allSame = (a, b) => a.length === b.length && a.every((entry, j) => same(entry, b[j]));

function product({ rows, columns, start, index, value }, vector, transposed) {
  const sums = new Array(transposed ? columns : rows).fill(zero);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const [to, from] = transposed ? [j, index[k]] : [index[k], j];
      if (vector[from].n !== 0n) sums[to] = sums[to].add(value[k].mul(vector[from]));
    }
  }
  return sums;
}

/** Why a verdict's proof fails, or undefined. It uses fraction.js's own arithmetic, and no tolerance. */
export function exactFault(problem, solution) {
  const { matrix, cost } = problem;
  const { status, values, duals, farkas, crossed, ray } = solution;
  const lower = [...problem.lower, ...problem.rowLower];
  const upper = [...problem.upper, ...problem.rowUpper];
  /** The least value of weights·x within the bounds, or undefined if there is none. */
  const least = (weights) => {
    const bounds = weights.map((weight, j) => [upper[j], zero, lower[j]][signOf(weight) + 1]);
    return bounds.some((bound) => bound.d === 0n) ? undefined : dot(weights, bounds);
  };
  if (status === "infeasible") {
    if (crossed !== undefined) return lower[crossed].gt(upper[crossed]) ? undefined : "bounds do not cross";
    const gap = least([...product(matrix, farkas, true).map((sum) => sum.neg()), ...farkas]);
    return gap?.gt(0n) ? undefined : "the multipliers prove nothing";
  }
  if (status !== "optimal" && status !== "unbounded") return `ended ${status}`;
  const activities = product(matrix, values, false);
  const breaks = (x, j) => (lower[j].d !== 0n && x.lt(lower[j])) || (upper[j].d !== 0n && x.gt(upper[j]));
  if ([...values, ...activities].some(breaks)) return "out of bounds";
  if (!values.every((value) => same(value, value.clone()))) return "not in lowest terms";
  if (!allSame(solution.activities, activities)) return "wrong activities";
  if (!same(solution.objective, dot(cost, values))) return "wrong objective";
  if (status === "unbounded") {
    const rates = [...ray, ...product(matrix, ray, false)];
    if (rates.some((rate, j) => rate.n !== 0n && (rate.s > 0n ? upper : lower)[j].d !== 0n)) return "blocked";
    return dot(cost, ray).lt(0n) ? undefined : "the ray does not improve";
  }
  const reducedCosts = product(matrix, duals, true).map((sum, j) => cost[j].sub(sum));
  if (!allSame(solution.reducedCosts, reducedCosts)) return "wrong reduced costs";
  return least([...reducedCosts, ...duals])?.equals(solution.objective) ? undefined : "a duality gap";
}
