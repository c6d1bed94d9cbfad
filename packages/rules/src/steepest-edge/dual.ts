import type { DualView, Pivot, ReadonlyVector } from "@pivotkit/core";
import { doubles, integers } from "@pivotkit/model";
import { bestWeighted, squaredLength } from "../best.js";
import type { Weights } from "../weights.js";
import { type SavedShortlist, Shortlist } from "./shortlist.js";

/** Cancellation can take an updated weight to zero or below, and such a row would always be chosen. */
const SMALLEST_WEIGHT = 1e-4;

/** A shortlist pays when the candidates outnumber those that a pivot changes by this much. */
const SHORTLIST_FROM = 300;
const SHORTLIST_FACTOR = 4;

/**
 * Updating the weights takes an FTRAN for the rows' overlaps, which can be dense even when the pivot changes very few
 * rows. It is then cheaper to forget those weights, and to compute by a BTRAN each one that is needed again.
 * That costs about as much, for each entry of the row and two more, as this many entries of the overlaps.
 */
const ROW_COST = 24;
const ROW_OVERHEAD = 2;

/** The share by which each FTRAN moves the expected number of overlaps. */
const LEARNING_RATE = 0.1;

/**
 * The rows of B⁻¹ can hold a quadratic number of entries, as in a long chain of stocks. Once one choice has computed
 * this many, the other weights start at 1, as in Devex.
 */
const LEARNING_BUDGET = { atLeast: 200_000, perRow: 50 };

interface Saved {
  readonly overlapCount: number;
  readonly weights: Float64Array;
  readonly owners: Int32Array;
  readonly unknown: number;
  readonly shortlist: SavedShortlist | undefined;
  readonly shortlistPays: boolean;
}

export class DualSteepestEdge implements Weights {
  /** By position: the squared length of that row of B⁻¹, or 0 if that is not known. */
  private readonly weights: Float64Array;
  /** The variable that each weight belongs to. */
  private readonly owners: Int32Array;
  private unknown: number = 0;
  /** How many nonzeros the overlaps have had of late. */
  private overlapCount: number = 0;
  private shortlist: Shortlist | undefined = undefined;
  private shortlistPays: boolean = false;

  constructor(private readonly view: DualView) {
    this.weights = doubles(view.rowCount);
    this.owners = integers(view.rowCount).fill(-1);
    this.reset("basis");
    // The inverse of the slack basis has rows of length 1.
    if (this.owners.every((variable: number): boolean => variable >= view.columnCount)) {
      this.weights.fill(1);
      this.unknown = 0;
    }
  }

  choose(): number {
    const { weights, shortlist } = this;
    const { violations } = this.view;
    if (shortlist !== undefined) {
      this.learnWeights(shortlist);
      shortlist.prune();
      if (shortlist.count > 0) return bestWeighted(shortlist, weights);
    }
    this.learnWeights(violations);
    if (this.shortlistPays) {
      this.shortlist ??= new Shortlist(violations, weights);
      this.shortlist.refill();
    }
    return bestWeighted(violations, weights);
  }

  beforePivot({ entering, position, element }: Pivot): void {
    const { view } = this;
    const inverseRow = view.inverseRow(position);
    const column = view.column(entering);
    const pivotWeight = squaredLength(inverseRow) / (element * element);
    const costOfForgetting = ROW_COST * (column.count - 1) * (inverseRow.count + ROW_OVERHEAD);
    this.noteChanges(column);
    if (costOfForgetting <= this.overlapCount) this.forgetWeights(column);
    else this.updateWeights(column, view.solve(inverseRow), element, pivotWeight);
    this.setWeight(position, pivotWeight);
    this.owners[position] = entering;
  }

  /** A variable that has stayed in its position keeps its weight: it is a good guess, and saves a solve. */
  reset(reason: "phase" | "basis"): void {
    const { view, weights, owners } = this;
    this.shortlist?.clear();
    if (reason === "phase") return;
    this.unknown = 0;
    for (let p = 0; p < owners.length; p++) {
      const variable = view.basicVariable(p);
      if (owners[p] !== variable) weights[p] = 0;
      owners[p] = variable;
      if (weights[p] === 0) this.unknown++;
    }
  }

  save(): Saved {
    const { unknown, overlapCount, shortlistPays } = this;
    const shortlist = this.shortlist?.save();
    return {
      weights: this.weights.slice(),
      owners: this.owners.slice(),
      unknown,
      overlapCount,
      shortlist,
      shortlistPays,
    };
  }

  restore(saved: Saved): void {
    this.weights.set(saved.weights);
    this.owners.set(saved.owners);
    this.unknown = saved.unknown;
    this.overlapCount = saved.overlapCount;
    this.shortlistPays = saved.shortlistPays;
    this.shortlist = saved.shortlist && new Shortlist(this.view.violations, this.weights, saved.shortlist);
  }

  private updateWeights(
    { count, index, value }: ReadonlyVector,
    { count: overlapCount, value: overlaps }: ReadonlyVector,
    element: number,
    pivotWeight: number,
  ): void {
    const { weights } = this;
    const overlapFactor = 2 / element;
    for (let k = 0; k < count; k++) {
      const p = index[k];
      if (weights[p] === 0) continue;
      const entry = value[p];
      const updated = weights[p] + entry * (entry * pivotWeight - overlapFactor * overlaps[p]);
      weights[p] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
    }
    this.overlapCount += LEARNING_RATE * (overlapCount - this.overlapCount);
  }

  private forgetWeights({ count, index }: ReadonlyVector): void {
    for (let k = 0; k < count; k++) {
      if (this.weights[index[k]] !== 0) this.unknown++;
      this.weights[index[k]] = 0;
    }
  }

  private setWeight(position: number, weight: number): void {
    if (this.weights[position] === 0) this.unknown--;
    this.weights[position] = Math.max(weight, SMALLEST_WEIGHT);
  }

  private learnWeights({ count, index, value }: ReadonlyVector): void {
    let allowed = LEARNING_BUDGET.atLeast + LEARNING_BUDGET.perRow * this.weights.length;
    for (let k = 0; k < count && this.unknown > 0; k++) {
      const p = index[k];
      if (this.weights[p] !== 0 || !(value[p] > 0)) continue;
      const inverseRow = allowed > 0 ? this.view.inverseRow(p) : undefined;
      allowed -= inverseRow?.count ?? 0;
      this.setWeight(p, inverseRow ? squaredLength(inverseRow) : 1);
    }
  }

  /** The positions that a pivot changes join the shortlist, for as long as keeping one pays. */
  private noteChanges({ count, index }: ReadonlyVector): void {
    const { shortlist } = this;
    this.shortlistPays = this.view.violations.count > SHORTLIST_FROM + SHORTLIST_FACTOR * count;
    if (this.shortlistPays && shortlist?.count) for (let k = 0; k < count; k++) shortlist.add(index[k]);
    else shortlist?.clear();
  }
}
