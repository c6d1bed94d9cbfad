import fc from "fast-check";
import FractionJs from "fraction.js";
import { describe, expect, it } from "vitest";
import { fractionArithmetic as exact, fraction, reviveFraction } from "../src/index.js";
import { gcd } from "../src/integers.js";

const parts = ({ s, n, d }) => [s, n, d];
const upTo = (bits) => fc.bigInt(0n, 1n << BigInt(bits));
const whole = fc.oneof(upTo(3), upTo(31), upTo(54), upTo(300));
const fractions = fc
  .tuple(fc.boolean(), whole, whole)
  .map(([minus, n, d]) => fraction(minus ? -n : n, d + 1n));

describe("fractions", () => {
  it("agree with fraction.js", () => {
    const property = fc.property(fractions, fractions, (a, b) => {
      expect(parts(a)).toEqual(parts(new FractionJs(a)));
      expect(parts(exact.add(a, b))).toEqual(parts(a.add(b)));
      expect(parts(exact.subtract(a, b))).toEqual(parts(a.sub(b)));
      expect(parts(exact.multiply(a, b))).toEqual(parts(a.mul(b)));
      expect(parts(exact.negate(a))).toEqual(parts(a.neg()));
      expect(exact.compare(a, b)).toBe(a.compare(b));
      if (b.n !== 0n) expect(parts(exact.divide(a, b))).toEqual(parts(a.div(b)));
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  it("are fraction.js fractions that survive JSON, and leave fraction.js as it was", () => {
    const values = [fraction(406659n, -875n), fraction(90n, 2n), exact.zero, exact.negate(exact.infinity)];
    for (const value of values) expect(value).toBeInstanceOf(FractionJs);
    expect(JSON.stringify(values)).toBe('["-406659/875","45","0",null]');
    expect(JSON.stringify(structuredClone(values).map(reviveFraction))).toBe(JSON.stringify(values));
    expect("toJSON" in new FractionJs(1, 2)).toBe(false);
  });

  it("convert to and from doubles", () => {
    expect(+fraction(3n * 10n ** 400n + 1n, 2n * 10n ** 400n)).toBe(1.5);
    expect(exact.fromNumber(1e-9).toFraction()).toBe("1/1000000000");
    expect(exact.toNumber(exact.fromNumber(-Infinity))).toBe(-Infinity);
  });

  it("order the infinite values around the finite ones", () => {
    const rising = [-Infinity, -1e300, 0, 0.5, Infinity].map(exact.fromNumber);
    for (const [i, a] of rising.entries()) {
      for (const [j, b] of rising.entries()) expect(exact.compare(a, b)).toBe(Math.sign(i - j));
    }
  });

  it("refuse to divide by zero", () => {
    expect(() => exact.divide(exact.one, exact.zero)).toThrow("Division by zero");
    expect(() => fraction(1n, 0n)).toThrow("Division by zero");
  });
});

it("finds the gcd of long numbers as Euclid does", () => {
  const long = fc.oneof(whole, upTo(1000), upTo(5000));
  const property = fc.property(long, long, long, (x, y, common) => {
    let [a, b] = [x * common, y * common];
    while (b !== 0n) [a, b] = [b, a % b];
    expect(gcd(x * common, y * common)).toBe(a);
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

it("a fraction's constructor takes the arguments of fraction.js", () => {
  const Made = fraction(1n, 3n).constructor;
  const made = [new Made(1, 2), new Made("-6/8"), new Made(0.25), new Made(0), new Made(fraction(2n, 3n))];
  expect(JSON.stringify(made)).toBe('["1/2","-3/4","1/4","0","2/3"]');
  expect(made[0]).toStrictEqual(fraction(1n, 2n));
  expect(made[0]).toBeInstanceOf(Made);
  expect(() => new Made(1, 0)).toThrow("Division by Zero");
});
