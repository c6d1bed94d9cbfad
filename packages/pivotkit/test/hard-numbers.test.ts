import { solve as solveAlone } from "@pivotkit/lp";
import { fixtures } from "@pivotkit/testing";
import { openSolver, parse, solve, verify } from "pivotkit";
import { expect, test } from "vitest";

const cases = fixtures("lp-numbers");
const textOf = (name) => cases.find((sample) => sample.name === name).text();

function expectOptimum(model, result, objective, label) {
  expect(result.status, label).toBe("optimal");
  expect(result.objective / objective, label).toBeCloseTo(1, 8);
  expect(verify(model, result).violations, label).toEqual([]);
}

test.each(cases)("$name: $about", ({ text, objective }) => {
  const model = parse(text());
  const settings = [
    {},
    { presolve: true },
    { scaling: false },
    { method: "primal" },
    { method: "dual" },
    { rule: "dantzig" },
    { steps: true },
  ];
  for (const options of settings)
    expectOptimum(model, solve(model, options), objective, JSON.stringify(options));
  expectOptimum(model, solveAlone(model), objective, "with no fractions");
});

test.each(cases)("$name, when an open solver resumes from another optimum", ({ text, objective }) => {
  const model = parse(text());
  const solver = openSolver({ ...model, cost: model.cost.map(() => 0) });
  solver.solve();
  for (const [j, name] of model.variableNames.entries()) solver.setCost(name, model.cost[j]);
  expectOptimum(model, solver.solve(), objective, "resumed");
  expectOptimum(model, solver.solve(), objective, "again");
});

test("bounds that cross by round-off are equal in doubles only, and wider crossings are not", () => {
  const model = (min, max) => ({ sense: "min", objective: { x: 1 }, variables: { x: { min, max } } });
  expect(solve(model(0.1 + 0.2, 0.3), { exact: true }).status).toBe("infeasible");
  expect(solve(model(0.1 + 0.2 - 0.3, 0)).objective).toBe(0);
  for (const [min, max] of [
    [0.3 + 1e-12, 0.3],
    [2e-20, 1e-20],
    [2 ** 52 + 1, 2 ** 52],
  ])
    expect(solve(model(min, max)).crossed).toEqual({ variable: "x" });
  const solver = openSolver(model(0, 1));
  solver.solve();
  solver.setVariableBounds("x", { min: 0.1 + 0.2, max: 0.3 });
  expect(solver.solve().objective).toBe(0.3);
});

test("a model that is infeasible by a hair keeps its point, but not one whose numbers are merely large", () => {
  expect(solve("min x st a: 3 x >= 1 \n b: x <= 0.3333333333").status).toBe("optimal");
  const large =
    "min x st a: 3000000000 x + 1000000000 y >= 4000000010 \n b: 6000000000 x + 2000000000 y <= 8000000000";
  expect(verify(large, solve(large)).proves).toBe("infeasible");
});

test("the further work keeps to the limits, and is heard and counted", () => {
  const model = textOf("nearly-parallel-rows");
  let heard = 0;
  const whole = solve(model, { onIteration: () => void heard++ });
  expect(whole.counts.stability).toBeGreaterThan(0);
  expect(heard).toBe(whole.iterations);
  for (let iterationLimit = 0; iterationLimit < whole.iterations; iterationLimit++)
    expect(solve(model, { iterationLimit }).iterations).toBeLessThanOrEqual(iterationLimit);
  expect(solve(model, { onIteration: ({ iteration }) => iteration < whole.iterations }).status).toBe(
    "cancelled",
  );
});

test("verify refuses the lesser point at the start of a long edge, and accepts noise in the duals", () => {
  const x2 = 124800 / 13600;
  const values = { x0: 0, x1: 10, x2 };
  const lesser = {
    status: "optimal",
    objective: 4000 + 0.00002 * x2,
    values,
    duals: { r0: 0.00002 / 13600, r1: 0 },
  };
  expect(verify(textOf("tiny-price-long-edge"), lesser).violations[0].name).toBe("x2");
  const noisy = { status: "optimal", objective: 1, values: { x: 1, y: 0, z: 0 }, duals: { r: 1, s: 1e-17 } };
  expect(verify("min x st r: x >= 1 \n s: y - z = 0", noisy).proves).toBe("optimal");
});

test("a violation is not lost among huge terms that cancel", () => {
  // The two equations differ by x0, which must therefore be 0.
  const model = `min - 5 x0 + 4 x1 + 6 x2
    st r0: 3 x0 + 4.7e-14 x1 - 8e-15 x2 >= -0.1
       r1: 9000000000 x0 + 9 x1 - 9 x2 = 27
       r2: 9000000001 x0 + 9 x1 - 9 x2 = 27
    bounds -inf <= x0 <= 10 \n x1 free \n -inf <= x2 <= 10`;
  expect(solve(model).values.x0).toBe(0);
});

test("an optimum next to zero is right to its own size", () => {
  const model = "min - 0.34 x + 3 y st r: 7675116394.76 x + 0.91 y + 0.77 z = 3.99 bounds x <= 1 \n z <= 5";
  expect(solve(model).objective / ((-0.34 * 3.99) / 7675116394.76)).toBeCloseTo(1, 9);
});

test("multipliers from fractions stay a proof where their last digits decide", () => {
  // 4399999999991 a − 4399999999989 b + 999999999998 c cancels x and y, and leaves a bound that z ≤ 1 cannot meet.
  const model = `min - 5 x - 18 y - 15 z st
    a: 399999999997 x + 100000000002 y + 900000000002 z >= 1300000000017
    b: 399999999999 x + 100000000000 y + 900000000002 z <= 1300000000009
    c: 8 x - 9 y + 9 z >= -27
    bounds -3 <= x <= 5 \n y <= 5 \n z <= 1`;
  expect(verify(model, solve(model))).toMatchObject({ valid: true, proves: "infeasible" });
});
