import type { Problem } from "@pivotkit/model";
import { proofFault } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { basisFault } from "./basis-fault.js";
import { problemOf } from "./generators.js";
import { solveFast } from "./solving.js";

const INF = Infinity;
type Row = [number, number[], number];

/** No reduction applies to min x + y with these rows and x, y ≥ 0. The optimum is (1, 1). */
const core = (first: number[] = [], second: number[] = []): Row[] => [
  [3, [2, 1, ...first], INF],
  [3, [1, 2, ...second], INF],
];
const boxes: [number, number][] = [
  [0, 5],
  [0, 5],
];

function presolved(problem: Problem) {
  const result = presolve(problem);
  if (result === undefined) throw new Error("nothing was reduced");
  const solution = result.postsolve(solveFast(result.problem));
  expect(proofFault(problem, solution) ?? basisFault(problem, solution)).toBeUndefined();
  return { ...result, solution, size: [result.problem.matrix.rows, result.problem.matrix.columns] };
}

// Where a reduction bounds x, the second row of the core implies the first, and nothing is left.
describe("each reduction", () => {
  test.each<[string, Problem, size: number[], values: number[]]>([
    ["empty row", problemOf([1, 1], [...core(), [-1, [], 1]]), [2, 2], [1, 1]],
    ["singleton row", problemOf([1, 1], [...core(), [-1, [-2], INF]]), [0, 0], [0.5, 2]],
    ["redundant row", problemOf([1, 1], [...core(), [-INF, [1, 1], 10]], boxes), [2, 2], [1, 1]],
    [
      "forcing row",
      problemOf([1, 1, -1, -2], [...core([1], [0, 1]), [-INF, [0, 0, 1, 1], 0]]),
      [2, 2],
      [1, 1, 0, 0],
    ],
    ["parallel row", problemOf([1, 1], [...core(), [-INF, [-4, -2], -9]]), [2, 2], [2, 0.5]],
    ["fixed column", problemOf([1, 1, 7], core([-1], [-1]), [...boxes, [3, 3]]), [2, 2], [2, 2, 3]],
    ["empty column", problemOf([1, 1, -1], core(), [...boxes, [0, 4]]), [2, 2], [1, 1, 4]],
    ["dominated column", problemOf([1, 1, 1], core([-1], [-3])), [2, 2], [1, 1, 0]],
    [
      "doubleton equation",
      problemOf([1, 1, 0], [...core(), [1, [-2, 0, 1], 1]], [...boxes, [0, 2]]),
      [0, 0],
      [0.5, 2, 2],
    ],
    ["slack column", problemOf([1, 1, 0], [[3, [2, 1, -1], 3], core()[1]]), [2, 2], [1, 1, 0]],
    [
      "slack in an inequality",
      problemOf([1, 1, 0], [[4, [2, 1, 1], INF], core()[1]], [...boxes, [0, 1]]),
      [2, 2],
      [1, 1, 1],
    ],
    [
      "forcing column",
      problemOf([1, 1, 0], [...core(), [9, [1, 0, 2], INF], [8, [0, 3, 1], INF]]),
      [2, 2],
      [1, 1, 5],
    ],
    [
      "parallel column at equal cost",
      problemOf([1, 1, 2], core([4], [2]), [
        [0, 0.5],
        [0, 5],
        [0, 0.25],
      ]),
      [0, 0],
      [0.5, 1, 0.25],
    ],
    ["dearer parallel column", problemOf([1, 1, 3], core([4], [2])), [2, 2], [1, 1, 0]],
    ["column that another outdoes", problemOf([1, 1, 1], core([2], [0.5])), [2, 2], [1, 1, 0]],
    [
      "row that a shorter one implies",
      problemOf(
        [1, 1, -1],
        [...core([-1]), [2, [2, 1, -2], INF]],
        [
          [0, INF],
          [0, INF],
          [0, 0.5],
        ],
      ),
      [2, 3],
      [4 / 3, 5 / 6, 0.5],
    ],
    ["implied free singleton", problemOf([0, 0, 1], [...core(), [0, [-1, -1, 1], INF]]), [2, 2], [1, 1, 2]],
    [
      "implied free column",
      problemOf(
        [1, 1, 0],
        [
          [3, [1, 0, 1], INF],
          [3, [0, 1, 1], INF],
          [0, [1, 1, -1], 0],
        ],
      ),
      [2, 2],
      [1, 1, 2],
    ],
  ])("%s", (_, problem, size, values) => {
    const result = presolved(problem);
    expect(result.size).toEqual(size);
    expect([...(result.solution.values ?? [])]).toEqual(values.map((value) => expect.closeTo(value, 12)));
  });

  test("a column pulled towards a missing bound is lent one that no feasible point reaches", () => {
    const { problem, solution } = presolved(
      problemOf(
        [-3, -2],
        [
          [-INF, [2, 1], 4],
          [-INF, [2, 3], 6],
        ],
      ),
    );
    expect([...problem.upper]).toEqual([expect.closeTo(2.03), expect.closeTo(2.03)]);
    expect([...(solution.duals ?? [])]).toEqual([expect.closeTo(-1.25), expect.closeTo(-0.25)]);
  });

  test("Farkas multipliers that lean on a lent bound move to its row", () => {
    const problem = problemOf(
      [-1, -1, -1],
      [
        [-INF, [2, 1], 4],
        [-INF, [0, 2, 1], 4],
        [-INF, [1, 0, 2], 4],
        [9, [1, 1, 1], INF],
      ],
    );
    const result = presolve(problem);
    const { counts } = solveFast(problem);
    const [farkas, basis] = [Float64Array.of(0, 0, 0, 1), Uint8Array.of(2, 2, 2, 0, 0, 0, 0)];
    const reduced = { status: "infeasible", iterations: 0, counts, farkas, basis } as const;
    expect(result && proofFault(result.problem, reduced)).toBeUndefined();
    const solution = result?.postsolve(reduced);
    expect([...(solution?.farkas ?? [])]).toEqual([-0.25, -0.5, -0.5, 1]);
    expect(solution && proofFault(problem, solution)).toBeUndefined();
    expect([...(solution?.basis ?? [])]).toEqual([1, 1, 1, 0, 0, 0, 0]);
  });
});

