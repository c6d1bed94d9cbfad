// Checks of a verdict's proof with no tolerance.
import type { Arithmetic, Numbers, Problem } from "@pivotkit/model";
import { multiply, subtractPrices, sumOfProducts } from "../products.js";
import type { Solution } from "../solution.js";

export function exactBoundsCross<N>(arithmetic: Arithmetic<N>, lower: N, upper: N): boolean {
  const order = arithmetic.compare(lower, upper);
  return order > 0 || (order === 0 && !arithmetic.isFinite(lower));
}

function joined<N>(columns: Numbers<N>, rows: Numbers<N>): N[] {
  return [...Array.from<N>(columns), ...Array.from<N>(rows)];
}

export function checkExactly<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  solution: Pick<Solution<N>, "status"> & Partial<Solution<N>>,
): boolean {
  const { status, values, duals, farkas, crossed, ray } = solution;
  const { matrix, cost } = problem;
  const lower = joined(problem.lower, problem.rowLower);
  const upper = joined(problem.upper, problem.rowUpper);
  /** The bound at which weight·x is least. */
  const pressedBound = (weight: N, j: number): N => (arithmetic.sign(weight) > 0 ? lower[j] : upper[j]);
  const isZero = (weight: N): boolean => arithmetic.sign(weight) === 0;

  if (status === "infeasible") {
    if (crossed !== undefined) return exactBoundsCross(arithmetic, lower[crossed], upper[crossed]);
    if (farkas === undefined) return false;
    const weights = joined(
      subtractPrices(arithmetic, matrix, arithmetic.array(matrix.columns), farkas),
      farkas,
    );
    const bounds = weights.map(
      (weight: N, j: number): N => (isZero(weight) ? weight : pressedBound(weight, j)),
    );
    return (
      bounds.every((bound: N) => arithmetic.isFinite(bound)) &&
      arithmetic.sign(sumOfProducts(arithmetic, weights, bounds)) > 0
    );
  }
  if (values === undefined) return status !== "optimal" && status !== "unbounded";
  const point = joined(values, multiply(arithmetic, matrix, values));
  if (
    point.some(
      (x: N, j: number) => arithmetic.compare(x, lower[j]) < 0 || arithmetic.compare(x, upper[j]) > 0,
    )
  )
    return false;
  if (status === "optimal") {
    if (duals === undefined) return false;
    return joined(subtractPrices(arithmetic, matrix, cost, duals), duals).every(
      (price: N, j: number): boolean =>
        isZero(price) || arithmetic.compare(point[j], pressedBound(price, j)) === 0,
    );
  }
  if (status !== "unbounded") return true;
  if (ray === undefined || arithmetic.sign(sumOfProducts<N>(arithmetic, cost, ray)) >= 0) return false;
  return joined(ray, multiply(arithmetic, matrix, ray)).every(
    (rate: N, j: number): boolean =>
      isZero(rate) || !arithmetic.isFinite(pressedBound(arithmetic.negate(rate), j)),
  );
}
