import { seededRandom } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { presolve, reduceProblem } from "../src/index.js";
import { problemOf } from "./generators.js";
import { integerFault, pointFault } from "./integer-fault.js";
import { combinatorialProblem, hardProblem, type IntegerProblem, mixedProblem } from "./integer-problems.js";

const INF = Infinity;
const SEEDS = 300;

/** Every whole point within the bounds that meets the rows. */
function wholePoints(problem: IntegerProblem): Float64Array[] {
  let points: number[][] = [[]];
  problem.lower.forEach((lower, j) => {
    const values = Array.from({ length: problem.upper[j] - lower + 1 }, (_, step) => lower + step);
    points = points.flatMap((point) => values.map((value) => [...point, value]));
  });
  return points.map((point) => Float64Array.from(point)).filter((point) => !pointFault(problem, point));
}

test.each([combinatorialProblem, mixedProblem, hardProblem])(
  "each $name keeps its verdict and its optimum",
  (generate) => {
    const faults = Array.from({ length: SEEDS }, (_, seed) => [seed, integerFault(generate(seed))]).filter(
      ([, fault]) => fault,
    );
    expect(faults.filter(([, fault]) => fault !== "unjudged")).toEqual([]);
    expect(faults.length).toBeLessThan(SEEDS / 20);
  },
);

test("with keepsFeasiblePoints, the reduced problem has just the points of the original", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = combinatorialProblem(seed, 0);
    const reduction = reduceProblem(problem, { integer: problem.integer, keepsFeasiblePoints: true });
    if (reduction.status === "unchanged") continue;
    const restored =
      reduction.status === "reduced"
        ? wholePoints({ ...reduction.problem, integer: reduction.integer }).map(reduction.restoreValues)
        : [];
    expect(restored.map(String).sort(), `seed ${seed}`).toEqual(wholePoints(problem).map(String).sort());
  }
});

test("protected columns stay, and can be constrained afterwards", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = combinatorialProblem(seed);
    const random = seededRandom(seed + 1);
    const protectedColumns = problem.integer.map(() => Number(random() < 0.35));
    const hide = (given, originals) => {
      expect(Array.from(originals).filter((j) => protectedColumns[j]).length).toBe(
        protectedColumns.reduce((a, b) => a + b),
      );
      const upper = given.upper.map((bound, j) =>
        protectedColumns[originals[j]] && originals[j] % 2 ? Math.min(bound, 0) : bound,
      );
      const lower = given.lower.map((bound, j) =>
        protectedColumns[originals[j]] && originals[j] % 4 === 0
          ? Math.max(bound, problem.upper[originals[j]])
          : bound,
      );
      return { ...given, lower, upper };
    };
    expect(integerFault(problem, { protectedColumns }, hide), `seed ${seed}`).toBeUndefined();
  }
});

