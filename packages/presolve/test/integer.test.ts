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

describe("the reductions by arithmetic", () => {
  const range = (length: number) => Array.from({ length }, (_, k) => k);
  const reduce = (problem) => reduceProblem(problem, { integer: problem.cost.map(() => 1) });

  /** Each press toggles a light and its neighbours, and a column of weight -2 takes up the pairs. */
  function lightsOut(side: number, presses: (cell: number) => number, stray = -1) {
    const cells = range(side * side);
    const near = (a, b) =>
      Math.abs((a % side) - (b % side)) + Math.abs(Math.floor(a / side) - Math.floor(b / side)) <= 1;
    const rows = cells.map((light): [number, number[], number] => {
      const parity =
        (cells.filter((cell) => near(cell, light) && presses(cell)).length + Number(light === stray)) % 2;
      const entries = [
        ...cells.map((cell) => Number(near(cell, light))),
        ...cells.map((cell) => (cell === light ? -2 : 0)),
      ];
      return [parity, entries, parity];
    });
    const bounds = range(2 * cells.length).map((j): [number, number] => [0, j < cells.length ? 1 : 3]);
    return problemOf(
      bounds.map(([, upper]) => Number(upper === 1)),
      rows,
      bounds,
    );
  }

  test("parity finds the one way to put out 7 by 7 lights", () => {
    const presses = (cell: number) => Number((cell * cell) % 5 < 2);
    const reduction = reduce(lightsOut(7, presses));
    expect(reduction.problem.matrix.columns).toBe(0);
    expect([...reduction.restoreValues([]).slice(0, 49)]).toEqual(range(49).map(presses));
  });

  test("parity shows that a corner of 5 by 5 lights cannot be toggled alone", () => {
    expect(reduce(lightsOut(5, (cell) => cell % 2, 0)).status).toBe("infeasible");
  });

  test("a range that no sum of the weights meets is refuted", () => {
    // Any 9 of the weights sum to less than 9,400, and any 10 to more than 10,000.
    const weights = range(30).map((k) => 1001 + k);
    const bounds = weights.map((): [number, number] => [0, 1]);
    expect(reduce(problemOf(weights, [[9500, weights, 9900]], bounds)).status).toBe("infeasible");
  });

  test("rows of mixed weights and parities keep just their points", () => {
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seededRandom(seed);
      const whole = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
      const bounds = range(5)
        .map(() => whole(-2, 1))
        .map((lower): [number, number] => [lower, lower + (whole(0, 2) ? 1 : 3)]);
      const planted = bounds.map(([lower, upper]) => whole(lower, upper));
      const rows = range(whole(1, 3)).map((): [number, number[], number] => {
        const entries = bounds.map(() => whole(-12, 12));
        const activity =
          entries.reduce((sum, entry, j) => sum + entry * planted[j], 0) + whole(0, 1) * whole(-2, 2);
        return [activity - whole(0, 1) * whole(0, 9), entries, activity];
      });
      const problem = { ...problemOf(planted, rows, bounds), integer: new Uint8Array(5).fill(1) };
      const reduction = reduceProblem(problem, { integer: problem.integer, keepsFeasiblePoints: true });
      if (reduction.status === "unchanged") continue;
      const restored =
        reduction.status === "reduced"
          ? wholePoints({ ...reduction.problem, integer: reduction.integer }).map(reduction.restoreValues)
          : [];
      expect(restored.map(String).sort(), `seed ${seed}`).toEqual(wholePoints(problem).map(String).sort());
    }
  });
});
