// The left side of a combination. All its terms go over one denominator, so that each costs a multiplication and an
// addition of whole numbers, and nothing is ever reduced.
import type { Quotient } from "../verify/scalars.js";
import type { Vector } from "./constraint.js";
import { checkRoom, times } from "./numbers.js";

export class Sum {
  private den = 1n;
  private readonly nums: bigint[];
  /** The variables whose entry may be nonzero. */
  private readonly touched: number[] = [];
  private readonly isTouched: Uint8Array;

  constructor(variables: number) {
    this.nums = Array.from({ length: variables }, () => 0n);
    this.isTouched = new Uint8Array(variables);
  }

  /** Starts again from zero, with this denominator. */
  reset(den: bigint): void {
    for (const j of this.touched) {
      this.nums[j] = 0n;
      this.isTouched[j] = 0;
    }
    this.touched.length = 0;
    this.den = den;
  }

  /** Adds the vector's numerators, each times `factor`. */
  add(factor: bigint, { index, nums: terms }: Vector): void {
    const { nums, touched, isTouched } = this;
    checkRoom(factor, Math.min(nums.length, touched.length + index.length));
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      const term = times(factor, terms[k]);
      if (isTouched[j]) nums[j] += term;
      else {
        nums[j] = term;
        isTouched[j] = 1;
        touched.push(j);
      }
    }
  }

  coefficient(j: number): Quotient {
    return { num: this.nums[j], den: this.den };
  }

  isZero(): boolean {
    return this.touched.every((j: number) => this.nums[j] === 0n);
  }

  /** A variable whose coefficient here is not the vector's, if there is one. */
  findDifference({ index, nums: stated, den }: Vector): number | undefined {
    const { nums, touched } = this;
    for (let k = 0; k < index.length; k++) {
      if (times(nums[index[k]], den) !== times(this.den, stated[k])) return index[k];
    }
    let nonzeros = 0;
    for (const j of touched) if (nums[j] !== 0n) nonzeros++;
    if (nonzeros === index.length) return undefined;
    const listed = new Set(index);
    return touched.find((j: number) => nums[j] !== 0n && !listed.has(j));
  }
}
