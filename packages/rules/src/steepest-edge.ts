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
import { createShortlist, type Shortlist } from "./shortlist.js";

/** Cancellation can take an updated dual weight to zero or below, and such a row would always be chosen. */
const SMALLEST_DUAL_WEIGHT = 1e-4;

/** A shortlist pays when the candidates outnumber those that a pivot changes by this much. */
const SHORTLIST_FROM = 300;
const SHORTLIST_FACTOR = 4;

function startPrimal(view: PrimalView): PrimalPricer {
  /** By variable: 1 + |B⁻¹aⱼ|². */
  const weights = doubles(view.variableCount);
  return {
    chooseEntering(): number {
      const { count, index } = view.gains;
      for (let k = 0; k < count; k++) {
        const j = index[k];
        if (weights[j] === 0) weights[j] = 1 + squaredLength(view.column(j));
      }
      return bestWeighted(view.gains, weights);
    },

    beforePivot({ entering, leaving, position, element }: Pivot): void {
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
    },

    reset(reason: "phase" | "basis"): void {
      if (reason === "basis") weights.fill(0);
    },
  };
}

function startDual(view: DualView): DualPricer {
  const { rowCount, violations } = view;
  /** By position: the squared length of that row of B⁻¹. */
  const weights = doubles(rowCount);
  /** The variable that each weight belongs to. */
  const owners = integers(rowCount).fill(-1);
  let unknown = 0;
  let shortlist: Shortlist | undefined;
  let shortlistPays = false;

  function setWeight(position: number, weight: number): void {
    if (weights[position] === 0) unknown--;
    weights[position] = Math.max(weight, SMALLEST_DUAL_WEIGHT);
  }

  function learnWeights({ count, index, value }: ReadonlyVector): void {
    for (let k = 0; k < count && unknown > 0; k++) {
      const p = index[k];
      if (weights[p] === 0 && value[p] > 0) setWeight(p, squaredLength(view.inverseRow(p)));
    }
  }

  /** A variable that has stayed in its position keeps its weight: it is a good guess, and saves a solve. */
  function reset(reason: "phase" | "basis"): void {
    shortlist?.prune(true);
    if (reason === "phase") return;
    unknown = 0;
    for (let p = 0; p < rowCount; p++) {
      if (owners[p] !== view.basicVariable(p)) weights[p] = 0;
      owners[p] = view.basicVariable(p);
      if (weights[p] === 0) unknown++;
    }
  }

  reset("basis");
  // The inverse of the slack basis has rows of length 1.
  if (owners.every((variable: number): boolean => variable >= view.columnCount)) {
    weights.fill(1);
    unknown = 0;
  }

  return {
    chooseLeaving(): number {
      if (shortlist !== undefined) {
        learnWeights(shortlist);
        shortlist.prune();
        if (shortlist.count > 0) return bestWeighted(shortlist, weights);
      }
      learnWeights(violations);
      if (shortlistPays) {
        shortlist ??= createShortlist(violations, weights);
        shortlist.refill();
      }
      return bestWeighted(violations, weights);
    },

    beforePivot({ entering, position, element }: Pivot): void {
      const inverseRow = view.inverseRow(position);
      const pivotWeight = squaredLength(inverseRow) / (element * element);
      const overlaps = view.solve(inverseRow).value;
      const { count, index, value } = view.column(entering);
      shortlistPays = violations.count > SHORTLIST_FROM + SHORTLIST_FACTOR * count;
      if (shortlistPays && shortlist?.count) for (let k = 0; k < count; k++) shortlist.add(index[k]);
      else shortlist?.prune(true);
      for (let k = 0; k < count; k++) {
        const p = index[k];
        if (weights[p] === 0) continue;
        const entry = value[p];
        const updated = weights[p] + entry * (entry * pivotWeight - (2 / element) * overlaps[p]);
        weights[p] = updated > SMALLEST_DUAL_WEIGHT ? updated : SMALLEST_DUAL_WEIGHT;
      }
      setWeight(position, pivotWeight);
      owners[position] = entering;
    },

    reset,
  };
}

/** The best rate per unit of distance travelled. It takes the fewest pivots on most real models. */
export const steepestEdge: Rule = { name: "steepest-edge", startPrimal, startDual };