describe("each reduction", () => {
  const binaries = (count: number) => Array.from({ length: count }, (): [number, number] => [0, 1]);
  /** With every column protected, only the reductions that keep all points and all columns apply. */
  function strengthened(problem, integer = problem.cost.map(() => 1)) {
    const reduction = reduceProblem(problem, { integer, protectedColumns: problem.cost.map(() => 1) });
    if (reduction.status !== "reduced") return reduction.status;
    const { matrix, rowLower, rowUpper, lower, upper } = reduction.problem;
    const rows = Array.from(rowLower, (bound, i) => [bound, Array.from(lower, () => 0), rowUpper[i]]);
    for (let j = 0; j < matrix.columns; j++)
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
        rows[matrix.index[k]][1][j] = matrix.value[k];
    return { rows, lower: [...lower], upper: [...upper], integer: [...reduction.integer] };
  }

  test("a row is divided and rounded", () => {
    expect(
      strengthened(
        problemOf(
          [1, 1],
          [[0.5, [0.2, 0.4], 2.1]],
          [
            [0, 9],
            [0, 5],
          ],
        ),
      ).rows,
    ).toEqual([[3, [1, 2], 10]]);
    expect(strengthened(problemOf([1, 1], [[7, [6, -4], 7]]))).toBe("infeasible");
  });

  test("a big M shrinks to the flow's bound", () => {
    const problem = problemOf(
      [-1, 1],
      [[-INF, [1, -1e12], 0]],
      [
        [0, 50.5],
        [0, 1],
      ],
    );
    expect(strengthened(problem, [0, 1]).rows).toEqual([[-INF, [1, -50.5], 0]]);
  });

  test("probing fixes a binary that fails one way", () => {
    const rows = [
      [-INF, [1, -1, 0], 0],
      [-INF, [1, 0, -1], 0],
      [-INF, [0, 1, 1], 1],
    ];
    expect(strengthened(problemOf([1, 1, 1], rows, binaries(3))).upper).toEqual([0, 1, 1]);
  });

  test("cliques merge", () => {
    const rows = [
      [-INF, [1, 1, 0], 1],
      [-INF, [1, 0, -1], 0],
      [-INF, [0, 1, -1], 0],
    ];
    expect(strengthened(problemOf([1, 1, 1], rows, binaries(3))).rows).toEqual([[-INF, [1, 1, -1], 0]]);
  });

  test("an equation makes a row sparser", () => {
    const rows = [
      [2, [1, 1, 1, 1], 2],
      [-INF, [3, 3, 3, 3, 1, 1, 1], 8],
    ];
    expect(strengthened(problemOf([1, 1, 1, 1, 1, 1, 1], rows, binaries(7))).rows[1]).toEqual([
      -INF,
      [0, 0, 0, 0, 1, 1, 1],
      2,
    ]);
  });

  test("a column that an equation makes whole is an integer", () => {
    const rows = [
      [9, [2, 4, 1, 0], 9],
      [-INF, [0, 1, 1, 2], 7.5],
    ];
    expect(strengthened(problemOf([1, 1, 1, 1], rows), [1, 1, 0, 0]).integer).toEqual([1, 1, 1, 0]);
  });
});

test("cents survive beside billions", () => {
  const problem = problemOf(
    [0, 0, 0, 0, 0],
    [[83877270122.52, [0.16, 0.03, 5989252627.62, 8654224158.07, 36], 83877270122.52]],
    [
      [0, 1],
      [0, 9],
      [1, 1],
      [9, 9],
      [0, 9],
    ],
  );
  expect([...presolve(problem, { integer: [1, 1, 1, 1, 1] }).restoreValues([])]).toEqual([0, 9, 1, 9, 2]);
});

test("a penalty is not spread over small costs", () => {
  const problem = problemOf(
    [4, 9, 1e12, 0],
    [[63, [4, 10, 1, -1], 63]],
    [
      [0, 40],
      [0, 5],
    ],
  );
  const { problem: reduced, offset } = presolve(problem, { integer: [1, 1, 0, 0] });
  expect([[...reduced.cost].slice(0, 2), offset]).toEqual([[4, 9], 0]);
});

test("a column that follows from a rounded bound takes its value from the equation", () => {
  // x = 2y with x ≥ 1 gives y ≥ 1/2, so y = 1, and x is 2 rather than at its bound.
  const problem = problemOf([1, 0], [[0, [1, -2], 0]], [[1, 10]]);
  expect([...(presolve(problem, { integer: [false, true] })?.restoreValues([]) ?? [])]).toEqual([2, 1]);
});

test("an equation that only some whole numbers meet is kept", () => {
  expect(presolve(problemOf([1, 1], [[1, [2, -3], 1]]), { integer: [1, 1] }).problem.matrix.rows).toBe(1);
});

test("a column comes back from a row that was folded into one that was then divided", () => {
  expect(integerFault(mixedProblem(3452))).toBeUndefined();
});
