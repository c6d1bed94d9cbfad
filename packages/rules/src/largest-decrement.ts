import type { DualPricer, DualView, PrimalPricer, PrimalView, ReadonlyVector, Rule } from "@pivotkit/core";
import { firstBest } from "./best.js";

function largestChange(view: PrimalView | DualView, rates: ReadonlyVector): number {
  return firstBest(
    view.candidates(),
    (candidate: number): number => rates.value[candidate] * view.stepLength(candidate),
  );
}

/** The pivot that changes the objective most: each candidate's rate times its own step length. */
export const largestDecrement: Rule = {
  name: "largest-decrement",
  startPrimal: (view: PrimalView): PrimalPricer => ({
    chooseEntering: (): number => largestChange(view, view.gains),
  }),
  startDual: (view: DualView): DualPricer => ({
    chooseLeaving: (): number => largestChange(view, view.violations),
  }),
};
