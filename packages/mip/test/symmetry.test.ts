import { expect, it } from "vitest";
import { branchAndCut } from "../src/index.js";
import { rowsOf } from "../src/rows.js";
import { Control } from "../src/search/control.js";
import { symmetricZeros } from "../src/symmetry/fixing.js";
import { binaryProblem, bruteForce, open, wholeNumbers } from "./support.js";

const range = (length: number) => Array.from({ length }, (_, k) => k);

/** Each item goes in one bin. The last columns say which bins are open. */
function bins(weights: number[], capacities: number[], prices: number[]) {
  const { length } = capacities;
  const rows = [
    ...weights.map((_, item) => ({
      index: range(length).map((bin) => item * length + bin),
      value: capacities.map(() => 1),
      lower: 1,
      upper: 1,
    })),
    ...capacities.map((capacity, bin) => ({
      index: range(weights.length + 1).map((item) => item * length + bin),
      value: [...weights, -capacity],
      lower: -Infinity,
      upper: 0,
    })),
  ];
  return binaryProblem([...range(weights.length * length).map(() => 0), ...prices], rows);
}

const zerosOf = (problem) => symmetricZeros(problem, rowsOf(problem), new Control({}));

it("puts the heaviest item in the first bin, and the next in one of the first two", () => {
  expect(zerosOf(bins([3, 5, 4], [9, 9, 9], [1, 1, 1]))).toEqual([4, 5, 8]);
});

it("fixes nothing where bins differ, however slightly", () => {
  expect(zerosOf(bins([3, 5, 4], [9, 9 + 1e-12, 9], [1, 1, 1 + 1e-12]))).toEqual([]);
});

it("keeps an optimum, with alike and unlike items and bins", () => {
  let fixed = 0;
  for (let seed = 0; seed < 60; seed++) {
    const whole = wholeNumbers(seed);
    const problem = bins(
      range(3).map(() => whole(3, 5)),
      range(3).map(() => (whole(0, 3) ? 8 : 4)),
      range(3).map(() => (whole(0, 3) ? 2 : 1)),
    );
    const zeros = zerosOf(problem);
    const upper = problem.upper.map((bound, j) => (zeros.includes(j) ? 0 : bound));
    expect(bruteForce({ ...problem, upper })[0], `seed ${seed}`).toBe(bruteForce(problem)[0]);
    fixed += zeros.length;
  }
  expect(fixed).toBeGreaterThan(30);
});

it("does not take vertices that merely look alike for symmetric", () => {
  // In a triangle and a square every vertex has two neighbours, but none of the one maps to the other.
  const edges = [
    [0, 1],
    [1, 2],
    [2, 0],
    [3, 4],
    [4, 5],
    [5, 6],
    [6, 3],
  ];
  const rows = edges.map((index) => ({ index, value: [1, 1], lower: 1, upper: Infinity }));
  const problem = binaryProblem(
    range(7).map(() => 1),
    [...rows, { index: range(7), value: range(7).map(() => 1), lower: 0, upper: 1 }],
  );
  const zeros = zerosOf(problem);
  expect(zeros).toEqual([1, 2]);
});

it("leaves every point to a search for several", () => {
  expect(
    branchAndCut(bins([5, 4], [9, 9], [1, 1]), open, { solutions: 2 }).points.map(
      ({ objective }) => objective,
    ),
  ).toEqual([1, 1]);
});
