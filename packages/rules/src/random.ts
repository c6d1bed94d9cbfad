import {
  type DualPricer,
  type DualView,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  stateless,
} from "@pivotkit/core";

function draw(view: PrimalView | DualView): number {
  const candidates = view.candidates();
  return candidates[Math.floor(view.random() * candidates.length)];
}

/** Any candidate, all equally likely, drawn from the solve's seed. */
export const random: Rule = {
  name: "random",
  startPrimal: (view: PrimalView): PrimalPricer => stateless({ chooseEntering: (): number => draw(view) }),
  startDual: (view: DualView): DualPricer => stateless({ chooseLeaving: (): number => draw(view) }),
};
