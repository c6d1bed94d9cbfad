import { addRows } from "@pivotkit/core";
import { doubleArithmetic } from "@pivotkit/model";
import { expect, it } from "vitest";
import { pack } from "../src/rows.js";
import { open, packingProblem } from "./support.js";

it("returns to a checkpoint after each trial, with no pivot left to make", () => {
  const problem = packingProblem(1, 60);
  const solver = open(problem);
  const { values, basis } = solver.solve();
  const objective = solver.objective();
  const restore = solver.checkpoint();
  const fractional = [...values.keys()].filter((j) => j < 60 && values[j] > 0.01 && values[j] < 0.99);
  expect(fractional.length).toBeGreaterThan(2);
  for (const j of fractional) {
    solver.setBounds(j, 0, 0);
    const fresh = open({ ...problem, upper: problem.upper.map((bound, k) => (k === j ? 0 : bound)) });
    expect([solver.solve().status, fresh.solve().status]).toEqual(["optimal", "optimal"]);
    expect(solver.objective()).toBeCloseTo(fresh.objective(), 7);
    expect(restore()).toBe(true);
    expect([solver.getBasis(), solver.getProblem().upper[j]]).toEqual([basis, 1]);
  }
  const again = solver.solve();
  expect(again.iterations).toBe(0);
  expect(solver.objective()).toBeCloseTo(objective, 9);

  const row = { index: [0], value: [1], lower: 0, upper: 1 };
  addRows(solver, { entries: pack(doubleArithmetic, [row], 60), lower: [0], upper: [1] });
  expect(restore()).toBe(false);
});
