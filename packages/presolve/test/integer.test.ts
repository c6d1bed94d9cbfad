import type { Problem } from "@pivotkit/model";
import { openHighs, randomProblem, seededRandom } from "@pivotkit/testing";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { activitiesOf, objectiveOf } from "./evaluate.js";
import { problemOf, reducibleProblem } from "./generators.js";

const highs = await openHighs();

/** An optimal point from HiGHS, without its own presolve. */
function optimum(problem: Problem, integer: ArrayLike<number>): Float64Array | "infeasible" | "unknown" {
  const { rows, columns, start, index, value } = problem.matrix;
  if (columns + rows === 0) return new Float64Array(0);
  const shape = { numRows: rows, numCols: columns };
  const model = highs.createModel({
    ...shape,
    colCost: problem.cost,
    // Without its presolve, HiGHS needs the bounds of integer columns to be whole.
    colLower: problem.lower.map((bound, j) => (integer[j] ? Math.ceil(bound) : bound)),
    colUpper: problem.upper.map((bound, j) => (integer[j] ? Math.floor(bound) : bound)),
    rowLower: problem.rowLower,
    rowUpper: problem.rowUpper,
    matrix: { ...shape, format: "csc", starts: start, indices: index, values: value },
    integrality: Int32Array.from(integer),
  });
  model.options.set({ output_flag: false, presolve: "off", mip_rel_gap: 0, mip_max_nodes: 200 });
  model.options.set({ mip_heuristic_run_feasibility_jump: false });
  const { modelStatus } = model.run();
  const { optimal, infeasible } = highs.constants.modelStatus;
  const values = model.getSolution().colValue;
  model.dispose();
  return modelStatus === optimal ? values : modelStatus === infeasible ? "infeasible" : "unknown";
}

test("integer programs keep their optimum, and it comes back whole and feasible", () => {
  let compared = 0;
  for (let seed = 0; seed < 1200; seed++) {
    const problem = seed % 2 ? randomProblem(seed) : reducibleProblem(3 * (seed / 2), 9);
    const random = seededRandom(seed);
    const share = 0.3 + random();
    const integer = Uint8Array.from(problem.cost, () => Number(random() < share));
    // Fractional bounds make the rounding matter, and finite ones keep the search short.
    problem.rowUpper.forEach((_, i) => {
      if (random() < 0.2) problem.rowUpper[i] += 0.5;
    });
    integer.forEach((isInteger, j) => {
      if (isInteger && random() < 0.7) problem.lower[j] = Math.max(problem.lower[j], -9.5);
      if (isInteger && random() < 0.7) problem.upper[j] = Math.min(problem.upper[j], 9.5);
    });
    const presolved = presolve(problem, { integer });
    if (presolved === undefined) continue;
    const expected = optimum(problem, integer);
    const reduced = optimum(
      presolved.problem,
      presolved.keptColumns.map((j) => integer[j]),
    );
    if (expected === "unknown" || reduced === "unknown") continue;
    if (expected === "infeasible" || reduced === "infeasible") {
      expect(reduced, `seed ${seed}`).toBe(expected);
      continue;
    }
    compared++;
    const values = presolved.restoreValues(reduced);
    const objective = objectiveOf(problem, values);
    expect(objective, `seed ${seed}`).toBeCloseTo(objectiveOf(problem, expected), 3);
    expect(objective).toBeCloseTo(objectiveOf(presolved.problem, reduced) + presolved.offset, 6);
    const lower = [...problem.lower, ...problem.rowLower];
    const upper = [...problem.upper, ...problem.rowUpper];
    const broken = [...values, ...activitiesOf(problem, values)].findIndex(
      (x, j) =>
        x < lower[j] - 1e-5 || x > upper[j] + 1e-5 || (integer[j] && Math.abs(x - Math.round(x)) > 1e-5),
    );
    expect(broken, `seed ${seed}`).toBe(-1);
  }
  expect(compared).toBeGreaterThan(500);
}, 120_000);

test("a column that follows from a rounded bound takes its value from the equation", () => {
  // x = 2y with x ≥ 1 gives y ≥ 1/2, so y = 1, and x is 2 rather than at its bound.
  const problem = problemOf([1, 0], [[0, [1, -2], 0]], [[1, 10]]);
  expect([...(presolve(problem, { integer: [false, true] })?.restoreValues([]) ?? [])]).toEqual([2, 1]);
});

test("an equation that only some whole numbers meet is kept", () => {
  expect(presolve(problemOf([1, 1], [[1, [2, -3], 1]]), { integer: [1, 1] })).toBeUndefined();
});
