import { expect, test } from "vitest";
import { chooseFactors } from "../src/index.js";
import { problemOf } from "./generators.js";

const withCorner = (corner: number) =>
  problemOf(
    [1, 1],
    [
      [1, [1000, corner], 1],
      [1, [2, 3], 1],
    ],
  );

test("an entry left by round-off has no say in the factors", () => {
  expect(chooseFactors(withCorner(5.6e-17))).toEqual(chooseFactors(withCorner(0)));
  expect(chooseFactors(withCorner(1e-6))).not.toEqual(chooseFactors(withCorner(0)));
});

test("a row in tiny units is scaled up", () => {
  const { row } = chooseFactors(
    problemOf(
      [1, 1],
      [
        [1, [1e-16, 2e-16], 1],
        [1, [2, 3], 1],
      ],
    ),
  );
  expect(row[0] / row[1]).toBeGreaterThan(1e15);
});
