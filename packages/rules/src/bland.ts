import {
  type DualPricer,
  type DualView,
  type PrimalPricer,
  type PrimalView,
  type Rule,
  stateless,
} from "@pivotkit/core";

/** The candidate of smallest index, as the core breaks ties by default. It never cycles (Bland, 1977). */
export const bland: Rule = {
  name: "bland",
  startPrimal: (view: PrimalView): PrimalPricer =>
    stateless({ chooseEntering: (): number => view.candidates()[0] }),
  startDual: (view: DualView): DualPricer => stateless({ chooseLeaving: (): number => view.candidates()[0] }),
};
