// Numbers that are derived from a model's, one operation after another, and stored. Each is a double with a *drift*:
// a bound on its distance from what exact arithmetic on the model as written would give (midpoint-radius arithmetic).
// A drift of 0 marks a number that is as good as the model's own: its shortest decimal is the exact result. Whole
// numbers and short decimals stay that way, so 83877270122.52 − 5 · 5989252627.62 loses no cent.
import { UNIT_ROUNDOFF } from "./rounding.js";

/** A model's number that is not whole was rounded at least once, and a few times if a program computed it. */
export const INPUT_ERROR: number = 8 * UNIT_ROUNDOFF;

/** Error bounds are themselves computed in doubles. This factor covers that. */
const BOUND_SAFETY = 1 + 2 ** -30;

/** A decimal whose digits make a whole number below this is recovered by rounding, after a few operations in doubles. */
const LARGEST_DIGITS = 2 ** 48;

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** How far a finite number with this drift may lie from the true one. */
export function radiusOf(value: number, drift: number): number {
  return drift > 0 || Number.isSafeInteger(value) ? drift : INPUT_ERROR * Math.abs(value);
}

/** The least power of ten that makes a number's shortest decimal whole, or Infinity if that is a long one. */
export function decimalScale(value: number): number {
  // Most numbers that are no short decimal can be told by one try, with all the places allowed.
  const most = POWERS_OF_TEN[POWERS_OF_TEN.length - 1];
  if (Math.abs(value) * most < LARGEST_DIGITS && Math.round(value * most) / most !== value) return Infinity;
  for (let places = 0; places < POWERS_OF_TEN.length; places++) {
    const scale = POWERS_OF_TEN[places];
    if (!(Math.abs(value) * scale < LARGEST_DIGITS)) break;
    if (Math.round(value * scale) / scale === value) return scale;
  }
  return Infinity;
}

/** a + b·c for the numbers' shortest decimals, if a double's shortest decimal is that exactly. Otherwise NaN. */
function exactMultiplyAdd(a: number, b: number, c: number): number {
  const product = b * c;
  const sum = a + product;
  const size = Math.abs(a) + Math.abs(product);
  if (size <= Number.MAX_SAFE_INTEGER && Number.isInteger(a) && Number.isInteger(b) && Number.isInteger(c))
    return sum;
  if ((a === 0 || sum === 0) && (Math.abs(b) === 1 || Math.abs(c) === 1)) return sum;
  let scale = decimalScale(c);
  if (scale < Infinity) scale *= decimalScale(b);
  if (size * scale < LARGEST_DIGITS) scale = Math.max(scale, decimalScale(a));
  return scale <= 1e22 && size * scale < LARGEST_DIGITS ? Math.round(sum * scale) / scale : Number.NaN;
}

/** A number and its drift. One object can be set and used again, so that a loop allocates nothing. */
export class Tracked {
  value = 0;
  drift = 0;

  set(value: number, drift: number): this {
    this.value = value;
    this.drift = drift;
    return this;
  }

  /** How far the value may lie from the true one. */
  get radius(): number {
    return radiusOf(this.value, this.drift);
  }

  /** Adds a·b. A sum that cancels to within its drift becomes 0, and one that is infinite stays so. */
  addProduct(a: number, aDrift: number, b: number, bDrift: number): this {
    const { value, drift } = this;
    if ((a === 0 && aDrift === 0) || (b === 0 && bDrift === 0)) return this;
    const product = a * b;
    const sum = value + product;
    if (!Number.isFinite(sum)) return this.set(sum, 0);
    const exact = drift + aDrift + bDrift === 0 ? exactMultiplyAdd(value, a, b) : Number.NaN;
    // Adding zero turns −0 into 0.
    if (!Number.isNaN(exact)) return this.set(exact + 0, 0);
    const aRadius = radiusOf(a, aDrift);
    const bRadius = radiusOf(b, bDrift);
    const inherited = radiusOf(value, drift) + aRadius * Math.abs(b) + bRadius * (Math.abs(a) + aRadius);
    const rounding = UNIT_ROUNDOFF * (Math.abs(product) + Math.abs(sum)) + Number.MIN_VALUE;
    const error = (inherited + rounding) * BOUND_SAFETY;
    return Math.abs(sum) <= error ? this.set(0, error + Math.abs(sum)) : this.set(sum, error);
  }

  /** Divides by a number. The drift is infinite if that may be zero. */
  divide(divisor: number, divisorDrift: number): this {
    const { value, drift } = this;
    const quotient = value / divisor + 0;
    if (!Number.isFinite(quotient) || (value === 0 && drift === 0)) return this.set(quotient, 0);
    if (drift + divisorDrift === 0) {
      if (Math.abs(divisor) === 1 || Math.abs(divisor) === Math.abs(value)) return this.set(quotient, 0);
      // The guess is proved by multiplying back.
      const guess = Number.isInteger(quotient) ? quotient : Math.round(quotient * 1e6) / 1e6;
      const isClose = Math.abs(guess - quotient) <= INPUT_ERROR * Math.abs(quotient);
      if (isClose && exactMultiplyAdd(-value, guess, divisor) === 0) return this.set(guess, 0);
    }
    const divisorRadius = radiusOf(divisor, divisorDrift);
    const leastDivisor = Math.max(0, Math.abs(divisor) - divisorRadius);
    const inherited = (radiusOf(value, drift) + Math.abs(quotient) * divisorRadius) / leastDivisor;
    return this.set(
      quotient,
      (inherited + UNIT_ROUNDOFF * Math.abs(quotient) + Number.MIN_VALUE) * BOUND_SAFETY,
    );
  }
}
