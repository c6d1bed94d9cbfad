import type { ReadonlyVector } from "@pivotkit/core";
import { bytes, integers } from "@pivotkit/model";

/** The bar is the best merit among this many candidates, spread evenly, so about one in that many clears it. */
const SAMPLES = 24;

export interface SavedShortlist {
  readonly items: Int32Array;
  readonly bar: number;
}

/**
 * The candidates whose merit, rate² / weight, reaches a bar, and those that have changed since it was set.
 * On a large sparse model a pivot changes few candidates, so the best is found without looking at the rest.
 */
export class Shortlist implements ReadonlyVector {
  count: number = 0;
  readonly index: Int32Array;
  readonly value: ArrayLike<number>;
  private readonly isListed: Uint8Array;
  private bar: number;

  constructor(
    private readonly rates: ReadonlyVector,
    private readonly weights: Float64Array,
    saved?: SavedShortlist,
  ) {
    this.index = integers(weights.length);
    this.value = rates.value;
    this.isListed = bytes(weights.length);
    this.bar = saved?.bar ?? 0;
    for (const item of saved?.items ?? []) this.add(item);
  }

  /** Sets a new bar, and lists the candidates that reach it. The list must be empty. */
  refill(): void {
    const { count, index } = this.rates;
    const stride = Math.ceil(count / SAMPLES);
    let bar = 0;
    for (let k = 0; k < count; k += stride) bar = Math.max(bar, this.merit(index[k]));
    for (let k = 0; k < count; k++) {
      const merit = this.merit(index[k]);
      // When most merits are equal, a share of them is as good as all.
      if (merit > bar || (merit === bar && this.count < stride)) this.add(index[k]);
    }
    this.bar = bar;
  }

  /** Notes a candidate that is about to change. */
  add(item: number): void {
    if (this.isListed[item] === 0) this.index[this.count++] = item;
    this.isListed[item] = 1;
  }

  /** Drops what no longer reaches the bar. */
  prune(): void {
    const { count, index, isListed, bar } = this;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const item = index[k];
      if (this.merit(item) >= bar) index[kept++] = item;
      else isListed[item] = 0;
    }
    this.count = kept;
  }

  clear(): void {
    for (let k = 0; k < this.count; k++) this.isListed[this.index[k]] = 0;
    this.count = 0;
  }

  save(): SavedShortlist {
    return { items: this.index.slice(0, this.count), bar: this.bar };
  }

  private merit(item: number): number {
    return (this.value[item] * this.value[item]) / this.weights[item];
  }
}
