// A sum of products kept in two doubles, with a running bound on what even those lose. This is Dot2 of Ogita, Rump
// and Oishi, "Accurate sum and dot product" (2005).
import { addDown, addUp, inputShare, productError, sumError, UNIT_ROUNDOFF } from "./rounding.js";

/** Error bounds are themselves summed in doubles. This factor covers that for up to 2³⁰ terms. */
const BOUND_SAFETY = 1 + 2 ** -20;

/**
 * A sum that knows its error. It is as accurate as if it were computed with 32 digits, so small terms survive
 * beside large ones that cancel. Terms must be finite; if one is not, or the sum overflows, the error is infinite.
 * One object can be cleared and used again, so that a loop allocates nothing.
 */
export class Sum {
  /** The sum as plain doubles would have it. */
  private high = 0;
  /** The sum of the errors that `high` has made. */
  private low = 0;
  /** The sum of the sizes of the errors that `low` has made. */
  private lost = 0;
  private termSizes = 0;
  private inputErrors = 0;

  clear(): this {
    this.high = 0;
    this.low = 0;
    this.lost = 0;
    this.termSizes = 0;
    this.inputErrors = 0;
    return this;
  }

  /** Makes this sum the same as another. */
  copy(other: Sum): this {
    this.high = other.high;
    this.low = other.low;
    this.lost = other.lost;
    this.termSizes = other.termSizes;
    this.inputErrors = other.inputErrors;
    return this;
  }

  add(term: number): this {
    this.accumulate(term);
    this.inputErrors += inputShare(term) * Math.abs(term);
    return this;
  }

  addProduct(a: number, b: number): this {
    this.inputErrors += inputShare(a) * Math.abs(a * b);
    return this.addMultiple(a, b);
  }

  /** Adds a product whose first factor is meant exactly as it is, as a chosen multiplier is. */
  addMultiple(multiplier: number, value: number): this {
    const product = multiplier * value;
    const error = productError(multiplier, value, product);
    this.accumulate(product);
    if (!Number.isFinite(error)) this.lost += UNIT_ROUNDOFF * Math.abs(product) + Number.MIN_VALUE;
    else if (error !== 0) this.correct(error);
    this.inputErrors += inputShare(value) * Math.abs(product);
    return this;
  }

  /** The sum, rounded to a double. */
  get value(): number {
    return Number.isFinite(this.low) ? this.high + this.low : this.high;
  }

  /** The exact sum of the terms lies within this of `value`. It is 0 when nothing was rounded. */
  get error(): number {
    const lastRounding = sumError(this.high, this.low, this.high + this.low);
    const error = (Math.abs(lastRounding) + this.lost) * BOUND_SAFETY;
    return Number.isNaN(error) ? Infinity : error;
  }

  /**
   * How much further the sum may move if the numbers given were rounded from decimals. Whole numbers below 2⁵³
   * add nothing to it. A verdict about a model as it was written must allow for this too.
   */
  get inputError(): number {
    return this.inputErrors * BOUND_SAFETY;
  }

  /** The sum of the terms' sizes. */
  get size(): number {
    return this.termSizes;
  }

  /** The exact sum is at least this. */
  get lower(): number {
    const { error } = this;
    return error === Infinity ? -Infinity : addDown(this.high, addDown(this.low, -this.lost * BOUND_SAFETY));
  }

  /** The exact sum is at most this. */
  get upper(): number {
    const { error } = this;
    return error === Infinity ? Infinity : addUp(this.high, addUp(this.low, this.lost * BOUND_SAFETY));
  }

  private accumulate(term: number): void {
    const sum = this.high + term;
    const error = sumError(this.high, term, sum);
    this.high = sum;
    this.termSizes += Math.abs(term);
    if (error !== 0) this.correct(error);
  }

  private correct(error: number): void {
    const sum = this.low + error;
    this.lost += Math.abs(sumError(this.low, error, sum));
    this.low = sum;
  }
}
