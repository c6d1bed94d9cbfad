// The unknowns of a block triangular system, as they are found block by block.
//
// Reducing each to lowest terms would take a gcd of long numbers, and so would each sum of them. Instead there is one
// *running denominator*, which each block multiplies by the short factor that it adds. Every earlier denominator
// divides it, so an earlier unknown is brought up to date by one product.
import { BATCH, lowestTerms, type Quotients } from "../bulk.js";
import { type Fraction, ZERO } from "../fraction.js";

export class Unknowns {
  /** The running denominator after each of its changes. An index into this is a *stage*. */
  private readonly dens: bigint[] = [1n];
  /** By unknown, its numerator and the stage of its denominator. An unknown that is still to be found is zero. */
  private readonly nums: bigint[];
  private readonly stages: Int32Array;
  /** By stage, the running denominator over that stage's. */
  private readonly ratios: Map<number, bigint> = new Map();
  private readonly fractions: Fraction[];
  /** The latest unknowns. Their denominators are close to the running one, so they are best reduced together. */
  private unreduced: number[] = [];

  /** `rhsDen` is the denominator that was cleared from the right-hand side. Only the answers take it in. */
  constructor(
    size: number,
    private readonly rhsDen: bigint,
  ) {
    this.nums = new Array<bigint>(size).fill(0n);
    this.stages = new Int32Array(size);
    this.fractions = new Array<Fraction>(size).fill(ZERO);
  }

  get den(): bigint {
    return this.dens[this.dens.length - 1];
  }

  /** An unknown's numerator over the running denominator. */
  numerator(unknown: number): bigint {
    const latest = this.dens.length - 1;
    if (this.stages[unknown] !== latest && this.nums[unknown] !== 0n) {
      this.nums[unknown] *= this.ratioTo(this.stages[unknown]);
      this.stages[unknown] = latest;
    }
    return this.nums[unknown];
  }

  /** Takes in a block's solution, for a right-hand side of numerators over the running denominator. */
  record(unknowns: readonly number[], { nums, den }: Quotients): void {
    if (den !== 1n) {
      this.dens.push(this.den * den);
      this.ratios.clear();
    }
    for (const [k, unknown] of unknowns.entries()) {
      this.nums[unknown] = nums[k];
      this.stages[unknown] = this.dens.length - 1;
      this.unreduced.push(unknown);
    }
    if (this.unreduced.length >= BATCH) this.reduce();
  }

  /** All of the unknowns, in lowest terms. */
  finish(): Fraction[] {
    this.reduce();
    return this.fractions;
  }

  private ratioTo(stage: number): bigint {
    const ratio = this.ratios.get(stage) ?? this.den / this.dens[stage];
    this.ratios.set(stage, ratio);
    return ratio;
  }

  private reduce(): void {
    const nums = this.unreduced.map((unknown: number): bigint => this.numerator(unknown));
    const reduced = lowestTerms({ nums, den: this.den * this.rhsDen });
    for (const [k, unknown] of this.unreduced.entries()) this.fractions[unknown] = reduced[k];
    this.unreduced = [];
  }
}
