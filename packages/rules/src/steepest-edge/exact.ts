// Steepest edge in fractions. The same recurrences then give the true weights, and ties go to the smallest variable.
import type { DualView, ExactView, Pivot, PrimalView, ReadonlyVector } from "@pivotkit/core";
import { firstBestExactly } from "../best.js";
import type { Weights } from "../weights.js";

abstract class ExactSteepestEdge<N> implements Weights {
  /** By candidate, where known. */
  protected weights: (N | undefined)[] = [];

  constructor(
    private readonly view: PrimalView | DualView,
    protected readonly exact: ExactView<N>,
  ) {}

  choose(): number {
    const { arithmetic } = this.exact;
    return firstBestExactly(arithmetic, this.view.candidates(), (candidate: number): N => {
      const rate = this.rateOf(candidate);
      this.weights[candidate] ??= this.weightOf(candidate);
      return arithmetic.divide(arithmetic.multiply(rate, rate), this.weights[candidate]);
    });
  }

  abstract beforePivot(pivot: Pivot): void;

  reset(reason: "phase" | "basis"): void {
    if (reason === "basis") this.weights = [];
  }

  save(): (N | undefined)[] {
    return this.weights.slice();
  }

  restore(saved: (N | undefined)[]): void {
    this.weights = saved.slice();
  }

  protected abstract rateOf(candidate: number): N;

  /** From its definition. */
  protected abstract weightOf(candidate: number): N;

  protected squaredLength({ count, index, value }: ReadonlyVector<N>): N {
    const { add, multiply, zero } = this.exact.arithmetic;
    let sum = zero;
    for (let k = 0; k < count; k++) sum = add(sum, multiply(value[index[k]], value[index[k]]));
    return sum;
  }

  /**
   * Each edge loses a multiple t of the chosen one, t being its entry in `crossing` over the pivot element. So its
   * weight gains t·(t·weight − 2·overlap), where the overlap is the inner product of the two edges.
   * Returns the weight of the new edge.
   */
  protected update(chosen: number, crossing: ReadonlyVector<N>, overlapOf: (item: number) => N): N {
    const { add, subtract, multiply, divide } = this.exact.arithmetic;
    const { count, index, value } = crossing;
    const chosenWeight = this.weights[chosen] ?? this.weightOf(chosen);
    const element = value[chosen];
    this.weights[chosen] = undefined;
    for (let k = 0; k < count; k++) {
      const item = index[k];
      const weight = this.weights[item];
      if (weight === undefined) continue;
      const multiple = divide(value[item], element);
      const overlap = overlapOf(item);
      this.weights[item] = add(
        weight,
        multiply(multiple, subtract(multiply(multiple, chosenWeight), add(overlap, overlap))),
      );
    }
    return divide(chosenWeight, multiply(element, element));
  }
}

export class ExactPrimalSteepestEdge<N> extends ExactSteepestEdge<N> {
  beforePivot({ entering, leaving, position }: Pivot): void {
    const { exact } = this;
    const overlaps = exact.solveTransposed(exact.column(entering));
    this.weights[leaving] = this.update(
      entering,
      exact.row(position),
      (j: number): N => exact.dot(j, overlaps),
    );
  }

  protected rateOf(variable: number): N {
    return this.exact.gain(variable);
  }

  protected weightOf(variable: number): N {
    const { arithmetic, column } = this.exact;
    return arithmetic.add(arithmetic.one, this.squaredLength(column(variable)));
  }
}

export class ExactDualSteepestEdge<N> extends ExactSteepestEdge<N> {
  beforePivot({ entering, position }: Pivot): void {
    const { exact } = this;
    const overlaps = exact.solve(exact.inverseRow(position)).value;
    this.weights[position] = this.update(position, exact.column(entering), (p: number): N => overlaps[p]);
  }

  protected rateOf(position: number): N {
    return this.exact.violation(position);
  }

  protected weightOf(position: number): N {
    return this.squaredLength(this.exact.inverseRow(position));
  }
}
