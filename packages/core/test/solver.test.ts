import { AT_LOWER, BASIC, checkSolution, createSolver, defaultTolerances } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import { toProblem } from "@pivotkit/model";
import { createScaledSolver } from "@pivotkit/presolve";
import { steepestEdge } from "@pivotkit/rules";
import { disguise, modelOf, proofFault, randomProblem } from "@pivotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const fast = {
  backend: sparseBackend,
  rule: steepestEdge,
  method: "dual",
  ratioTest: "stable",
  antiCycling: "perturbation",
};
const problems = fc.nat().map((seed) => toProblem(disguise(modelOf(randomProblem(seed, 12)), seed, 1)));

describe.each([createSolver, createScaledSolver])("%o", (open) => {
  test("needs nothing but a backend and a rule's name", () => {
    const property = fc.property(
      problems,
      fc.constantFrom("primal", "dual", "auto", "resume"),
      fc.boolean(),
      (problem, method, crash) => {
        const solution = open(problem, {
          backend: sparseBackend,
          rule: { name: "none" },
          method,
          crash,
        }).solve();
        expect(proofFault(problem, solution)).toBeUndefined();
        expect(solution.basis.filter((status) => status === BASIC)).toHaveLength(problem.matrix.rows);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("a cutoff ends a run only if the optimum lies beyond it", () => {
    let cutoffs = 0;
    const property = fc.property(problems, fc.integer({ min: -20, max: 5 }), (problem, margin) => {
      const reference = open(problem, fast);
      fc.pre(reference.run() === "optimal");
      const status = open(problem, fast).run({}, reference.objective() + margin + 0.5);
      expect(margin < 0 ? ["cutoff", "optimal"] : ["optimal"]).toContain(status);
      if (status === "cutoff") cutoffs++;
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
    expect(cutoffs).toBeGreaterThan(50);
  });

  test("rows, columns and reduced costs of the tableau agree, in the problem's own units", () => {
    const property = fc.property(problems, (problem) => {
      const solver = open(problem, fast);
      solver.run();
      const nonbasic = [...solver.getBasis().keys()].filter((j) => solver.position(j) < 0);
      const reducedCosts = nonbasic.map((j) => problem.cost[j] ?? 0);
      for (let p = 0; p < solver.rowCount; p++) {
        const row = Array.from(solver.row(p).value);
        const basic = solver.basicVariable(p);
        expect(nonbasic.reduce((sum, j) => sum + row[j] * solver.value(j), solver.value(basic))).toBeCloseTo(
          0,
          6,
        );
        for (const [k, j] of nonbasic.entries()) {
          expect(solver.column(j).value[p]).toBeCloseTo(row[j], 6);
          reducedCosts[k] -= (problem.cost[basic] ?? 0) * row[j];
        }
      }
      for (const [k, j] of nonbasic.entries()) expect(solver.reducedCost(j)).toBeCloseTo(reducedCosts[k], 6);
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test("changes never reach the caller's problem", () => {
    const problem = toProblem(disguise(modelOf(randomProblem(3)), 1, 3));
    const before = JSON.stringify(problem);
    const solver = open(problem, fast);
    solver.setBounds(0, 1, 2);
    solver.setCost(0, 7);
    expect([solver.getProblem().lower[0], solver.getProblem().upper[0], solver.getProblem().cost[0]]).toEqual(
      [1, 2, 7],
    );
    expect(JSON.stringify(problem)).toBe(before);
    expect(() => solver.setBasis(Uint8Array.of(AT_LOWER))).toThrow(/one per column and row/);
  });
});

test("the check accepts a changed proof only where an independent check does", () => {
  let refused = 0;
  const property = fc.property(
    fc.nat(),
    fc.nat(),
    fc.nat(),
    fc.constantFrom(-3, -0.01, 0.01, 3),
    (seed, whichField, whichEntry, change) => {
      const problem = randomProblem(seed);
      const solution = createSolver(problem, fast).solve();
      const fields = ["values", "duals", "farkas", "ray"].filter((field) => solution[field]?.length > 0);
      fc.pre(fields.length > 0);
      const vector = solution[fields[whichField % fields.length]];
      vector[whichEntry % vector.length] += change;
      if (checkSolution(problem, solution, defaultTolerances))
        expect(proofFault(problem, solution)).toBeUndefined();
      else refused++;
    },
  );
  fc.assert(property, { seed: 4, numRuns: 3000 });
  expect(refused).toBeGreaterThan(1500);
});
