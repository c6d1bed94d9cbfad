// A row's activity is Σ aⱼ·xⱼ. Its least value over the variables' bounds takes each xⱼ at the bound that aⱼ presses
// against, and the residual of a term is the least activity of all the others. The largest activity is the least
// of the negated row. See Achterberg, "Constraint Integer Programming" (2007), section 7.1.
import { addDown, addUp, divideUp } from "./rounding.js";
import { Sum } from "./sum.js";

/** Beside a term of this size a double cannot hold a unit's fractions, so it is no use in a deduction. */
export const HUGE: number = 1e15;

/**
 * A lower bound on a row's activity that holds for the model as it was written: it allows for the sum's error and
 * for decimals that were rounded on the way in. A term that can fall to −HUGE or below is counted apart, like one
 * with no bound, so that the residual without it is as sharp as if it had never been added.
 */
export class LeastActivity {
  /** How many terms are counted apart. */
  unbounded = 0;
  private readonly finite = new Sum();
  private readonly scratch = new Sum();

  clear(): this {
    this.unbounded = 0;
    this.finite.clear();
    return this;
  }

  /** Adds coefficient·x for lower ≤ x ≤ upper. */
  add(coefficient: number, lower: number, upper: number): this {
    if (coefficient === 0) return this;
    const bound = coefficient > 0 ? lower : upper;
    if (coefficient * bound > -HUGE) this.finite.addProduct(coefficient, bound);
    else this.unbounded++;
    return this;
  }

  /** No point within the bounds has a lower activity. */
  get least(): number {
    return this.unbounded > 0 ? -Infinity : addDown(this.finite.lower, -this.finite.inputError);
  }

  /** No point within the bounds has activity ≤ limit. */
  exceeds(limit: number): boolean {
    return (
      this.unbounded === 0 && limit < Infinity && this.slackOf(this.scratch.copy(this.finite), limit) < 0
    );
  }

  /** The least activity without one term, which is given as it was to `add`. */
  residual(coefficient: number, lower: number, upper: number): number {
    const others = this.without(coefficient, lower, upper);
    return others ? addDown(others.lower, -others.inputError) : -Infinity;
  }

  /**
   * What activity ≤ limit implies for one term's variable: an upper bound if its coefficient is positive, and
   * otherwise a lower bound. It is rounded outwards, so an integer's bound can be rounded inwards with no epsilon.
   */
  impliedBound(coefficient: number, lower: number, upper: number, limit: number): number {
    const others = limit < Infinity ? this.without(coefficient, lower, upper) : undefined;
    const slack = others ? this.slackOf(others, limit) : Infinity;
    let most = divideUp(slack, Math.abs(coefficient));
    // A coefficient that is not whole may be a rounded decimal.
    if (!Number.isSafeInteger(coefficient)) most = addUp(most, Number.EPSILON * Math.abs(most));
    return coefficient > 0 ? most : 0 - most;
  }

  /** An upper bound on limit − sum. It changes the sum. */
  private slackOf(sum: Sum, limit: number): number {
    sum.add(-limit);
    return addUp(-sum.lower, sum.inputError);
  }

  /** The sum of the other terms, unless one of them is counted apart. */
  private without(coefficient: number, lower: number, upper: number): Sum | undefined {
    const bound = coefficient > 0 ? lower : upper;
    const isApart = coefficient !== 0 && !(coefficient * bound > -HUGE);
    if (this.unbounded > (isApart ? 1 : 0)) return undefined;
    const others = this.scratch.copy(this.finite);
    return isApart || coefficient === 0 ? others : others.addProduct(-coefficient, bound);
  }
}
