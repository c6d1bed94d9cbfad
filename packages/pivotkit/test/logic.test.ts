// Logical constraints against enumeration: every way in which their choices can fall is solved as an ordinary model.
import { seededRandom } from "@pivotkit/testing";
import { openSolver, solve, verify } from "pivotkit";
import { expect, test } from "vitest";

function randomModel(seed) {
  const random = seededRandom(seed);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const names = ["a", "b", "c", "d"];
  const terms = () =>
    Object.fromEntries(names.filter(() => random() < 0.7).map((name) => [name, whole(-4, 4)]));
  const sides = () =>
    [{ max: whole(-3, 9) }, { min: whole(-9, 3) }, { min: -2, max: whole(-3, 5) }, { equal: whole(0, 4) }][
      whole(0, 3)
    ];
  const variable = () => ({
    min: [null, 0, 0, -3, 2][whole(0, 4)],
    max: [null, null, 5, 7.5, 3e9, -1][whole(0, 5)],
    integer: random() < 0.2,
    orZero: random() < 0.3,
  });
  const constraints = { plain: { terms: terms(), ...sides() } };
  for (let k = whole(0, 4); k > 0; k--) {
    constraints[`if${k}`] = {
      terms: terms(),
      ...sides(),
      when: { [random() < 0.5 ? "p" : "q"]: whole(0, 1) },
    };
  }
  const members = names.slice(whole(0, 1));
  const weights = Object.fromEntries(members.map((name) => [name, random()]));
  return {
    sense: random() < 0.5 ? "min" : "max",
    objective: {
      ...Object.fromEntries(names.map((name) => [name, whole(-3, 3)])),
      p: whole(-5, 5),
      q: whole(-5, 5),
    },
    constraints,
    variables: {
      ...Object.fromEntries(names.map((name) => [name, variable()])),
      p: { binary: true },
      q: { binary: true },
    },
    sos: random() < 0.6 ? { set: { type: whole(1, 2), weights } } : {},
  };
}

/** The ordinary models whose union is the given one. */
function pieces({ sos, ...model }) {
  const zero = (piece, name) => ({
    ...piece,
    constraints: { ...piece.constraints, [`zero_${name}`]: { terms: { [name]: 1 }, equal: 0 } },
  });
  const bounded = (piece, name, variable) => ({
    ...piece,
    variables: { ...piece.variables, [name]: variable },
  });
  let all = [0, 1, 2, 3].map((bits) => {
    const values = { p: bits & 1, q: bits >> 1 };
    const holds = ([, { when = {} }]) =>
      Object.entries(when).every(([name, value]) => values[name] === value);
    const constraints = Object.entries(model.constraints)
      .filter(holds)
      .map(([name, { when, ...row }]) => [name, row]);
    const fixed = Object.entries(values).map(([name, value]) => [name, { min: value, max: value }]);
    return {
      ...model,
      constraints: Object.fromEntries(constraints),
      variables: { ...model.variables, ...Object.fromEntries(fixed) },
    };
  });
  for (const [name, { orZero, ...variable }] of Object.entries(model.variables)) {
    if (orZero)
      all = all.flatMap((piece) => [bounded(piece, name, variable), bounded(piece, name, { max: 0 })]);
  }
  for (const { type, weights } of Object.values(sos)) {
    const order = Object.keys(weights).sort((x, y) => weights[x] - weights[y]);
    const outside = (first) => order.filter((_, k) => k < first || k >= first + type);
    all = all.flatMap((piece) => order.map((_, first) => outside(first).reduce(zero, piece)));
  }
  return all;
}

function enumerate(model) {
  const results = pieces(model).map((piece) => solve(piece, { exact: true }));
  if (results.some(({ status }) => status === "unbounded")) return { status: "unbounded" };
  const optima = results
    .filter(({ status }) => status === "optimal")
    .map(({ objective }) => Number(objective));
  return optima.length > 0
    ? { status: "optimal", objective: Math[model.sense](...optima) }
    : { status: "infeasible" };
}

test("seeded models with and without bounds agree with enumeration, in both number types", () => {
  const seen = new Set();
  for (let seed = 1; seed <= 60 * Number(process.env.PIVOTKIT_ROUNDS ?? 1); seed++) {
    const model = randomModel(seed);
    const { status, objective } = enumerate(model);
    seen.add(status);
    for (const exact of [false, true]) {
      const result = solve(model, { exact });
      const label = `seed ${seed}, exact ${exact}`;
      expect(result.status, label).toBe(status);
      expect(verify(model, result).violations, label).toEqual([]);
      if (status !== "optimal") continue;
      expect(Math.abs(result.objective - objective), label).toBeLessThanOrEqual(
        exact ? 0 : 1e-6 * Math.max(1, Math.abs(objective)),
      );
    }
  }
  expect(seen.size).toBe(3);
});

const plant = {
  sense: "max",
  objective: { make: 3, open: -50, a: 1, b: 1 },
  constraints: {
    closed: { terms: { make: 1 }, max: 0, when: { open: 0 } },
    demand: { terms: { make: 1 }, max: 30 },
  },
  variables: { open: { binary: true }, make: { min: 20, orZero: true }, a: { max: 1 }, b: { max: 2 } },
  sos: { one: { type: 1, weights: { a: 1, b: 2 } } },
};

test.each([
  [{ make: 30, open: 0, a: 0, b: 2 }, "closed"],
  [{ make: 10, open: 1, a: 0, b: 2 }, "make"],
  [{ make: 30, open: 1, a: 1, b: 2 }, "one"],
])("verify refuses %j, and names %s", (values, name) => {
  const objective = 3 * values.make - 50 * values.open + values.a + values.b;
  const { violations } = verify(plant, { status: "optimal", objective, values });
  expect(violations.map((violation) => violation.name)).toEqual([name]);
});

test("the other options take them into account", () => {
  expect(solve(plant, { ranging: true })).toMatchObject({ objective: 42, duals: { demand: 3, closed: 0 } });
  expect(solve(plant, { start: { make: 25, open: 1, a: 1, b: 0 }, nodeLimit: 0 }).objective).toBe(26);
  expect(() => solve(plant, { start: { make: 25, open: 0, a: 1, b: 0 } })).toThrow('"closed"');
  expect(() => solve(plant, { solutions: 2 })).toThrow('the ordered set "one"');
  const relaxed = solve(plant, { relax: true });
  expect(relaxed).toMatchObject({ objective: 93, relaxed: true });
  expect(verify(plant, relaxed).proves).toBe("optimal");
  expect(() => openSolver(plant)).toThrow(
    'An open solver works on plain rows and bounds, so it cannot take the indicator constraint "closed"',
  );

  const extra = { some: { terms: { make: 1 }, min: 1 }, shut: { terms: { open: 1 }, max: 0 } };
  const clash = { ...plant, constraints: { ...plant.constraints, ...extra } };
  const { conflict, relaxation } = solve(clash, { conflict: true, relaxation: { weights: { closed: 1 } } });
  expect(conflict.constraints).toEqual(["closed", "some", "shut"]);
  expect(relaxation.constraints).toEqual({ closed: 20 });
});
