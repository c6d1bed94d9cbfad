import * as adapter from "@pivotkit/compat/yalps";
import { InputError } from "pivotkit";
import { describe, expect, it } from "vitest";
import * as real from "yalps";
import { broken, judge, marketSplit, seededModel, total, workshop } from "./models.js";

const { solve } = adapter;
const base = { ...workshop, objective: "profit" };
const toYalps = ({ sense, constraints, variables, ints, binaries }) => ({
  direction: `${sense}imize`,
  objective: "gain",
  constraints,
  variables,
  integers: ints,
  binaries,
});

describe("against yalps", () => {
  it("exports the same names, defaults and helpers", () => {
    expect(Object.keys(adapter).sort()).toEqual(Object.keys(real).sort());
    expect(adapter.defaultOptions).toEqual(real.defaultOptions);
    const samples = ({ lessEq, greaterEq, equalTo, inRange }) => [
      lessEq(1),
      greaterEq(2),
      equalTo(3),
      inRange(4, 5),
    ];
    expect(samples(adapter)).toEqual(samples(real));
  });

  it.each([false, true])(
    "agrees with HiGHS, and so with yalps where it is right (integers: %s)",
    (integers) => {
      let agreed = 0;
      const verdicts = new Set();
      for (let seed = 1; seed <= 200; seed++) {
        const model = seededModel(seed, { integers });
        const truth = judge(model);
        const ours = solve(toYalps(model), seed % 2 ? adapter.defaultOptions : undefined);
        const theirs = real.solve(toYalps(model));
        verdicts.add(truth.status);
        expect(ours.status, `seed ${seed}`).toBe(truth.status);
        if (truth.status === "optimal") {
          const values = Object.fromEntries(ours.variables);
          expect(ours.result, `seed ${seed}`).toBeCloseTo(truth.objective, 4);
          expect(total(model, values, "gain")).toBeCloseTo(ours.result, 5);
          expect(broken(model, values)).toEqual([]);
        }
        const isSame = Object.is(ours.result, theirs.result) || Math.abs(ours.result - theirs.result) < 1e-7;
        if (isSame && ours.status === theirs.status) agreed++;
      }
      expect(verdicts.size).toBe(integers ? 2 : 3);
      expect(agreed).toBeGreaterThan(190);
    },
  );

  const [first, second, limit] = [{ id: 1 }, { id: 1 }, Symbol("limit")];
  const thirds = {
    objective: "p",
    constraints: { c: { max: 1 } },
    variables: { x: { p: 1, c: 3 }, y: { c: 1 } },
  };
  it.each([
    ["objects", () => base],
    ["all integers", () => ({ ...base, integers: true })],
    ["all binaries", () => ({ ...base, binaries: true })],
    [
      "generators",
      () => ({ ...base, variables: Object.entries(base.variables).values(), integers: ["chairs"].values() }),
    ],
    [
      "keys that are not strings",
      () => ({
        objective: 0,
        constraints: new Map([
          [limit, { max: 7 }],
          ["0", { max: 0 }],
        ]),
        variables: new Map([
          [
            first,
            [
              [0, 5],
              [limit, 2],
            ],
          ],
          [
            second,
            [
              [0, 1],
              [limit, 1],
            ],
          ],
        ]),
        integers: new Set([first]),
      }),
    ],
    [
      "repeated keys",
      () => ({
        objective: "p",
        constraints: [
          ["c", { max: 9 }],
          ["c", { max: 5 }],
          ["c", { min: 1 }],
          ["d", { max: 1 }],
        ],
        variables: [
          [
            "x",
            [
              ["p", 9],
              ["p", 1],
              ["c", 4],
              ["c", 1],
            ],
          ],
          ["x", { p: 2, d: 1 }],
        ],
      }),
    ],
    ["a constrained objective", () => ({ ...thirds, constraints: { p: { max: 0.25 } } })],
    ["equal over min and max", () => ({ ...thirds, constraints: { p: { equal: 2, max: 1 } } })],
    [
      "the name __proto__",
      () =>
        JSON.parse(
          '{"objective":"p","constraints":{"__proto__":{"max":2}},"variables":{"__proto__":{"p":1,"__proto__":1}}}',
        ),
    ],
    ["crossed bounds", () => ({ ...base, constraints: { wood: { min: 2, max: 1 } } })],
    ["a constraint on nothing", () => ({ ...base, constraints: { glue: { min: 1 } } })],
    ["no upper end", () => ({ objective: "p", constraints: {}, variables: { x: {}, y: { p: 1 } } })],
    [
      "no lower end",
      () => ({
        direction: "minimize",
        objective: "p",
        constraints: {},
        variables: { y: { p: -1 } },
        integers: true,
      }),
    ],
    ["rounding", () => thirds],
    ["a coarse precision", () => thirds, { precision: 1e-3 }],
    ["zero variables", () => thirds, { includeZeroVariables: true, checkCycles: true }],
    ["no pivots", () => base, { maxPivots: 0 }],
    ["no time for an LP", () => base, { timeout: 0 }],
    ["no time for a search", () => ({ ...base, integers: true }), { timeout: 0 }],
    ["no time and no need to search", () => ({ ...base, binaries: true }), { timeout: 0 }],
    ["no nodes", () => ({ ...base, integers: true }), { maxIterations: 0 }],
    ["too few nodes", () => ({ ...marketSplit(), binaries: true }), { maxIterations: 3 }],
  ])("gives the same solution with %s", (_, make, options = undefined) => {
    expect(solve(make(), options)).toEqual(real.solve(make(), options));
  });
});

it("solves an empty model, and one without an objective", () => {
  expect(solve({ constraints: {}, variables: {} })).toEqual({ status: "optimal", result: 0, variables: [] });
  expect(solve({ constraints: { c: { equal: 4 } }, variables: { x: { c: 2 } } }).variables).toEqual([
    ["x", 2],
  ]);
});

it("calls a model with no whole point infeasible, though its relaxation is unbounded", () => {
  const model = {
    objective: "p",
    constraints: { c: { equal: 1 } },
    variables: { x: { c: 2 }, y: { p: 1 } },
    integers: true,
  };
  expect(solve(model).status).toBe("infeasible");
});

it("takes numerals for their numbers, as the original does", () => {
  const model = { objective: "p", constraints: { c: { max: "5" } }, variables: { x: { p: "3", c: "2" } } };
  const options = { timeout: "100000", tolerance: "0", precision: "1e-8", maxPivots: "100" };
  for (const integers of [false, true])
    expect(solve({ ...model, integers }, options)).toEqual(real.solve({ ...model, integers }, options));
});

it("stays within a tolerance", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const model = seededModel(seed, { integers: true });
    const { objective } = judge(model);
    if (objective === undefined) continue;
    const { result } = solve(toYalps(model), { tolerance: 0.2 });
    expect(Math.abs(result - objective)).toBeLessThanOrEqual(0.2 * Math.abs(objective) + 1e-4);
  }
});

it.each([
  [base, { timeOut: 5 }, /"timeOut".*"timeout"/],
  [base, { tolerance: -1 }, /options.tolerance/],
  [{ ...base, direction: "min" }, {}, /direction/],
  [{ ...base, integers: { chairs: 1 } }, {}, /integers/],
  [{ ...base, variables: { x: { wood: Number.NaN } } }, {}, /variables\["x"\]\["wood"\]/],
  [{ objective: "p", variables: {} }, {}, /constraints/],
])("refuses bad input by name (%#)", (model, options, message) => {
  expect(() => solve(model, options)).toThrow(InputError);
  expect(() => solve(model, options)).toThrow(message);
});
