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
  startPrimal: (view: PrimalView): PrimalPricer => ({
    ...largestGain(view),
    ...lexicographicTies(view, "primal"),
  }),
  startDual: (view: DualView): DualPricer => ({
    ...largestViolation(view),
    ...lexicographicTies(view, "dual"),
  }),
};
