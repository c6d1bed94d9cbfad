// Steepest edge divides each rate by the length of its edge. The squared lengths, or weights, are carried through
// each pivot at the cost of one more solve (Goldfarb and Reid, 1977; Forrest and Goldfarb, 1992).
// A weight that is not known yet is computed when its candidate first turns up.
import type { DualPricer, DualView, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";
import { DualSteepestEdge } from "./steepest-edge/dual.js";
import { ExactDualSteepestEdge, ExactPrimalSteepestEdge } from "./steepest-edge/exact.js";
import { PrimalSteepestEdge } from "./steepest-edge/primal.js";
import { dualPricer, primalPricer } from "./weights.js";

/** The best rate per unit of distance travelled. It takes the fewest pivots on most real models. */
export const steepestEdge: Rule = {
  name: "steepest-edge",
  startPrimal: (view: PrimalView): PrimalPricer =>
    primalPricer(view.exact ? new ExactPrimalSteepestEdge(view, view.exact) : new PrimalSteepestEdge(view)),
  startDual: (view: DualView): DualPricer =>
    dualPricer(view.exact ? new ExactDualSteepestEdge(view, view.exact) : new DualSteepestEdge(view)),
};
