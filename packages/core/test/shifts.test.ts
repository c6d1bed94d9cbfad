import { sparseBackend } from "@pivotkit/linalg";
import { toProblem } from "@pivotkit/model";
import { createScaledSolver } from "@pivotkit/presolve";
import { dantzig } from "@pivotkit/rules";
import { disguise, modelOf, randomProblem } from "@pivotkit/testing";
import { describe, expect, test } from "vitest";
import { beale, faultOf, numberTypes, watch } from "./support.js";

describe.each(numberTypes)("in $name", ({ open }) => {
  test("a perturbation widens the basic variables' bounds a little, and is gone from the answer", () => {
    const solver = open(beale, { antiCycling: "perturbation" });
    const { solution, events } = watch(solver);
    const [, made, removed] = events;
    expect(events.map(({ kind }) => kind)).toEqual(["repeated", "shifted", "unshifted"]);
    expect(made.cause).toBe("perturbation");
    expect(made.shifts.map(({ variable, of }) => [variable, of])).toEqual([4, 5, 6].map((j) => [j, "upper"]));
    for (const { from, to } of made.shifts) {
      expect(Number(to) - Number(from)).toBeGreaterThan(0);
      expect(Number(to) - Number(from)).toBeLessThan(1e-5);
    }
    expect(removed.shifts).toEqual(made.shifts);
    expect(solver.shifts()).toEqual([]);
    expect(Array.from(solution.values, Number)).toEqual([expect.closeTo(0.04, 14), 0, 1, 0]);
  });

  test("the dual method flips a boxed variable, shifts a cost that it cannot flip, and the primal cleans up", () => {
    const model = "max x + 2 y st a: x + y >= 5 \n b: x <= 9 bounds y <= 1";
    const { solution, iterations, events } = watch(open(model, { method: "resume" }));
    expect(events[0]).toMatchObject({ kind: "flipped", variables: [1], after: 0 });
    expect(events[1]).toMatchObject({
      kind: "shifted",
      cause: "feasibility",
      shifts: [{ variable: 0, of: "cost" }],
    });
    expect(events[1].shifts.map(({ from, to }) => [Number(from), Number(to)])).toEqual([[-1, 0]]);
    expect(events[2]).toMatchObject({ kind: "unshifted", after: 1 });
    expect(iterations.map(({ method }) => method)).toEqual(["dual", "primal"]);
    expect(Array.from(solution.values, Number)).toEqual([9, 1]);
  });

  test("a solve that is stopped or fails leaves no shift and no cost of Phase I behind", () => {
    for (let seed = 0; seed < 60; seed++) {
      const model = modelOf(randomProblem(seed, 8));
      const solver = open(model, { method: ["resume", "primal", "dual"][seed % 3] });
      const read = () =>
        Array.from(
          { length: solver.variableCount },
          (_, j) => `${solver.cost(j)} ${solver.lower(j)} ${solver.upper(j)}`,
        );
      const before = read();
      const stops = [
        { iterationLimit: 1 },
        { iterationLimit: 1 },
        { observer: { afterIteration: () => null.fails } },
      ];
      for (const options of stops) {
        try {
          solver.run(options);
        } catch (error) {
          expect(error).toBeInstanceOf(TypeError);
        }
        expect([solver.shifts(), read()]).toEqual([[], before]);
      }
      expect(faultOf(model, solver.solve())).toBeUndefined();
    }
  });
});

test("a scaled solver shows its shifts in the problem's own units", () => {
  let shifts = 0;
  for (let seed = 0; seed < 60; seed++) {
    const problem = toProblem(disguise(modelOf(randomProblem(seed, 8)), seed, 3));
    const observer = {
      beforeIteration(_, tableau) {
        for (const { variable, of, from } of tableau.shifts()) {
          expect(from).toBe(tableau[of](variable));
          if (of === "cost") expect(from + 0).toBe((problem.cost[variable] ?? 0) + 0);
          shifts++;
        }
      },
    };
    createScaledSolver(problem, { backend: sparseBackend, rule: dantzig, method: "resume" }).run({
      observer,
    });
  }
  expect(shifts).toBeGreaterThan(20);
});
