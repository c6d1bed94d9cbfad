import { rationalToNumber } from "@pivotkit/model";
import FractionJs from "fraction.js";
import { abs } from "./integers/bits.js";
import { gcd } from "./integers/euclid.js";

/**
 * A fraction.js `Fraction`: sign `s`, numerator `n` and denominator `d`, in lowest terms. Those that pivotkit
 * returns also survive `JSON.stringify`, as "-406659/875" or "45", and have a `valueOf` for parts of any size.
 */
export type Fraction = InstanceType<typeof FractionJs>;

type Constructor = new (s: bigint, n: bigint, d: bigint) => Fraction;

/** A subclass that skips the parent's constructor, which would parse and normalise all over again. */
function defineSubclass(): Constructor {
  function Fraction(this: Fraction, s: bigint, n: bigint, d: bigint): void {
    this.s = s;
    this.n = n;
    this.d = d;
  }
  const method = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  Fraction.prototype = Object.create(FractionJs.prototype, {
    valueOf: method(function (this: Fraction): number {
      return toNumber(this);
    }),
    toJSON: method(function (this: Fraction): string | null {
      return this.d === 0n ? null : this.toFraction();
    }),
    toString: method(function (this: Fraction, places?: number): string {
      return this.d === 0n ? String(toNumber(this)) : FractionJs.prototype.toString.call(this, places);
    }),
  });
  return Fraction as unknown as Constructor;
}

/** Takes parts that are already in lowest terms. Zero has sign 1, as in fraction.js. */
export const Reduced: Constructor = /* @__PURE__ */ defineSubclass();

export const ZERO: Fraction = /* @__PURE__ */ new Reduced(1n, 0n, 1n);
export const ONE: Fraction = /* @__PURE__ */ new Reduced(1n, 1n, 1n);
export const MINUS_ONE: Fraction = /* @__PURE__ */ new Reduced(-1n, 1n, 1n);
export const INFINITY: Fraction = /* @__PURE__ */ new Reduced(1n, 1n, 0n);
export const MINUS_INFINITY: Fraction = /* @__PURE__ */ new Reduced(-1n, 1n, 0n);

export function numerator(value: Fraction): bigint {
  return value.s < 0n ? -value.n : value.n;
}

export function toNumber(value: Fraction): number {
  if (value.d === 0n) return value.s < 0n ? -Infinity : Infinity;
  return rationalToNumber({ num: numerator(value), den: value.d });
}

/** From a signed numerator and a positive denominator that share no factor. */
export function fromCoprime(num: bigint, den: bigint): Fraction {
  return num === 0n ? ZERO : num < 0n ? new Reduced(-1n, -num, den) : new Reduced(1n, num, den);
}

/** The quotient in lowest terms. */
export function fraction(num: bigint, den: bigint = 1n): Fraction {
  if (den === 0n) throw new RangeError("Division by zero");
  const common = gcd(abs(num), abs(den));
  const divisor = den < 0n ? -common : common;
  return divisor === 1n ? fromCoprime(num, den) : fromCoprime(num / divisor, den / divisor);
}

/** Makes a fraction whole again after structured cloning, as by `postMessage`, has left only its parts. */
export function reviveFraction({ s, n, d }: Pick<Fraction, "s" | "n" | "d">): Fraction {
  if (d === 0n) return s < 0n ? MINUS_INFINITY : INFINITY;
  return n === 0n ? ZERO : new Reduced(s, n, d);
}
