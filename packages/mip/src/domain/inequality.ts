// One side of a row, as propagation sees it: Σ weight·side ≤ limit with positive weights (see `sides.ts`). Its least
// activity takes every side at its lower bound, and its slack is the limit less that. No term can rise by more than the
// slack. A side whose bound is missing or huge is "open", and is counted apart from the sum.
import { addUp, HUGE, Sum, UNIT_ROUNDOFF } from "@pivotkit/numerics";
import type { RowReason } from "../search/deductions.js";
import { PROPAGATION_LENIENCE } from "../tolerances.js";
import type { Row } from "../types.js";
import { rangeOf, sideOf } from "./sides.js";

/** An error is harmless if it is this share of the lightest weight, or of `HEAVY`, which keeps it well below 1. */
const HARMLESS_SHARE = 1e-4;
const HEAVY = 1e3;

export function isOpen(bound: number): boolean {
  return bound <= -HUGE;
}

export class Inequality implements RowReason {
  readonly kind = "row" as const;
  readonly sides: Int32Array;
  readonly weights: Float64Array;
  /** The least activity without the open sides. It drifts, so it only decides whether to look closer. */
  activity = 0;
  openSides = 0;
  /** The most that one term can vary. With more slack than this, nothing follows. */
  reach = 0;
  /** An error in the slack up to this changes next to nothing that follows from it. */
  private readonly harmlessError: number;
  isQueued = false;
  /** Whether conflict analysis made it. */
  isLearned = false;

  /** sign·row ≤ limit, within the present bounds by side and those of the root. */
  constructor(
    readonly row: Row,
    readonly sign: number,
    public limit: number,
    bound: Float64Array,
    rootBound: Float64Array,
  ) {
    const { index, value } = row;
    this.sides = new Int32Array(index.length);
    this.weights = new Float64Array(index.length);
    let lightest = Infinity;
    for (let k = 0; k < index.length; k++) {
      const side = sideOf(index[k], sign * value[k]);
      const weight = Math.abs(value[k]);
      this.sides[k] = side;
      this.weights[k] = weight;
      if (isOpen(bound[side])) this.openSides++;
      else this.activity += weight * bound[side];
      lightest = Math.min(lightest, weight);
    }
    this.renewReach(rootBound);
    this.harmlessError = Math.max(PROPAGATION_LENIENCE, HARMLESS_SHARE * Math.min(lightest, HEAVY));
  }

  renewReach(rootBound: Float64Array): void {
    const { sides, weights } = this;
    let reach = 0;
    for (let k = 0; k < sides.length; k++) reach = Math.max(reach, weights[k] * rangeOf(sides[k], rootBound));
    this.reach = reach;
  }

  get mayTighten(): boolean {
    if (this.openSides > 1 || this.limit === Infinity) return false;
    return this.openSides === 1 || !(this.limit - this.activity >= this.reach);
  }

  /** An upper bound on the slack, from a new sum. Plain doubles do, unless their error would matter. */
  slackWithin(bound: Float64Array): number {
    const { sides, weights, limit } = this;
    let activity = 0;
    let size = Math.abs(limit);
    for (let k = 0; k < sides.length; k++) {
      const low = bound[sides[k]];
      if (isOpen(low)) continue;
      activity += weights[k] * low;
      size += Math.abs(weights[k] * low);
    }
    this.activity = activity;
    // Each term is rounded in its two factors, in their product and in every addition after it.
    const error = (sides.length + 5) * UNIT_ROUNDOFF * size;
    return error <= this.harmlessError ? limit - activity + error : this.sharpSlackWithin(bound);
  }

  /** An upper bound on the slack that is exact for whole numbers, however large. */
  sharpSlackWithin(bound: Float64Array): number {
    const { sides, weights } = this;
    const slack = new Sum().add(this.limit);
    for (let k = 0; k < sides.length; k++)
      if (!isOpen(bound[sides[k]])) slack.addProduct(-weights[k], bound[sides[k]]);
    return addUp(slack.upper, slack.inputError);
  }
}
