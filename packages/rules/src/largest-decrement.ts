import {
  type DualPricer,
  type DualView,
  type ExactNumber,
  type PrimalPricer,
  type PrimalView,
  type ReadonlyVector,
  type Rule,
  stateless,
} from "@pivotkit/core";
import { firstBest, firstBestExactly } from "./best.js";

function largestChange(
  view: PrimalView | DualView,
  rates: ReadonlyVector,
  exactRate: "gain" | "violation",
): number {
  const { exact } = view;
  if (exact === undefined) {
    return firstBest(
      view.candidates(),
      (candidate: number): number => rates.value[candidate] * view.stepLength(candidate),
    );
  }
  const { arithmetic } = exact;
  return firstBestExactly(arithmetic, view.candidates(), (candidate: number): ExactNumber => {
    const step = exact.stepLength(candidate);
    return arithmetic.isFinite(step) ? arithmetic.multiply(exact[exactRate](candidate), step) : step;
  });
}

/** The pivot that changes the objective most: each candidate's rate times its own step length. */
export const largestDecrement: Rule = {
  name: "largest-decrement",
  startPrimal: (view: PrimalView): PrimalPricer =>
    stateless({ chooseEntering: (): number => largestChange(view, view.gains, "gain") }),
  startDual: (view: DualView): DualPricer =>
    stateless({ chooseLeaving: (): number => largestChange(view, view.violations, "violation") }),
};
