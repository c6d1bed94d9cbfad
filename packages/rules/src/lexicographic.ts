import {
  type DualPricer,
  type DualView,
  lexicographicTies,
  type PrimalPricer,
  type PrimalView,
  type Rule,
} from "@pivotkit/core";
import { largestGain, largestViolation } from "./dantzig.js";

/** Dantzig's choice, with ties going to the lexicographically smallest row of B⁻¹B₀. It never cycles. */
export const lexicographic: Rule = {
  name: "lexicographic",
  startPrimal: (view: PrimalView): PrimalPricer =>
    Object.assign(lexicographicTies(view, "primal"), { chooseEntering: (): number => largestGain(view) }),
  startDual: (view: DualView): DualPricer =>
    Object.assign(lexicographicTies(view, "dual"), { chooseLeaving: (): number => largestViolation(view) }),
};
