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
} from "@pivotkit/core";
import { bytes, doubles } from "@pivotkit/model";
import { bestWeighted } from "./best.js";

/** The reference set is renewed when a weight is found to be this many times its true value. */
const DRIFT = 9;

/** Each weight becomes at least what the pivot adds to its edge. */
function raiseWeights(
  weights: Float64Array,
  { count, index, value }: ReadonlyVector,
  pivotWeight: number,
): void {
  for (let k = 0; k < count; k++) {
    const item = index[k];
    const added = value[item] * value[item] * pivotWeight;
    if (added > weights[item]) weights[item] = added;
  }
}

class PrimalDevex implements PrimalPricer {
  private readonly weights: Float64Array;
  private readonly inReference: Uint8Array;
  private drifted: boolean = true;

  constructor(private readonly view: PrimalView) {
    this.weights = doubles(view.variableCount);
    this.inReference = bytes(view.variableCount);
  }

  chooseEntering(): number {
    const { view, weights, inReference } = this;
    if (this.drifted) {
      weights.fill(1);
      for (let j = 0; j < weights.length; j++) inReference[j] = view.position(j) < 0 ? 1 : 0;
      this.drifted = false;
    }
    return bestWeighted(view.gains, weights);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, weights, inReference } = this;
    const { count, index, value } = view.column(entering);
    let weight = inReference[entering];
    for (let k = 0; k < count; k++)
      weight += inReference[view.basicVariable(index[k])] * value[index[k]] * value[index[k]];
    weight = Math.max(weight, 1);
    if (weights[entering] > DRIFT * weight) this.drifted = true;
    raiseWeights(weights, view.row(position), weight / (element * element));
    weights[leaving] = Math.max(1, weight / (element * element));
  }

  reset(): void {
    this.drifted = true;
  }
}

class DualDevex implements DualPricer {
  private readonly weights: Float64Array;
  private readonly inReference: Uint8Array;
  private drifted: boolean = true;

  constructor(private readonly view: DualView) {
    this.weights = doubles(view.rowCount);
    this.inReference = bytes(view.variableCount);
  }

  chooseLeaving(): number {
    const { view, weights, inReference } = this;
    if (this.drifted) {
      weights.fill(1);
      inReference.fill(0);
      for (let p = 0; p < weights.length; p++) inReference[view.basicVariable(p)] = 1;
      this.drifted = false;
    }
    return bestWeighted(view.violations, weights);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, weights, inReference } = this;
    const { count, index, value } = view.row(position);
    let weight = inReference[leaving];
    for (let k = 0; k < count; k++) weight += inReference[index[k]] * value[index[k]] * value[index[k]];
    weight = Math.max(weight, 1);
    if (weights[position] > DRIFT * weight) this.drifted = true;
    raiseWeights(weights, view.column(entering), weight / (element * element));
    weights[position] = Math.max(1, weight / (element * element));
  }

  reset(): void {
    this.drifted = true;
  }
}

/** The steepest edge by estimated lengths, at no cost in extra solves. */
export const devex: Rule = {
  name: "devex",
  startPrimal: (view: PrimalView): PrimalPricer => new PrimalDevex(view),
  startDual: (view: DualView): DualPricer => new DualDevex(view),
};
