import fc from "fast-check";
import { expect, test } from "vitest";
import * as numerics from "../src/index.js";

const { Sum, LeastActivity, dualBound, provesInfeasible } = numerics;
const settings = { seed: 1, numRuns: 500 };

/** A double times 2¹⁰⁷⁴, which is whole. */
function exact(x) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const exponent = bits >> 52n;
  const digits = bits & (2n ** 52n - 1n);
  return (x < 0 ? -1n : 1n) * (exponent ? (digits + 2n ** 52n) << (exponent - 1n) : digits);
}
const ONE = exact(1);
/** Whether x·scale ≤ value, where x may be infinite. */
const isBelow = (x, value, scale = 1n) => (Number.isFinite(x) ? exact(x) * scale <= value : x === -Infinity);
const isAbove = (x, value, scale = 1n) => isBelow(-x, -value, scale);

const anyDouble = fc.double({ noNaN: true, noDefaultInfinity: true });
const decimal = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -12, max: 18 }))
  .map(([digits, power]) => Number(`${digits}e${power}`));
const number = fc.oneof(anyDouble, decimal, fc.integer({ min: -9, max: 9 }));

test("directed operations enclose the exact result", () => {
  const encloses = (a, b) => {
    const { addDown, addUp, multiplyDown, multiplyUp, divideDown, divideUp } = numerics;
    const [sum, product] = [exact(a) + exact(b), exact(a) * exact(b)];
    expect(isBelow(addDown(a, b), sum) && isAbove(addUp(a, b), sum)).toBe(true);
    expect(isBelow(multiplyDown(a, b), product, ONE) && isAbove(multiplyUp(a, b), product, ONE)).toBe(true);
    if (b === 0) return;
    const [top, bottom] = [exact(b < 0 ? -a : a) * ONE, exact(Math.abs(b))];
    expect(isBelow(divideDown(a, b), top, bottom) && isAbove(divideUp(a, b), top, bottom)).toBe(true);
  };
  fc.assert(fc.property(number, number, encloses), { ...settings, numRuns: 3000 });
});

test("directed operations leave an exact result alone, and move another by one double", () => {
  expect([numerics.addUp(1, 2), numerics.multiplyDown(3, 0.5), numerics.divideUp(6, 3)]).toEqual([3, 1.5, 2]);
  expect(numerics.addUp(1, 1e-30)).toBe(1 + Number.EPSILON);
  expect(numerics.addDown(-Infinity, 1)).toBe(-Infinity);
});

test("a sum's error and its bounds cover the exact sum", () => {
  const covers = (pairs) => {
    const sum = new Sum();
    let total = 0n;
    for (const [a, b] of [...pairs, ...pairs.slice(2).map(([a, b]) => [-a, b])]) {
      sum.addProduct(a, b);
      total += exact(a) * exact(b);
    }
    expect(isBelow(sum.lower, total, ONE) && isAbove(sum.upper, total, ONE)).toBe(true);
    if (sum.error === Infinity) return;
    const miss = exact(sum.value) * ONE - total;
    expect(isAbove(sum.error, miss < 0n ? -miss : miss, ONE)).toBe(true);
    // Near overflow a product cannot be split, and is only as good as a plain one.
    if (sum.size > 1e299 || pairs.flat().some((x) => Math.abs(x) > 1e299)) return;
    expect(sum.error).toBeLessThanOrEqual(2e-16 * Math.abs(sum.value) + 1e-29 * sum.size + 1e-280);
  };
  fc.assert(fc.property(fc.array(fc.tuple(number, number), { maxLength: 8 }), covers), settings);
});

test("only numbers that may be rounded decimals have an input error", () => {
  expect(new Sum().addProduct(1e12, 7).add(-3).inputError).toBe(0);
  const tenths = new Sum().add(0.1).add(0.2).add(-0.3);
  expect(tenths.lower).toBeGreaterThan(0);
  expect(tenths.lower - tenths.inputError).toBeLessThan(0);
});

test("a huge bound does not blur the residual without it", () => {
  const activity = new LeastActivity().add(1, -1e20, 1e20).add(3, 1, 5).add(-2, 0, 4);
  expect(activity.least).toBe(-Infinity);
  expect(activity.residual(1, -1e20, 1e20)).toBe(-5);
  expect(activity.impliedBound(1, -1e20, 1e20, 10)).toBe(15);
  expect(activity.impliedBound(3, 1, 5, 10)).toBe(Infinity);
  expect(activity.impliedBound(-2, 0, 4, 10)).toBe(-Infinity);
});

