import {
  type DualPricer,
  type DualView,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  stateless,
} from "@pivotkit/core";
import { firstBest, firstBestExactly } from "./best.js";

export function largestGain(view: PrimalView): number {
  const { exact, gains } = view;
  if (exact) return firstBestExactly(exact.arithmetic, view.candidates(), exact.gain);
  return firstBest(view.candidates(), (variable: number): number => gains.value[variable]);
}

export function largestViolation(view: DualView): number {
  const { exact, violations } = view;
  if (exact) return firstBestExactly(exact.arithmetic, view.candidates(), exact.violation);
  return firstBest(view.candidates(), (position: number): number => violations.value[position]);
}

/** The most negative reduced cost, or in the dual method the largest violation. */
export const dantzig: Rule = {
  name: "dantzig",
  startPrimal: (view: PrimalView): PrimalPricer =>
    stateless({ chooseEntering: (): number => largestGain(view) }),
  startDual: (view: DualView): DualPricer =>
    stateless({ chooseLeaving: (): number => largestViolation(view) }),
};