describe("presolve stands aside", () => {
  test.each<[string, Problem]>([
    ["when nothing can be removed", problemOf([1, 1], core())],
    ["for an empty problem", problemOf([], [])],
    ["for crossed bounds", problemOf([1, 1, 0], core(), [[2, 1]])],
    ["for a lower bound of infinity", problemOf([1, 1, 0], core(), [[INF, INF]])],
    ["for an empty row that is barely infeasible", problemOf([1], [[1e-15, [], INF]])],
    ["for an infeasible row in tiny units", problemOf([1, 1], [[11e-14, [1e-14, 1e-14], INF]], boxes)],
    [
      "for singleton rows that barely clash",
      problemOf(
        [1],
        [
          [1 + 1e-10, [1], INF],
          [-INF, [1], 1],
        ],
      ),
    ],
    ["for a tiny cost that falls without end", problemOf([1, 1, -1e-30], core())],
  ])("%s", (_, problem) => {
    expect(presolve(problem)).toBeUndefined();
  });
});

test("a tiny coefficient still counts", () => {
  const problem = problemOf([-1, 1], [[-INF, [1e-14, 1], 1]]);
  expect(presolve(problem)?.restoreValues([])[0]).toBe(1e14);
});

test("a row that leaves a little room to a column with a tiny entry does not force it", () => {
  const problem = problemOf([0, -1], [[-INF, [1, 1e-13], 1 + 5e-13]], [[1, 2]]);
  expect(presolve(problem)?.restoreValues([])[1]).toBeCloseTo(5, 2);
});

test("round-off in the data is not taken for infeasibility", () => {
  const problem = problemOf(
    [1, 1],
    [[0.3, [1, 1], 0.3]],
    [
      [0.1, 0.1],
      [0.2, 0.2],
    ],
  );
  expect(presolved(problem).size).toEqual([0, 0]);
});

test("the input is left as it was, and postsolve can be repeated", () => {
  const problem = problemOf([1, 1, 0], [...core([-1]), [1, [-1, 0, 1], 1]], [...boxes, [0, 4]]);
  const copy = structuredClone(problem);
  const result = presolved(problem);
  expect(result.postsolve(solveFast(result.problem))).toEqual(result.solution);
  expect(problem).toEqual(copy);
});