test("activity bounds keep a point that meets a row of decimals exactly", () => {
  const term = fc.tuple(
    fc.bigInt({ min: -(10n ** 13n), max: 10n ** 13n }).filter((cents) => cents !== 0n),
    fc.integer({ min: -20, max: 20 }),
  );
  const keeps = (terms) => {
    const limit = Number(`${terms.reduce((sum, [cents, x]) => sum + cents * BigInt(x), 0n)}e-2`);
    const given = terms.map(([cents, x]) => [
      Number(`${cents}e-2`),
      cents > 0n ? x : x - 3,
      cents > 0n ? x + 3 : x,
    ]);
    const activity = new LeastActivity();
    for (const [a, lower, upper] of given) activity.add(a, lower, upper);
    expect(activity.exceeds(limit)).toBe(false);
    expect(activity.exceeds(limit - 1)).toBe(true);
    given.forEach(([a, lower, upper], k) => {
      expect(
        Math.sign(a) * (activity.impliedBound(a, lower, upper, limit) - terms[k][1]),
      ).toBeGreaterThanOrEqual(0);
    });
  };
  fc.assert(fc.property(fc.array(term, { minLength: 1, maxLength: 6 }), keeps), settings);
});

/** Two rows and two columns. */
const problemOf = (value, cost, lower, upper, rowLower, rowUpper) => ({
  matrix: { rows: 2, columns: 2, start: [0, 2, 4], index: [0, 1, 0, 1], value },
  ...{ cost, lower, upper, rowLower, rowUpper },
});

test("the dual bound is never above the one in exact arithmetic, and is close to it", () => {
  const list = (length) => fc.array(decimal, { minLength: length, maxLength: length });
  const holds = (value, cost, y, ends) => {
    const [lower, upper] = [Math.min, Math.max].map((pick) =>
      [0, 2, 4, 6].map((k) => pick(ends[k], ends[k + 1])),
    );
    const problem = problemOf(value, cost, lower, upper, lower.slice(2), upper.slice(2));
    const prices = [
      ...cost.map(
        (c, j) => exact(c) * ONE - exact(value[2 * j]) * exact(y[0]) - exact(value[2 * j + 1]) * exact(y[1]),
      ),
      ...y.map((dual) => exact(dual) * ONE),
    ];
    const terms = prices.map((price, j) => price * exact(price > 0n ? lower[j] : upper[j]));
    const total = terms.reduce((a, b) => a + b);
    const size = terms.reduce((a, b) => a + (b < 0n ? -b : b), 0n);
    const { bound } = dualBound(problem, y);
    expect(isBelow(bound, total, ONE * ONE)).toBe(true);
    expect(isAbove(bound, total - size / 10n ** 12n, ONE * ONE)).toBe(true);
  };
  fc.assert(fc.property(list(4), list(2), list(2), list(8), holds), settings);
});

test("a missing bound spoils a proof, unless the reduced cost is noise and noise is allowed", () => {
  const problem = problemOf([3, 0, 0, 1], [1, 0], [0, 0], [Infinity, 1], [3, 0], [Infinity, 1]);
  const duals = [1 / 3 + 1e-16, 0];
  expect(dualBound(problem, duals)).toMatchObject({ bound: -Infinity, openColumn: 0 });
  expect(dualBound(problem, duals, { noise: 1e-14 }).bound).toBeCloseTo(1, 14);
  expect(dualBound(problem, [0.34, 0], { noise: 1e-14 }).bound).toBe(-Infinity);
});

test("rounded decimals do not prove infeasibility", () => {
  const within = (limit) => problemOf([0.1, 0, 0.2, 0], [0, 0], [1, 1], [2, 2], [-Infinity, 0], [limit, 0]);
  expect(provesInfeasible(within(0.3), [-1, 0])).toBe(false);
  expect(provesInfeasible(within(0.299999999999), [-1, 0])).toBe(true);
});

test("finds common divisors, and no false ones", () => {
  const { commonDivisor } = numerics;
  expect(commonDivisor([12.35, -96.4, 55.15])).toBe(0.05);
  expect(commonDivisor([6, 10, 14])).toBe(2);
  expect(commonDivisor([3e15, 6e15 + 3])).toBe(3);
  expect(commonDivisor([1, Math.PI])).toBe(0);
  expect(commonDivisor([1, 1 + 1e-10])).toBe(0);
  expect(commonDivisor([2, 1e14 + 0.03])).toBe(0);
});
