import { doubles, integers } from "@pivotkit/model";
import type { ReadonlyVector } from "../tableau.js";

/** The variables that may enter, or the positions that may leave, each with a positive score. */
export class CandidateSet implements ReadonlyVector {
  count: number = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Where each candidate stands in `index`. */
  readonly slot: Int32Array;

  constructor(size: number) {
    this.index = integers(size);
    this.value = doubles(size);
    this.slot = integers(size);
  }

  add(item: number, score: number): void {
    if (this.value[item] === 0) {
      this.slot[item] = this.count;
      this.index[this.count++] = item;
    }
    this.value[item] = score;
  }

  remove(item: number): void {
    if (this.value[item] === 0) return;
    this.value[item] = 0;
    const last = this.index[--this.count];
    this.index[this.slot[item]] = last;
    this.slot[last] = this.slot[item];
  }
}
