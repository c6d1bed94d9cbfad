// Steepest edge divides each rate by the length of its edge. The squared lengths, or weights, are carried through
// each pivot at the cost of one more solve (Goldfarb and Reid, 1977; Forrest and Goldfarb, 1992).
// A weight of 0 is not known yet, and is computed when its candidate first turns up.
import type { DualPricer, DualView, Pivot, PrimalPricer, PrimalView, Rule } from "@pivotkit/core";
import { bestWeighted, squaredLength } from "./best.js";

/** Cancellation can take an updated dual weight to zero or below, and such a row would always be chosen. */
const SMALLEST_DUAL_WEIGHT = 1e-4;

class PrimalSteepestEdge implements PrimalPricer {
  /** By variable: 1 + |B⁻¹aⱼ|². */
  private readonly weights: Float64Array;

  constructor(private readonly view: PrimalView) {
    this.weights = new Float64Array(view.variableCount);
  }

  chooseEntering(): number {
    const { view, weights } = this;
    const { count, index } = view.gains;
    for (let k = 0; k < count; k++) {
      if (weights[index[k]] === 0) weights[index[k]] = 1 + squaredLength(view.column(index[k]));
    }
    return bestWeighted(view.gains, weights);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    const { view, weights } = this;
    const column = view.column(entering);
    const enteringWeight = 1 + squaredLength(column);
    const overlaps = view.solveTransposed(column);
    const { count, index, value } = view.row(position);
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (weights[j] === 0) continue;
      const ratio = value[j] / element;
      const updated = weights[j] + ratio * (ratio * enteringWeight - 2 * view.dot(j, overlaps));
      weights[j] = Math.max(updated, 1 + ratio * ratio);
    }
    weights[leaving] = enteringWeight / (element * element);
  }

  reset(reason: "phase" | "basis"): void {
    if (reason === "basis") this.weights.fill(0);
  }
}

class DualSteepestEdge implements DualPricer {
  /** By position: the squared length of that row of B⁻¹. */
  private readonly weights: Float64Array;

  constructor(private readonly view: DualView) {
    this.weights = new Float64Array(view.rowCount).fill(1);
  }

  chooseLeaving(): number {
    return bestWeighted(this.view.violations, this.weights);
  }

  beforePivot({ entering, position, element }: Pivot): void {
    const { view, weights } = this;
    const inverseRow = view.inverseRow(position);
    const pivotWeight = squaredLength(inverseRow) / (element * element);
    const overlaps = view.solve(inverseRow).value;
    const overlapFactor = 2 / element;
    const { count, index, value } = view.column(entering);
    for (let k = 0; k < count; k++) {
      const p = index[k];
      const entry = value[p];
      const updated = weights[p] + entry * (entry * pivotWeight - overlapFactor * overlaps[p]);
      weights[p] = updated > SMALLEST_DUAL_WEIGHT ? updated : SMALLEST_DUAL_WEIGHT;
    }
    weights[position] = Math.max(pivotWeight, SMALLEST_DUAL_WEIGHT);
  }
}

/** The best rate per unit of distance travelled. It takes the fewest pivots on most real models. */
export const steepestEdge: Rule = {
  name: "steepest-edge",
  startPrimal: (view: PrimalView): PrimalPricer => new PrimalSteepestEdge(view),
  startDual: (view: DualView): DualPricer => new DualSteepestEdge(view),
};
