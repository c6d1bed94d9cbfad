// Arithmetic on fractions in lowest terms. Sums and products take gcds of the operands' parts, which are shorter than
// the result's (Knuth, "The Art of Computer Programming", volume 2, §4.5.1). A missing bound is ±1/0.
import { type Arithmetic, numberToRational } from "@pivotkit/model";
import { cancel, type Fraction, INFINITY, ONE, Reduced, toNumber, ZERO } from "./fraction.js";
import { abs, gcd } from "./integers.js";

export function isZero(a: Fraction): boolean {
  return a === ZERO || a.n === 0n;
}

export function isBounded(a: Fraction): boolean {
  return a.d !== 0n;
}

export function sign(a: Fraction): number {
  if (isZero(a)) return 0;
  return a.s < 0n ? -1 : 1;
}

export function negate(a: Fraction): Fraction {
  return isZero(a) ? ZERO : new Reduced(a.s < 0n ? 1n : -1n, a.n, a.d);
}

export function invert(a: Fraction): Fraction {
  if (isZero(a)) throw new RangeError("Division by zero");
  return new Reduced(a.s, a.d, a.n);
}

export function add(a: Fraction, b: Fraction): Fraction {
  if (isZero(b)) return a;
  if (isZero(a)) return b;
  const common = a.d === b.d ? a.d : gcd(a.d, b.d);
  const onlyInA = a.d / common;
  const onlyInB = b.d / common;
  const num = a.n * (a.s * onlyInB) + b.n * (b.s * onlyInA);
  // Only what the denominators have in common can cancel.
  return cancel(num, onlyInA * b.d, gcd(abs(num), common));
}

export function subtract(a: Fraction, b: Fraction): Fraction {
  return add(a, negate(b));
}

export function multiply(a: Fraction, b: Fraction): Fraction {
  if (isZero(a) || isZero(b)) return ZERO;
  // Each numerator can cancel only against the other's denominator.
  const fromA = gcd(a.n, b.d);
  const fromB = gcd(b.n, a.d);
  const num = (a.n / fromA) * (b.n / fromB);
  const den = (a.d / fromB) * (b.d / fromA);
  return new Reduced(a.s === b.s ? 1n : -1n, num, den);
}

/** a − b·c, the step of every elimination. */
export function subtractProduct(a: Fraction, b: Fraction, c: Fraction): Fraction {
  return subtract(a, multiply(b, c));
}

export function compare(a: Fraction, b: Fraction): number {
  const signA = sign(a);
  const signB = sign(b);
  if (signA !== signB || signA === 0) return Math.sign(signA - signB);
  const left = a.d === b.d ? a.n : a.n * b.d;
  const right = a.d === b.d ? b.n : b.n * a.d;
  if (left === right) return 0;
  return left > right ? signA : -signA;
}

export function fromNumber(value: number): Fraction {
  if (Math.abs(value) === Infinity) return value < 0 ? negate(INFINITY) : INFINITY;
  const { num, den } = numberToRational(value);
  return cancel(num, den);
}

export function zeros(length: number): Fraction[] {
  return new Array<Fraction>(length).fill(ZERO);
}

/** Exact arithmetic on fraction.js fractions. The two infinite values have the denominator zero. */
export const fractionArithmetic: Arithmetic<Fraction> = {
  exact: true,
  zero: ZERO,
  one: ONE,
  infinity: INFINITY,
  add,
  subtract,
  multiply,
  divide: (a: Fraction, b: Fraction): Fraction => multiply(a, invert(b)),
  negate,
  compare,
  sign,
  isFinite: isBounded,
  fromNumber,
  toNumber,
  array: zeros,
};
