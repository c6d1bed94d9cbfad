// Sums and products take gcds of the operands' parts, which are shorter than the result's (Knuth, §4.5.1).
import { type Arithmetic, numberToRational } from "@pivotkit/model";
import {
  type Fraction,
  fromCoprime,
  INFINITY,
  MINUS_INFINITY,
  ONE,
  Reduced,
  toNumber,
  ZERO,
} from "./fraction.js";
import { abs } from "./integers/bits.js";
import { gcd } from "./integers/euclid.js";

/** a + b, where b takes the sign `signB`. Neither is zero. */
function signedSum(a: Fraction, b: Fraction, signB: bigint): Fraction {
  const common = a.d === b.d ? a.d : gcd(a.d, b.d);
  const restA = common === 1n ? a.d : a.d / common;
  const left = a.n * (common === 1n ? b.d : b.d / common);
  const right = b.n * restA;
  const size = a.s === signB ? left + right : left - right;
  if (size === 0n) return ZERO;
  const sign = size < 0n ? signB : a.s;
  const num = abs(size);
  const divisor = gcd(num, common);
  return divisor === 1n
    ? new Reduced(sign, num, restA * b.d)
    : new Reduced(sign, num / divisor, restA * (b.d / divisor));
}

/** a · n/d with the given sign. Neither factor is zero. */
function signedProduct(sign: bigint, a: Fraction, n: bigint, d: bigint): Fraction {
  const first = gcd(a.n, d);
  const second = gcd(n, a.d);
  if (first === 1n && second === 1n) return new Reduced(sign, a.n * n, a.d * d);
  return new Reduced(sign, (a.n / first) * (n / second), (a.d / second) * (d / first));
}

export function isZero(a: Fraction): boolean {
  return a === ZERO || a.n === 0n;
}

export function isBounded(a: Fraction): boolean {
  return a.d !== 0n;
}

export function sign(a: Fraction): number {
  return isZero(a) ? 0 : a.s < 0n ? -1 : 1;
}

export function negate(a: Fraction): Fraction {
  if (a.d === 0n) return a.s < 0n ? INFINITY : MINUS_INFINITY;
  return isZero(a) ? ZERO : new Reduced(a.s < 0n ? 1n : -1n, a.n, a.d);
}

export function add(a: Fraction, b: Fraction): Fraction {
  return isZero(b) ? a : isZero(a) ? b : signedSum(a, b, b.s);
}

export function subtract(a: Fraction, b: Fraction): Fraction {
  return isZero(b) ? a : isZero(a) ? negate(b) : signedSum(a, b, b.s < 0n ? 1n : -1n);
}

export function multiply(a: Fraction, b: Fraction): Fraction {
  return isZero(a) || isZero(b) ? ZERO : signedProduct(a.s === b.s ? 1n : -1n, a, b.n, b.d);
}

export function divide(a: Fraction, b: Fraction): Fraction {
  if (isZero(b)) throw new RangeError("Division by zero");
  return isZero(a) ? ZERO : signedProduct(a.s === b.s ? 1n : -1n, a, b.d, b.n);
}

/** a − b·c, the step of every elimination. */
export function subtractProduct(a: Fraction, b: Fraction, c: Fraction): Fraction {
  if (isZero(b) || isZero(c)) return a;
  const product = signedProduct(b.s === c.s ? -1n : 1n, b, c.n, c.d);
  return isZero(a) ? product : signedSum(a, product, product.s);
}

export function compare(a: Fraction, b: Fraction): number {
  const signA = sign(a);
  const signB = sign(b);
  if (signA !== signB || signA === 0) return Math.sign(signA - signB);
  const left = a.d === b.d ? a.n : a.n * b.d;
  const right = a.d === b.d ? b.n : b.n * a.d;
  return left === right ? 0 : left > right ? signA : -signA;
}

export function fromNumber(value: number): Fraction {
  if (Math.abs(value) === Infinity) return value < 0 ? MINUS_INFINITY : INFINITY;
  const { num, den } = numberToRational(value);
  return fromCoprime(num, den);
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
  divide,
  negate,
  compare,
  sign,
  isFinite: isBounded,
  fromNumber,
  toNumber,
  array: zeros,
};
