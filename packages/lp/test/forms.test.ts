import { BASIC } from "@pivotkit/core";
import { solve } from "@pivotkit/lp";
import { createModel, toProblem } from "@pivotkit/model";
import { proofFault, randomProblem, resultFault, seededRandom } from "@pivotkit/testing";
import { expect, test } from "vitest";
import { dualOf, isTall } from "../src/dualise.js";
import { fastestPlan, openInDoubles } from "../src/index.js";
import { isWide, solveBySifting } from "../src/sifting.js";

const plan = fastestPlan({});

/** The proof must hold, and an optimal basis must need no further pivot. */
function expectProved(problem, solution, label) {
  expect(proofFault(problem, solution), label).toBeUndefined();
  expect(solution.basis.filter((status) => status === BASIC).length, label).toBe(problem.matrix.rows);
  if (solution.status !== "optimal") return;
  const solver = openInDoubles(problem, plan);
  solver.setBasis(solution.basis);
  expect(solver.solve().iterations, label).toBe(0);
}

/** A model in which each of the columns has up to three entries. */
function randomModel(seed, rows, columns, entry, more) {
  const random = seededRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const matrix = { start: [0], index: [], value: [] };
  for (let j = 0; j < columns; j++) {
    for (const row of new Set([j % rows, whole(0, rows - 1), whole(0, rows - 1)])) {
      matrix.index.push(row);
      matrix.value.push(entry(whole));
    }
    matrix.start.push(matrix.index.length);
  }
  return createModel({ sense: "min", matrix, ...more(whole) });
}

test("the dual's answer proves the original's verdict", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 500; seed++) {
    const problem = randomProblem(seed);
    const dual = dualOf(problem);
    const solution = dual.restore(openInDoubles(dual.problem, plan).solve());
    verdicts.add(solution?.status);
    if (solution) expectProved(problem, solution, `seed ${seed}`);
    else expect(openInDoubles(problem, plan).solve().status).not.toBe("optimal");
  }
  expect(verdicts).toEqual(new Set(["optimal", "infeasible", undefined]));
});

test("sifting proves each verdict", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const sides = (whole) => Array.from({ length: 6 }, () => whole(-9, 20));
    const model = randomModel(
      seed,
      6,
      80,
      (whole) => whole(1, 9) * (seed % 3 && whole(0, 3) === 0 ? -1 : 1),
      (whole) => {
        const rowLower = sides(whole);
        return {
          objective: Array.from({ length: 80 }, () => whole(seed % 2 ? -1 : 0, 30)),
          upper: Array.from({ length: 80 }, () => (whole(0, 1) ? null : whole(1, 3))),
          rowLower,
          rowUpper: rowLower.map((lower) => (whole(0, 2) ? null : lower)),
        };
      },
    );
    const solution = solveBySifting(toProblem(model), plan, {});
    verdicts.add(solution.status);
    expectProved(toProblem(model), solution, `seed ${seed}`);
  }
  expect(verdicts).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
});

const cover = randomModel(
  1,
  60,
  3000,
  (whole) => whole(1, 9),
  (whole) => ({
    objective: Array.from({ length: 3000 }, () => whole(10, 99)),
    upper: new Array(3000).fill(1),
    rowLower: new Array(60).fill(20),
  }),
);

/** The line that is nearest to 300 points, by the sum of their distances. */
function lineFit() {
  const random = seededRandom(1);
  const objective = {};
  const constraints = {};
  for (let i = 0; i < 300; i++) {
    Object.assign(objective, { [`over${i}`]: 1, [`under${i}`]: 1 });
    constraints[`point${i}`] = {
      terms: { slope: i + 1, level: 1, [`over${i}`]: 1, [`under${i}`]: -1 },
      equal: 2 * i + 50 * random(),
    };
  }
  return createModel({
    sense: "min",
    objective,
    constraints,
    variables: { slope: { min: null }, level: { min: -500 } },
  });
}

test.each([
  ["wide", cover, isWide],
  ["tall", lineFit(), isTall],
])("a %s model gives the direct answer, and keeps to its limits", (_, model, hasShape) => {
  expect(hasShape(toProblem(model))).toBe(true);
  const heard = [];
  const result = solve(model, { onIteration: ({ objective }) => void heard.push(objective) });
  expect(resultFault(model, result)).toBeUndefined();
  expect(result.objective).toBeCloseTo(solve(model, { presolve: false }).objective, 7);
  expect(heard.length).toBe(result.iterations);
  expect(heard.at(-1)).toBeCloseTo(result.objective, 5);
  const stopped = solve(model, { iterationLimit: result.iterations - 1 });
  expect([stopped.status, stopped.iterations]).toEqual(["iteration-limit", result.iterations - 1]);
  expect(solve(model, { basis: stopped.basis }).objective).toBeCloseTo(result.objective, 7);
});

test("an infeasible chain is refuted without a pivot", () => {
  const links = 5000;
  const constraints = { end: { terms: { [`x${links}`]: 1 }, max: links - 1 } };
  for (let i = 0; i < links; i++)
    constraints[`link${i}`] = { terms: { [`x${i + 1}`]: 1, [`x${i}`]: -1 }, min: 1 };
  for (const objective of [{}, { x0: -1 }, { [`x${links}`]: -1 }, { x0: -1, [`x${links}`]: 1 }]) {
    const model = createModel({ sense: "min", objective, constraints });
    const result = solve(model);
    expect([result.status, result.iterations]).toEqual(["infeasible", 0]);
    expect(resultFault(model, result)).toBeUndefined();
  }
});
