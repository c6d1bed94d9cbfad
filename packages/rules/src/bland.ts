import type { DualPricer, DualView, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";

/** The candidate of smallest index, as the core breaks ties by default. It never cycles (Bland, 1977). */
export const bland: Rule = {
  name: "bland",
  startPrimal: (view: PrimalView): PrimalPricer => ({ chooseEntering: (): number => view.candidates()[0] }),
  startDual: (view: DualView): DualPricer => ({ chooseLeaving: (): number => view.candidates()[0] }),
};
