import { checkSolution, defaultTolerances } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { proofFault, randomProblem } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { presolve, reduceProblem } from "../src/index.js";
import { basisFault } from "./basis-fault.js";
import { objectiveOf } from "./evaluate.js";
import { reducibleProblem, rescaled } from "./generators.js";
import { solveFast, solveFrom } from "./solving.js";

const SEEDS = 900;

const families: [string, (seed: number) => Problem][] = [
  ["small random", (seed) => randomProblem(seed)],
  ["larger random", (seed) => randomProblem(seed, 16)],
  ["small reducible", (seed) => reducibleProblem(seed, 8)],
  ["larger reducible", (seed) => reducibleProblem(seed, 30)],
  ["inexact reducible", (seed) => reducibleProblem(seed, 20, true)],
];

describe.each(families)("%s problems", (_, generate) => {
  test("every verdict comes back with its proof and a basis", () => {
    const verdicts = new Set<string>();
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = generate(seed);
      const presolved = reduceProblem(problem);
      if (presolved.status === "unchanged") continue;
      const reduced = presolved.status === "reduced" ? solveFast(presolved.problem) : undefined;
      const solution = reduced ? presolved.postsolve(reduced) : presolved.solution;
      verdicts.add(solution.status);
      expect(proofFault(problem, solution) ?? basisFault(problem, solution), `seed ${seed}`).toBeUndefined();
      expect(checkSolution(problem, solution, defaultTolerances), `seed ${seed}`).toBe(true);
      if (solution.status !== "optimal") continue;
      expect(solveFrom(problem, solution.basis).iterations, `seed ${seed}`).toBe(0);
      expect(objectiveOf(presolved.problem, reduced.values ?? []) + presolved.offset).toBeCloseTo(
        objectiveOf(problem, solution.values ?? []),
        6,
      );
    }
    expect([...verdicts].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
  }, 60_000);

  test("a stopped solve comes back with a basis, and with its point if it had one", () => {
    let points = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = generate(seed);
      const presolved = presolve(problem);
      const reduced =
        presolved && solveFast(presolved.problem, { method: "primal", iterationLimit: seed % 4 });
      if (!presolved || reduced?.status !== "iteration-limit") continue;
      const solution = presolved.postsolve(reduced);
      expect(basisFault(problem, solution), `seed ${seed}`).toBeUndefined();
      expect(checkSolution(problem, solution, defaultTolerances), `seed ${seed}`).toBe(true);
      expect(solution.values === undefined).toBe(reduced.values === undefined);
      if (solution.values) points++;
    }
    expect(points).toBeGreaterThan(0);
  }, 60_000);
});

test("rows and columns in very different units do not change a verdict or an optimum", () => {
  let compared = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = reducibleProblem(seed, 12);
    const skewed = rescaled(problem, seed, 30);
    const presolved = presolve(skewed);
    const solution = presolved?.postsolve(solveFast(presolved.problem));
    if (solution === undefined || solution.status === "numerical-failure") continue;
    compared++;
    const expected = solveFast(problem);
    expect(solution.status, `seed ${seed}`).toBe(expected.status);
    if (solution.status !== "optimal") continue;
    const objective = objectiveOf(skewed, solution.values ?? []);
    expect(objective, `seed ${seed}`).toBeCloseTo(objectiveOf(problem, expected.values ?? []), 5);
  }
  expect(compared).toBeGreaterThan(SEEDS / 3);
}, 60_000);
