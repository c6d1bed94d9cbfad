import type { ReadonlyVector } from "@pivotkit/core";
import { bytes, integers } from "@pivotkit/model";

/** The bar is the best merit among this many candidates, spread evenly, so about one in that many clears it. */
const SAMPLES = 24;

/**
 * The candidates whose merit, score² / weight, reaches a bar, and those that have changed since it was set.
 * On a large sparse model a pivot changes few candidates, so the best is found without looking at the rest.
 */
export class Shortlist implements ReadonlyVector {
  count: number = 0;
  readonly index: Int32Array;
  readonly value: ArrayLike<number>;
  private readonly listed: Uint8Array;
  private bar: number = Infinity;

  constructor(
    private readonly scores: ReadonlyVector,
    private readonly weights: Float64Array,
  ) {
    this.index = integers(weights.length);
    this.value = scores.value;
    this.listed = bytes(weights.length);
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.listed[this.index[k]] = 0;
    this.count = 0;
  }

  /** Sets a new bar, and lists the candidates that reach it. */
  refill(): void {
    const { weights } = this;
    const { count, index, value } = this.scores;
    const stride = Math.ceil(count / SAMPLES);
    let bar = 0;
    for (let k = 0; k < count; k += stride) bar = Math.max(bar, value[index[k]] ** 2 / weights[index[k]]);
    this.bar = bar;
    this.clear();
    for (let k = 0; k < count; k++) {
      const merit = value[index[k]] ** 2 / weights[index[k]];
      // When most merits are equal, a share of them is as good as all.
      if (merit > bar || (merit === bar && this.count < stride)) this.add(index[k]);
    }
  }

  /** Notes candidates that are about to change. */
  watch({ count, index }: ReadonlyVector): void {
    for (let k = 0; k < count; k++) if (this.listed[index[k]] === 0) this.add(index[k]);
  }

  /** Drops what no longer reaches the bar, and returns the best of the rest, or -1. */
  best(): number {
    const { index, value, weights, listed, bar } = this;
    let best = -1;
    let bestMerit = 0;
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const item = index[k];
      const merit = (value[item] * value[item]) / weights[item];
      if (merit >= bar) index[kept++] = item;
      else listed[item] = 0;
      if (merit >= bar && merit > bestMerit) {
        best = item;
        bestMerit = merit;
      }
    }
    this.count = kept;
    return best;
  }

  private add(item: number): void {
    this.listed[item] = 1;
    this.index[this.count++] = item;
  }
}
