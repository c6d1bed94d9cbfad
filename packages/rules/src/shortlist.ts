import type { ReadonlyVector } from "@pivotkit/core";
import { bytes, integers } from "@pivotkit/model";

/** The bar is the best merit among this many candidates, spread evenly, so about one in that many clears it. */
const SAMPLES = 24;

/**
 * The candidates whose merit, score² / weight, reaches a bar, and those that have changed since it was set.
 * On a large sparse model a pivot changes few candidates, so the best is found without looking at the rest.
 */
export interface Shortlist extends ReadonlyVector {
  count: number;
  /** Sets a new bar, and lists the candidates that reach it. The list must be empty. */
  refill(): void;
  /** Notes a candidate that is about to change. */
  add(item: number): void;
  /** Drops what no longer reaches the bar, or everything. */
  prune(all?: boolean): void;
}

export function createShortlist(scores: ReadonlyVector, weights: Float64Array): Shortlist {
  const { value } = scores;
  const index = integers(weights.length);
  const listed = bytes(weights.length);
  const merit = (item: number): number => (value[item] * value[item]) / weights[item];
  let bar = 0;

  const list: Shortlist = {
    count: 0,
    index,
    value,
    refill(): void {
      const stride = Math.ceil(scores.count / SAMPLES);
      bar = 0;
      for (let k = 0; k < scores.count; k += stride) bar = Math.max(bar, merit(scores.index[k]));
      for (let k = 0; k < scores.count; k++) {
        const item = scores.index[k];
        // When most merits are equal, a share of them is as good as all.
        if (merit(item) > bar || (merit(item) === bar && list.count < stride)) list.add(item);
      }
    },
    add(item: number): void {
      if (listed[item] === 0) index[list.count++] = item;
      listed[item] = 1;
    },
    prune(all?: boolean): void {
      let kept = 0;
      for (let k = 0; k < list.count; k++) {
        const item = index[k];
        if (!all && merit(item) >= bar) index[kept++] = item;
        else listed[item] = 0;
      }
      list.count = kept;
    },
  };
  return list;
}
