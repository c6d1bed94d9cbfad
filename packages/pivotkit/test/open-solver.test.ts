import { sparseBackend } from "@pivotkit/linalg";
import { modelOf, randomProblem, resultFault, seededRandom } from "@pivotkit/testing";
import fc from "fast-check";
import { openSolver, solve } from "pivotkit";
import { expect, test } from "vitest";

const TWO_PRODUCTS = "max 3 x + 2 y st wood: 2 x + y <= 4 \n labour: 2 x + 3 y <= 6";

function changeAtRandom(solver, random, name) {
  const { variableNames, constraintNames } = solver.model();
  const whole = (size) => Math.floor(random() * (2 * size + 1)) - size;
  const one = (names) => names[Math.floor(random() * names.length)];
  const terms = (names) =>
    Object.fromEntries(names.filter(() => random() < 0.5).map((each) => [each, whole(9)]));
  const bounds = () =>
    one([
      { min: whole(3), max: null },
      { min: null, max: whole(3) },
      { min: -4, max: 4 },
      { equal: whole(1) },
    ]);
  one([
    () => solver.setCost(one(variableNames), whole(4)),
    () => solver.setVariableBounds(one(variableNames), bounds()),
    () => constraintNames.length > 0 && solver.setConstraintBounds(one(constraintNames), bounds()),
    () => solver.addVariables({ [name]: { cost: whole(4), terms: terms(constraintNames), ...bounds() } }),
    () => solver.addConstraints({ [name]: { terms: terms(variableNames), ...bounds() } }),
    () => variableNames.length > 1 && solver.removeVariables([one(variableNames)]),
    () => constraintNames.length > 0 && solver.removeConstraints([one(constraintNames)]),
  ])();
}

test.each([
  {},
  { scaling: false },
  { rule: "dantzig" },
  { method: "dual", backend: "dense" },
  { exact: true },
])("after any changes it agrees with a fresh solve: %j", (options) => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = seededRandom(seed);
    const solver = openSolver(modelOf(randomProblem(seed)), options);
    for (let round = 0; round < 12; round++) {
      changeAtRandom(solver, random, `new${round}`);
      if (random() < 0.4) continue;
      const result = solver.solve();
      const fresh = solve(solver.model());
      expect(resultFault(solver.model(), result)).toBeUndefined();
      expect(result.status).toBe(fresh.status);
      if (fresh.status === "optimal") expect(Number(result.objective)).toBeCloseTo(fresh.objective, 7);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("changed numbers and new variables keep the factorisation", () => {
  let factorisations = 0;
  const create = (rows) => {
    const inner = sparseBackend.create(rows);
    const factor = inner.factor.bind(inner);
    inner.factor = (...parts) => {
      factorisations++;
      return factor(...parts);
    };
    return inner;
  };
  const solver = openSolver(TWO_PRODUCTS, { backend: { name: "counting", create } });
  solver.solve();
  solver.solve();
  factorisations = 0;
  solver.setConstraintBounds("wood", { max: 5 });
  expect(solver.solve()).toMatchObject({ objective: 6.5 + 1.25, iterations: 0 });
  solver.setCost("x", 4);
  solver.addVariables({ z: { cost: 10, terms: { wood: 1, labour: 1 } } });
  expect(solver.solve().objective).toBeCloseTo(50, 12);
  expect(factorisations).toBe(0);
});

test("a row of the tableau is a row of the inverse basis", () => {
  const solver = openSolver(TWO_PRODUCTS, { exact: true });
  solver.solve();
  const row = JSON.parse(JSON.stringify(solver.tableauRow({ variable: "x" })));
  expect(row).toEqual({ value: "3/2", variables: {}, constraints: { wood: "-3/4", labour: "1/4" } });
  expect(() => solver.tableauRow({ constraint: "wood" })).toThrow(/not basic/);
});

test("a refused change names its fault and changes nothing", () => {
  const solver = openSolver(TWO_PRODUCTS);
  const before = solver.model();
  expect(() => solver.setConstraintBounds("wod", { max: 1 })).toThrow(
    /no constraint "wod". Did you mean "wood"/,
  );
  expect(() => solver.setVariableBounds("x", { maximum: 1 })).toThrow(/"maximum"/);
  expect(() => solver.setCost("x", Number.NaN)).toThrow(/x.*cost/);
  expect(() => solver.addVariables({ z: {}, x: {} })).toThrow(/already a variable "x"/);
  expect(() => solver.addConstraints({ a: { terms: { x: 1 } }, b: { terms: { q: 1 } } })).toThrow(
    /no variable "q"/,
  );
  expect(() => solver.removeVariables(["x", "q"])).toThrow(/no variable "q"/);
  expect(() => solver.solve({ rule: "bland" })).toThrow(/not rule/);
  expect(solver.model()).toEqual(before);
  expect(() => openSolver(`${TWO_PRODUCTS}\n general x`)).toThrow(/"x" is integer/);
});
