// The fractions of results. They are fraction.js's, but are built from bigints only and converted back here: its own
// constructor rounds a double to a nearby simple fraction, and its `valueOf` fails once a part passes 1e308.
import { rationalToNumber } from "@pivotkit/model";
import FractionJs from "fraction.js";
import { abs, gcd } from "./integers.js";

/**
 * A fraction.js `Fraction`: sign `s`, numerator `n` and denominator `d`, in lowest terms. Those that pivotkit
 * returns also survive `JSON.stringify`, as "-406659/875" or "45", and have a `valueOf` for parts of any size.
 */
export type Fraction = InstanceType<typeof FractionJs>;

type Constructor = new (s: bigint, n: bigint, d: bigint) => Fraction;

/** A subclass that skips the parent's constructor, which would parse and normalise all over again. */
function defineSubclass(): Constructor {
  class Fraction {
    declare s: bigint;
    declare n: bigint;
    declare d: bigint;
    declare toFraction: () => string;

    constructor(s: bigint, n: bigint, d: bigint) {
      this.s = s;
      this.n = n;
      this.d = d;
    }

    valueOf(): number {
      return toNumber(this);
    }

    toJSON(): string | null {
      return this.d === 0n ? null : this.toFraction();
    }

    toString(places?: number): string {
      return this.d === 0n ? String(toNumber(this)) : FractionJs.prototype.toString.call(this, places);
    }
  }
  Object.setPrototypeOf(Fraction.prototype, FractionJs.prototype);

  // Generic code makes a number like one that it holds by `new value.constructor(…)`, with the arguments of
  // fraction.js. So the constructor that a fraction shows is not the quick one.
  function construct(...args: ConstructorParameters<typeof FractionJs>): Fraction {
    const { s, n, d } = new FractionJs(...args);
    return new Fraction(s, n, d);
  }
  construct.prototype = Fraction.prototype;
  Fraction.prototype.constructor = Object.defineProperty(construct, "name", { value: "Fraction" });
  return Fraction as unknown as Constructor;
}

/** Takes parts that are already in lowest terms. Zero has sign 1, as in fraction.js. */
export const Reduced: Constructor = /* @__PURE__ */ defineSubclass();

/** The constants turn up in results and are shared by all solves, so no caller may change them. */
function constant(numerator: bigint, denominator: bigint): Fraction {
  return Object.freeze(new Reduced(1n, numerator, denominator));
}

export const ZERO: Fraction = /* @__PURE__ */ constant(0n, 1n);
export const ONE: Fraction = /* @__PURE__ */ constant(1n, 1n);
export const INFINITY: Fraction = /* @__PURE__ */ constant(1n, 0n);

export function toNumber({ s, n, d }: Pick<Fraction, "s" | "n" | "d">): number {
  return d === 0n ? Number(s) * Infinity : rationalToNumber({ num: s * n, den: d });
}

/** From a signed numerator and a positive denominator, whose greatest common divisor is known. */
export function cancel(num: bigint, den: bigint, divisor: bigint = 1n): Fraction {
  if (divisor !== 1n) return cancel(num / divisor, den / divisor);
  if (num === 0n) return ZERO;
  return num < 0n ? new Reduced(-1n, -num, den) : new Reduced(1n, num, den);
}

/** The quotient in lowest terms. */
export function fraction(num: bigint, den: bigint = 1n): Fraction {
  if (den === 0n) throw new RangeError("Division by zero");
  return den < 0n ? fraction(-num, -den) : cancel(num, den, gcd(abs(num), den));
}

/** Makes a fraction whole again after structured cloning, as by `postMessage`, has left only its parts. */
export function reviveFraction({ s, n, d }: Pick<Fraction, "s" | "n" | "d">): Fraction {
  return n === 0n ? ZERO : new Reduced(s, n, d);
}
