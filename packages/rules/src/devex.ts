// Devex (Harris, 1973) estimates each edge's length within a reference set of variables, from the pivot's row and
// column alone. The estimates only grow, so the set is renewed once they have drifted far from the truth.
import type {
  DualPricer,
  DualView,
  Pivot,
  PrimalPricer,
  PrimalView,
  ReadonlyVector,
  Rule,
  RuleView,
} from "@pivotkit/core";
import { bytes, doubles } from "@pivotkit/model";
import { bestWeighted } from "./best.js";

/** The reference set is renewed when a weight is found to be this many times its true value. */
const DRIFT = 9;

/**
 * One pricer serves both loops. The primal one weighs variables, and an edge is a column of the tableau.
 * The dual one weighs positions, and an edge is a row.
 */
function startDevex(view: RuleView, scores: ReadonlyVector, isDual: boolean): PrimalPricer & DualPricer {
  const weights = doubles(view.variableCount);
  const inReference = bytes(view.variableCount);
  let drifted = true;

  function choose(): number {
    if (drifted) {
      weights.fill(1);
      for (let j = 0; j < weights.length; j++) inReference[j] = view.position(j) >= 0 === isDual ? 1 : 0;
      drifted = false;
    }
    return bestWeighted(scores, weights);
  }

  function beforePivot({ entering, leaving, position, element }: Pivot): void {
    const edge = isDual ? view.row(position) : view.column(entering);
    let weight = inReference[isDual ? leaving : entering];
    for (let k = 0; k < edge.count; k++) {
      const item = edge.index[k];
      weight += inReference[isDual ? item : view.basicVariable(item)] * edge.value[item] * edge.value[item];
    }
    weight = Math.max(weight, 1);
    if (weights[isDual ? position : entering] > DRIFT * weight) drifted = true;

    // Each other weight becomes at least what the pivot adds to its edge.
    const pivotWeight = weight / (element * element);
    const { count, index, value } = isDual ? view.column(entering) : view.row(position);
    for (let k = 0; k < count; k++) {
      const item = index[k];
      weights[item] = Math.max(weights[item], value[item] * value[item] * pivotWeight);
    }
    weights[isDual ? position : leaving] = Math.max(1, pivotWeight);
  }

  function reset(): void {
    drifted = true;
  }

  return { chooseEntering: choose, chooseLeaving: choose, beforePivot, reset };
}

/** The steepest edge by estimated lengths, at no cost in extra solves. */
export const devex: Rule = {
  name: "devex",
  startPrimal: (view: PrimalView): PrimalPricer => startDevex(view, view.gains, false),
  startDual: (view: DualView): DualPricer => startDevex(view, view.violations, true),
};
