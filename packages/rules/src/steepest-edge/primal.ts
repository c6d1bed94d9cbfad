import type { Pivot, PrimalView } from "@pivotkit/core";
import { doubles } from "@pivotkit/model";
import { bestWeighted, squaredLength } from "../best.js";
import type { Weights } from "../weights.js";

export class PrimalSteepestEdge implements Weights {
  /** By variable: 1 + |B⁻¹aⱼ|², or 0 if that is not known. */
  private readonly weights: Float64Array;

  constructor(private readonly view: PrimalView) {
    this.weights = doubles(view.variableCount);
  }

  choose(): number {
    const { view, weights } = this;
    const { count, index } = view.gains;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (weights[j] === 0) weights[j] = 1 + squaredLength(view.column(j));
    }
    return bestWeighted(view.gains, weights);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, weights } = this;
    const column = view.column(entering);
    const pivotWeight = (1 + squaredLength(column)) / (element * element);
    const overlaps = view.solveTransposed(column);
    const { count, index, value } = view.row(position);
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (weights[j] === 0) continue;
      const entry = value[j];
      const updated = weights[j] + entry * (entry * pivotWeight - (2 / element) * view.dot(j, overlaps));
      weights[j] = Math.max(updated, 1 + (entry / element) ** 2);
    }
    weights[leaving] = pivotWeight;
  }

  reset(reason: "phase" | "basis"): void {
    if (reason === "basis") this.weights.fill(0);
  }

  save(): Float64Array {
    return this.weights.slice();
  }

  restore(saved: Float64Array): void {
    this.weights.set(saved);
  }
}
