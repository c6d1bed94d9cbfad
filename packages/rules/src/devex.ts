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
import { dualPricer, primalPricer, type Weights } from "./weights.js";

/** The reference set is renewed when a weight is found to be this many times its true value. */
const DRIFT = 9;

interface Saved {
  readonly weights: Float64Array;
  readonly inReference: Uint8Array;
  readonly hasDrifted: boolean;
}

abstract class Devex implements Weights {
  protected readonly weights: Float64Array;
  /** By variable: 1 for those of the reference set. */
  protected readonly inReference: Uint8Array;
  private hasDrifted: boolean = true;

  constructor(
    protected readonly view: RuleView,
    private readonly rates: ReadonlyVector,
  ) {
    this.weights = doubles(view.variableCount);
    this.inReference = bytes(view.variableCount);
  }

  /** The best of all candidates, or of some of them, given with their rates. */
  choose(among: ReadonlyVector = this.rates): number {
    if (this.hasDrifted) {
      this.weights.fill(1);
      for (let j = 0; j < this.inReference.length; j++) this.inReference[j] = +this.joinsReference(j);
      this.hasDrifted = false;
    }
    return bestWeighted(among, this.weights);
  }

  abstract beforePivot(pivot: Pivot): void;

  reset(): void {
    this.hasDrifted = true;
  }

  save(): Saved {
    return {
      weights: this.weights.slice(),
      inReference: this.inReference.slice(),
      hasDrifted: this.hasDrifted,
    };
  }

  restore({ weights, inReference, hasDrifted }: Saved): void {
    this.weights.set(weights);
    this.inReference.set(inReference);
    this.hasDrifted = hasDrifted;
  }

  protected abstract joinsReference(variable: number): boolean;

  /**
   * Takes the true weight of the chosen edge, and raises each other weight to at least what the pivot adds to its
   * edge. `crossing` is the pivot's vector that runs across the edges. Returns the weight of the new edge.
   */
  protected update(chosen: number, trueWeight: number, element: number, crossing: ReadonlyVector): number {
    const { weights } = this;
    const { count, index, value } = crossing;
    const weight = Math.max(trueWeight, 1);
    if (weights[chosen] > DRIFT * weight) this.hasDrifted = true;
    const pivotWeight = weight / (element * element);
    for (let k = 0; k < count; k++) {
      const item = index[k];
      weights[item] = Math.max(weights[item], value[item] * value[item] * pivotWeight);
    }
    return Math.max(1, pivotWeight);
  }
}

/** Weighs variables. An edge is a column of the tableau. */
export class PrimalDevex extends Devex {
  constructor(view: PrimalView) {
    super(view, view.gains);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, inReference } = this;
    const { count, index, value } = view.column(entering);
    let weight = inReference[entering];
    for (let k = 0; k < count; k++) {
      const p = index[k];
      weight += inReference[view.basicVariable(p)] * value[p] * value[p];
    }
    this.weights[leaving] = this.update(entering, weight, element, view.row(position));
  }

  protected joinsReference(variable: number): boolean {
    return this.view.position(variable) < 0;
  }
}

/** Weighs positions. An edge is a row of the tableau. */
export class DualDevex extends Devex {
  constructor(view: DualView) {
    super(view, view.violations);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, inReference } = this;
    const { count, index, value } = view.row(position);
    let weight = inReference[leaving];
    for (let k = 0; k < count; k++) {
      const j = index[k];
      weight += inReference[j] * value[j] * value[j];
    }
    this.weights[position] = this.update(position, weight, element, view.column(entering));
  }

  protected joinsReference(variable: number): boolean {
    return this.view.position(variable) >= 0;
  }
}

/** The steepest edge by estimated lengths, at no cost in extra solves. */
export const devex: Rule = {
  name: "devex",
  startPrimal: (view: PrimalView): PrimalPricer => primalPricer(new PrimalDevex(view)),
  startDual: (view: DualView): DualPricer => dualPricer(new DualDevex(view)),
};
