// Checks of a verdict's proof with no tolerance. Rows are judged as their logicals.
import { type Arithmetic, boundsOf, type Numbers, type Problem } from "@pivotkit/model";
import { boundsCross, excess } from "../bounds.js";
import { sumOfProducts, withActivities, withPrices } from "../products.js";
import type { Solution } from "../solution.js";

export function checkExactly<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  { status, values, duals, farkas, crossed, ray }: Partial<Solution<N>>,
): boolean {
  const { sign, compare, zero } = arithmetic;
  const { matrix, cost } = problem;
  const list = (numbers: Numbers<N>): N[] => numbers as unknown as N[];
  /** The bound at which x is least if `weight` is positive, and greatest if it is negative. */
  const pressedBound = (weight: number, j: number): N => boundsOf(problem, j)[weight > 0 ? 0 : 1];

  if (status === "infeasible") {
    if (crossed !== undefined) return boundsCross(arithmetic, ...boundsOf(problem, crossed));
    if (!farkas) return false;
    const prices = list(withPrices(arithmetic, matrix, arithmetic.array(matrix.columns), farkas));
    const bounds = prices.map(
      (price: N, j: number): N => (sign(price) === 0 ? zero : pressedBound(sign(price), j)),
    );
    return bounds.every(arithmetic.isFinite) && sign(sumOfProducts(arithmetic, prices, bounds)) > 0;
  }
  if (!values) return status !== "optimal" && status !== "unbounded";
  const point = list(withActivities(arithmetic, matrix, values));
  if (point.some((x: N, j: number): boolean => sign(excess(arithmetic, x, ...boundsOf(problem, j))) !== 0))
    return false;
  if (status === "optimal") {
    const isTight = (price: N, j: number): boolean =>
      sign(price) === 0 || compare(point[j], pressedBound(sign(price), j)) === 0;
    return !!duals && list(withPrices(arithmetic, matrix, cost, duals)).every(isTight);
  }
  if (status !== "unbounded") return true;
  const isUnblocked = (rate: N, j: number): boolean =>
    sign(rate) === 0 || !arithmetic.isFinite(pressedBound(-sign(rate), j));
  return (
    !!ray &&
    sign(sumOfProducts<N>(arithmetic, cost, ray)) < 0 &&
    list(withActivities(arithmetic, matrix, ray)).every(isUnblocked)
  );
}
