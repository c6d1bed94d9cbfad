// Steepest edge divides each rate by the length of its edge. The squared lengths, or weights, are carried through
// each pivot at the cost of one more solve (Goldfarb and Reid, 1977; Forrest and Goldfarb, 1992).
// A weight of 0 is not known yet, and is computed when its candidate first turns up.
import type {
  DualPricer,
  DualView,
  Pivot,
  PrimalPricer,
  PrimalView,
  ReadonlyVector,
  Rule,
} from "@pivotkit/core";
import { doubles, integers } from "@pivotkit/model";
import { bestWeighted, squaredLength } from "./best.js";
import { Shortlist } from "./shortlist.js";

/** Cancellation can take an updated dual weight to zero or below, and such a row would always be chosen. */
const SMALLEST_DUAL_WEIGHT = 1e-4;

/** A shortlist pays when the candidates outnumber those that a pivot changes by this much. */
const SHORTLIST_FROM = 300;
const SHORTLIST_FACTOR = 4;

class PrimalSteepestEdge implements PrimalPricer {
  /** By variable: 1 + |B⁻¹aⱼ|². */
  private readonly weights: Float64Array;

  constructor(private readonly view: PrimalView) {
    this.weights = doubles(view.variableCount);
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

  /** The variable that each weight belongs to. */
  private readonly owners: Int32Array;
  private unknown: number = 0;
  private shortlist: Shortlist | undefined = undefined;
  private shortlistPays: boolean = false;

  constructor(private readonly view: DualView) {
    const { rowCount, columnCount } = view;
    this.weights = doubles(rowCount);
    this.owners = integers(rowCount).fill(-1);
    this.reset("basis");
    // The inverse of the slack basis has rows of length 1.
    if (this.owners.every((variable: number): boolean => variable >= columnCount)) {
      this.weights.fill(1);
      this.unknown = 0;
    }
  }

  chooseLeaving(): number {
    const { violations } = this.view;
    if (this.shortlist !== undefined && this.shortlist.count > 0) {
      this.learnWeights(this.shortlist);
      const best = this.shortlist.best();
      if (best >= 0) return best;
    }
    this.learnWeights(violations);
    if (this.shortlistPays) {
      this.shortlist ??= new Shortlist(violations, this.weights);
      this.shortlist.refill();
    }
    return bestWeighted(violations, this.weights);
  }

  /** A variable that has stayed in its position keeps its weight: it is a good guess, and saves a solve. */
  reset(reason: "phase" | "basis"): void {
    const { view, weights, owners } = this;
    this.shortlist?.clear();
    if (reason === "phase") return;
    this.unknown = 0;
    for (let p = 0; p < weights.length; p++) {
      if (owners[p] !== view.basicVariable(p)) weights[p] = 0;
      owners[p] = view.basicVariable(p);
      if (weights[p] === 0) this.unknown++;
    }
  }

  beforePivot({ entering, position, element }: Pivot): void {
    const { view, weights } = this;
    const inverseRow = view.inverseRow(position);
    const pivotWeight = squaredLength(inverseRow) / (element * element);
    const overlaps = view.solve(inverseRow).value;
    const overlapFactor = 2 / element;
    const column = view.column(entering);
    const { count, index, value } = column;
    this.shortlistPays = view.violations.count > SHORTLIST_FROM + SHORTLIST_FACTOR * count;
    if (this.shortlistPays && this.shortlist !== undefined && this.shortlist.count > 0)
      this.shortlist.watch(column);
    else this.shortlist?.clear();
    for (let k = 0; k < count; k++) {
      const p = index[k];
      if (weights[p] === 0) continue;
      const entry = value[p];
      const updated = weights[p] + entry * (entry * pivotWeight - overlapFactor * overlaps[p]);
      weights[p] = updated > SMALLEST_DUAL_WEIGHT ? updated : SMALLEST_DUAL_WEIGHT;
    }
    this.setWeight(position, pivotWeight);
    this.owners[position] = entering;
  }

  private learnWeights({ count, index, value }: ReadonlyVector): void {
    const { view, weights } = this;
    for (let k = 0; k < count && this.unknown > 0; k++) {
      const p = index[k];
      if (weights[p] === 0 && value[p] > 0) this.setWeight(p, squaredLength(view.inverseRow(p)));
    }
  }

  private setWeight(position: number, weight: number): void {
    if (this.weights[position] === 0) this.unknown--;
    this.weights[position] = Math.max(weight, SMALLEST_DUAL_WEIGHT);
  }
}

/** The best rate per unit of distance travelled. It takes the fewest pivots on most real models. */
export const steepestEdge: Rule = {
  name: "steepest-edge",
  startPrimal: (view: PrimalView): PrimalPricer => new PrimalSteepestEdge(view),
  startDual: (view: DualView): DualPricer => new DualSteepestEdge(view),
};
