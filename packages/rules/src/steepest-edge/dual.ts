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

interface Saved {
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
    const { view, weights } = this;
    const inverseRow = view.inverseRow(position);
    const pivotWeight = squaredLength(inverseRow) / (element * element);
    const overlaps = view.solve(inverseRow).value;
    const column = view.column(entering);
    const { count, index, value } = column;
    this.noteChanges(column);
    for (let k = 0; k < count; k++) {
      const p = index[k];
      if (weights[p] === 0) continue;
      const entry = value[p];
      const updated = weights[p] + entry * (entry * pivotWeight - (2 / element) * overlaps[p]);
      weights[p] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
    }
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
    const { unknown, shortlistPays } = this;
    const shortlist = this.shortlist?.save();
    return { weights: this.weights.slice(), owners: this.owners.slice(), unknown, shortlist, shortlistPays };
  }

  restore(saved: Saved): void {
    this.weights.set(saved.weights);
    this.owners.set(saved.owners);
    this.unknown = saved.unknown;
    this.shortlistPays = saved.shortlistPays;
    this.shortlist = saved.shortlist && new Shortlist(this.view.violations, this.weights, saved.shortlist);
  }

  private setWeight(position: number, weight: number): void {
    if (this.weights[position] === 0) this.unknown--;
    this.weights[position] = Math.max(weight, SMALLEST_WEIGHT);
  }

  private learnWeights({ count, index, value }: ReadonlyVector): void {
    for (let k = 0; k < count && this.unknown > 0; k++) {
      const p = index[k];
      if (this.weights[p] === 0 && value[p] > 0) this.setWeight(p, squaredLength(this.view.inverseRow(p)));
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
