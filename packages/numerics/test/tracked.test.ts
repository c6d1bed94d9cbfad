import { add, compare, divide, multiply, negate, numberToRational } from "@pivotkit/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { activitiesOf, Tracked } from "../src/index.js";

const decimal = fc
  .tuple(
    fc.oneof(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -1e13, max: 1e13 })),
    fc.integer({ min: -14, max: 6 }),
  )
  .map(([digits, power]) => Number(`${digits}e${power}`));

test("a tracked number stays within its drift of exact arithmetic on the decimals", () => {
  fc.assert(
    fc.property(
      decimal,
      fc.array(fc.tuple(decimal, decimal, fc.boolean()), { maxLength: 5 }),
      (first, steps) => {
        const tracked = new Tracked().set(first, 0);
        let exact = numberToRational(first);
        for (const [a, b, divides] of steps) {
          if (divides && a !== 0) {
            tracked.divide(a, 0);
            exact = divide(exact, numberToRational(a));
          } else {
            tracked.addProduct(a, 0, b, 0);
            exact = add(exact, multiply(numberToRational(a), numberToRational(b)));
          }
          const error = add(exact, negate(numberToRational(tracked.value)));
          // Reading the value as its shortest decimal moves it by up to one rounding.
          const allowed = numberToRational(
            tracked.drift && tracked.drift + 2 ** -53 * Math.abs(tracked.value),
          );
          expect(compare(error, allowed) <= 0 && compare(negate(error), allowed) <= 0).toBe(true);
        }
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
});

test("short decimals do not drift", () => {
  expect(new Tracked().set(83877270122.52, 0).addProduct(-9, 0, 8654224158.07, 0)).toEqual({
    value: 5989252699.89,
    drift: 0,
  });
  expect(new Tracked().set(0.9, 0).divide(3, 0)).toEqual({ value: 0.3, drift: 0 });
  expect(new Tracked().set(1, 0).divide(3, 0).drift).toBeGreaterThan(0);
});

test("a small term survives in an activity beside large ones that cancel", () => {
  const matrix = {
    rows: 1,
    columns: 3,
    start: Int32Array.of(0, 1, 2, 3),
    index: new Int32Array(3),
    value: Float64Array.of(1e20, 1, -1e20),
  };
  expect(activitiesOf(matrix, Float64Array.of(1, 0.25, 1)).value[3]).toBe(0.25);
});
