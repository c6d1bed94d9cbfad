import { fixtures, resultFault } from "@pivotkit/testing";
import { parse, rules, solve } from "pivotkit";
import { expect, test } from "vitest";

const settings = [
  {},
  { presolve: false },
  { presolve: false, scaling: false },
  { method: "primal" },
  { method: "dual" },
  { exact: true },
  { exact: true, rule: "bland" },
  ...Object.keys(rules).flatMap((rule) => [{ rule }, { rule, method: "dual" }]),
];

test.each(fixtures("cases").filter((sample) => !sample.integer))("$name: $about", (sample) => {
  const model = parse(sample.text());
  for (const options of settings) {
    const result = solve(model, options);
    const label = JSON.stringify(options);
    expect(result.status, label).toBe(sample.status);
    expect(resultFault(model, result), label).toBeUndefined();
    if (sample.objective !== undefined)
      expect(Number(result.objective), label).toBeCloseTo(sample.objective, 7);
  }
});

test("prices have the signs of a maximisation", () => {
  const result = solve(
    fixtures("cases")
      .find((sample) => sample.name === "dual-signs-max")
      .text(),
  );
  expect(result.duals).toEqual({ shop: 5, quota: -3 });
  expect(result.reducedCosts).toEqual({ desk: 0, stool: 0, shelf: -4 });
});

test.each([
  ["tiny costs", "min -1e-10 x st r: x + y <= 1e12", -100],
  ["a tiny cost beside a large one", "min -1e-9 x + y st r: x - y <= 1e12 \n s: x + y <= 1e12", -1000],
  [
    "a tiny coefficient that alone makes the model feasible",
    "min x st r: 1e-13 x - z >= 1 \n s: x + w >= 0",
    1e13,
  ],
  ["a tiny row", "min x + y st r: 1e-12 x + 1e-12 y >= 3e-12", 3],
  ["huge costs", "max 3e15 x + 2e15 y st r: 2 x + y <= 4 \n s: 2 x + 3 y <= 6", 6.5e15],
  ["huge right-hand sides", "max 3 x + 2 y st r: 2 x + y <= 4e15 \n s: 2 x + 3 y <= 6e15", 6.5e15],
])("%s do not mislead it", (_, text, objective) => {
  for (const options of [{}, { presolve: false }, { rule: "dantzig" }, { rule: "dantzig", method: "dual" }]) {
    const result = solve(text, options);
    expect(result.status, JSON.stringify(options)).toBe("optimal");
    expect(result.objective / objective, JSON.stringify(options)).toBeCloseTo(1, 9);
  }
});

test("a tiny cost along a ray is unbounded", () => {
  for (const options of [{}, { presolve: false }, { rule: "dantzig" }]) {
    expect(solve("min -1e-9 x + y st r: x + y >= 1", options).status).toBe("unbounded");
  }
});

test("crossed bounds are named", () => {
  expect(solve("min x st r: x >= 1 bounds 3 <= x <= 2").crossed).toEqual({ variable: "x" });
  const model = {
    sense: "min",
    objective: { x: 1 },
    constraints: { r: { terms: { x: 1 }, min: 3, max: 2 } },
  };
  expect(solve(model).crossed).toEqual({ constraint: "r" });
});

test.each([
  ["min x st r: 1e15 x >= 1", 1e-15],
  ["max x st r: 1e15 x <= 1", 1e-15],
  ["max 3 x + 2 y st r: 2 x + y <= 4e-15 \n s: 2 x + 3 y <= 6e-15", 6.5e-15],
  ["min 2 x + 3 y st a: x + y >= 4e-10 \n b: x + 3 y >= 6e-10", 9e-10],
])("values that are all tiny are not taken for zero: %s", (text, objective) => {
  expect(solve(text).objective / objective).toBeCloseTo(1, 9);
});

test("an objective too large for a double is a numerical failure", () => {
  expect(solve("max 1e300 x st r: x <= 1e25").status).toBe("numerical-failure");
});
