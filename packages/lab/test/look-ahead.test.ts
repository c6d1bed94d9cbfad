import { generate } from "@pivotkit/lab";
import { modelOf, randomProblem } from "@pivotkit/testing";
import { solve, verify } from "pivotkit";
import { expect, test } from "vitest";
import { solveLookingAhead } from "../../../examples/look-ahead.mjs";

test("the look-ahead example takes the short cut across the Klee–Minty cube", () => {
  expect(solveLookingAhead(generate("klee-minty", 8), 1)).toMatchObject({ iterations: 1, objective: 5 ** 8 });
  expect(solveLookingAhead(generate("klee-minty", 8)).iterations).toBeLessThanOrEqual(2);
});

test("it proves the verdicts of other models too", () => {
  for (let seed = 0; seed < 30; seed++) {
    const model = modelOf(randomProblem(seed, 8));
    const result = solveLookingAhead(model);
    expect([result.status, verify(model, result).valid]).toEqual([solve(model).status, true]);
  }
});
