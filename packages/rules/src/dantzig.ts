import type { DualPricer, DualView, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";
import { firstBest } from "./best.js";

export function largestGain(view: PrimalView): PrimalPricer {
  return {
    chooseEntering: (): number => firstBest(view.candidates(), (j: number): number => view.gains.value[j]),
  };
}

export function largestViolation(view: DualView): DualPricer {
  return {
    chooseLeaving: (): number =>
      firstBest(view.candidates(), (p: number): number => view.violations.value[p]),
  };
}

/** The most negative reduced cost, or in the dual loop the largest violation. */
export const dantzig: Rule = { name: "dantzig", startPrimal: largestGain, startDual: largestViolation };
