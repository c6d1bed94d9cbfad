import solver from "@pivotkit/compat/javascript-lp-solver";
import real from "javascript-lp-solver";
import { InputError } from "pivotkit";
import { describe, expect, it } from "vitest";
import { broken, judge, marketSplit, seededModel, total, workshop } from "./models.js";

const base = { ...workshop, optimize: "profit", opType: "max" };
const whole = { ...base, ints: { chairs: 1, tables: true } };
const flags = (names) => Object.fromEntries(names.map((name) => [name, 1]));
const toJson = ({ sense, constraints, variables, ints, binaries, free }) => ({
  optimize: "gain",
  opType: sense,
  constraints,
  variables,
  ints: flags(ints),
  binaries: flags(binaries),
  unrestricted: flags(free),
});
const verdict = ({ feasible, bounded }) => (feasible ? (bounded ? "optimal" : "unbounded") : "infeasible");
const torn = (low, high) => ({
  optimize: "cost",
  constraints: { low: { max: 2, ...low }, high: { min: 5, ...high } },
  variables: { x: { low: 1, high: 1 } },
});

describe("against javascript-lp-solver", () => {
  it.each([false, true])(
    "agrees with HiGHS, and so with the original where it is right (integers: %s)",
    (integers) => {
      let agreed = 0;
      for (let seed = 1001; seed <= 1200; seed++) {
        const model = seededModel(seed, { integers, free: true });
        const truth = judge(model);
        const ours = solver.Solve(toJson(model));
        const theirs = real.Solve({ ...toJson(model), timeout: 2000 });
        expect(verdict(ours), `seed ${seed}`).toBe(truth.status);
        if (truth.status === "optimal") {
          expect(ours.result, `seed ${seed}`).toBeCloseTo(truth.objective, 4);
          expect(total(model, ours, "gain")).toBeCloseTo(ours.result, 5);
          expect(broken(model, ours)).toEqual([]);
        }
        const isSame =
          !ours.feasible || ours.result === theirs.result || Math.abs(ours.result - theirs.result) < 1e-7;
        if (isSame && verdict(ours) === verdict(theirs)) agreed++;
      }
      expect(agreed).toBeGreaterThan(160);
    },
  );

  it.each([
    ["an LP", base],
    ["integers", whole],
    ["binaries", { ...base, binaries: { chairs: 1, tables: 0 } }],
    ["no opType", { optimize: "p", constraints: { c: { min: 2 } }, variables: { x: { p: 1, c: 3 } } }],
    [
      "a coarse precision",
      { optimize: "p", constraints: { c: { min: 2 } }, variables: { x: { p: 1, c: 3 } } },
      1e-3,
    ],
    [
      "an unrestricted variable",
      {
        optimize: "p",
        constraints: { c: { min: -2 } },
        variables: { x: { p: 1, c: 1 } },
        unrestricted: { x: 1 },
      },
    ],
    ["a variable as the objective", { ...base, optimize: "tables" }],
    ["numerals", { ...base, constraints: { wood: { max: "4" }, labour: { max: "6" } } }],
    ["no upper end", { ...base, constraints: {} }],
    ["no lower end", { optimize: "p", constraints: {}, variables: { x: { p: -1 } } }],
    [
      "a constraint on nothing",
      { optimize: "p", opType: "max", constraints: { c: { min: 1 } }, variables: { x: { p: -1 } } },
    ],
    ["a heavier upper bound", torn({ weight: 3 }, { weight: 1 })],
    ["a heavier lower bound", torn({ weight: 1 }, { weight: 3 })],
    ["priority over weight", torn({ priority: "weak", weight: 100 }, { priority: "strong" })],
    ["a required constraint", torn({ priority: "required" }, { priority: 2 })],
    ["a soft equation", torn({}, { equal: 7, weight: 1 })],
    [
      "the objective before a soft constraint",
      { ...base, constraints: { wood: { max: 4, weight: 50 }, labour: { max: 6 } } },
    ],
    ...[
      { nodeSelection: "depth-first" },
      { nodeSelection: "hybrid", branching: "strong" },
      { nodeSelection: "best-first", branching: "pseudocost" },
      { useIncremental: true },
      { presolve: false, useMIRCuts: false, exitOnCycles: false },
      { timeout: 1e6, tolerance: 0.01 },
    ].map((options) => [JSON.stringify(options), { ...whole, options }]),
  ])("gives the same result with %s", (_, model, precision = undefined) => {
    const before = structuredClone(model);
    const theirs = real.Solve(structuredClone(model), precision);
    // Adding 0 turns the original's −0 into 0.
    expect(solver.Solve(model, precision)).toEqual({ ...theirs, result: theirs.result + 0 });
    expect(model).toEqual(before);
  });

  it("gives the same full solution", () => {
    const { feasible, evaluation, bounded, solutionSet } = real.Solve(base, undefined, true);
    const full = solver.Solve(base, undefined, true);
    expect(structuredClone(full)).toEqual({ feasible, evaluation, bounded, solutionSet });
    expect(full.generateSolutionSet()).toEqual(solutionSet);
  });

  it("constrains the objective, as the original does with validate", () => {
    const model = { ...base, constraints: { ...base.constraints, profit: { max: 5 } } };
    expect(solver.Solve(model).result).toBe(
      real.Solve(structuredClone(model), undefined, false, true).result,
    );
  });

  it("finds the same compromise between objectives", () => {
    const model = {
      optimize: { profit: "max", comfort: "max" },
      constraints: base.constraints,
      variables: { ...base.variables, tables: { ...base.variables.tables, comfort: 4 } },
    };
    expect(solver.Solve(model)).toEqual(real.Solve(model));
    expect(solver.MultiObjective(model)).toEqual(real.MultiObjective(model));
  });

  it("reads lp_solve text alike", () => {
    const lines = [
      "max: 3 chairs + 2 tables",
      "2 chairs + tables <= 4",
      "labour: 2 chairs -3.5 tables >= -6;",
      "int chairs, tables",
    ];
    expect(solver.ReformatLP(lines)).toEqual(real.ReformatLP(lines));
    expect(real.Solve(real.ReformatLP(solver.ReformatLP(whole))).result).toBe(6);
  });
});

describe("what the original takes", () => {
  const withRow = (gap) => ({
    optimize: "p",
    opType: "max",
    constraints: { total: { max: 5 }, gap },
    variables: { x: { p: 2, total: 1, gap: -1 }, y: { p: 1, total: 1, gap: 1 } },
  });

  it.each([
    [withRow({ min: null })],
    [withRow({ min: -1, max: null })],
    [withRow({ min: "0.12345" }), "0.01"],
    [{ ...withRow({ min: 0 }), ints: [], binaries: [], unrestricted: [] }],
    [{ ...withRow({ min: 0 }), ints: { x: 1, y: 1 }, timeout: "100000", tolerance: "0.05" }],
    [{ ...withRow({ min: 0 }), ints: { x: 1, y: 1 }, options: { timeout: "100000", tolerance: "0" } }],
    [{ ...withRow({ min: 0, note: "", tax: 1 }), note: "", date: "", id: 1 }, undefined, false, true],
  ])("gives the same answer (%#)", (model, ...rest) => {
    const { isIntegral: _, ...expected } = real.Solve(structuredClone(model), ...rest);
    expect(solver.Solve(model, ...rest)).toMatchObject(expected);
  });

  it.each([
    "max: 2 größe + 3 y;\ngröße + y <= 4;\nints größe;",
    "max: 2 x-1 3 x-2\nmy row: 2 x-1 + 5 x-2 <= 4\ninteger x-1, x-2",
    "min: x\n-x <= 5\nunrestricted x\nbinaries y",
  ])("reads %j alike", (text) => expect(solver.ReformatLP(text)).toEqual(real.ReformatLP(text)));

  it("reads =< as at most, where the original sees an equation", () => {
    expect(solver.ReformatLP("max: x\nx =< 4").constraints).toEqual({ __1: { max: 4 } });
  });

  it("reads a hyphen before a term as a minus", () => {
    expect(solver.ReformatLP("max: x-2y + z-1 w").variables).toEqual({
      x: { _obj: 1 },
      y: { _obj: -2 },
      z: { _obj: 1 },
      w: { _obj: -1 },
    });
  });

  it("reads what lp_solve writes", () => {
    const text =
      "/* Objective */\nmin: +x\n +2 y;\nc1: +8 >= +x +y >= -10;\nc2: x - y >= -20;\nc2: <= 0;\nx >= -Inf;\n";
    const model = solver.ReformatLP(text);
    expect(model.constraints).toMatchObject({ __3: { min: -10, max: 8 }, __4: { min: -20, max: 0 } });
    expect(solver.Solve(model)).toMatchObject({ result: -10, x: -10 });
  });
});

it("keeps a model's answer through lp_solve text", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const model = seededModel(seed, { integers: seed % 2 === 0, free: true });
    const truth = judge(model);
    const result = solver.Solve(solver.ReformatLP(solver.ReformatLP(toJson(model))));
    expect(verdict(result), `seed ${seed}`).toBe(truth.status);
    if (truth.status === "optimal") expect(result.result).toBeCloseTo(truth.objective, 4);
  }
});

it("breaks soft constraints no more than the optimum needs, by HiGHS", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const model = seededModel(seed, { integers: true });
    const { c1: _, ...hard } = model.constraints;
    const best = judge({ ...model, constraints: hard });
    if (best.status !== "optimal") continue;
    const result = solver.Solve(toJson({ ...model, constraints: { ...hard, c1: { equal: 9, weight: 2 } } }));
    expect(result.result).toBeCloseTo(best.objective, 4);
    const columns = Object.entries(model.variables).map(([name, column]) => [
      name,
      { ...column, kept: column.gain, gain: 0 },
    ]);
    const least = judge({
      ...model,
      sense: "min",
      constraints: {
        ...hard,
        c1: { equal: 9 },
        kept: { min: result.result - 1e-7, max: result.result + 1e-7 },
      },
      variables: { ...Object.fromEntries(columns), under: { gain: 1, c1: 1 }, over: { gain: 1, c1: -1 } },
    });
    expect(result.r1 ?? 0, `seed ${seed}`).toBeCloseTo(least.objective, 3);
  }
});

it("tells a timeout from infeasibility", () => {
  const split = marketSplit();
  const model = { ...split, optimize: "a", binaries: flags(Object.keys(split.variables)), timeout: 1e-6 };
  expect(solver.Solve(model)).toEqual({ feasible: false, result: 0, bounded: true, timedOut: true });
});

it("keeps the points that it finds", () => {
  solver.Solve({ ...whole, options: { keep_solutions: true } });
  expect(solver.lastSolvedModel.solutions.at(-1)).toEqual({ chairs: 2, tables: 0, result: 6 });
});

it("takes variables as objectives, and reports a failed objective as the midpoint", () => {
  const model = { ...base, optimize: { chairs: "max", tables: "max" } };
  expect(solver.Solve(model).midpoint).toMatchObject({ feasible: true, chairs: 1, tables: 1 });
  expect(solver.Solve({ ...model, constraints: {} }).midpoint.bounded).toBe(false);
  expect(solver.Solve({ ...base, optimize: { profit: "max" } }).result).toBe(6.5);
});

it("treats the names of Object.prototype as ordinary", () => {
  const variables = JSON.parse('{"__proto__":{"p":1,"c":2},"constructor":{"p":1,"toString":2}}');
  const result = solver.Solve({
    optimize: "p",
    opType: "max",
    constraints: { c: { max: 1 }, toString: { max: 3 } },
    variables,
    ints: {},
  });
  expect(Object.entries(result).slice(3)).toEqual([
    ["__proto__", 0.5],
    ["constructor", 1.5],
  ]);
});

it.each([
  [() => solver.Solve({ ...base, external: { solver: "lpsolve" } }), /"external"/],
  [() => solver.Solve({ ...base, options: { threads: 2 } }), /"threads"/],
  [() => solver.Solve({ ...base, options: { branching: "random" } }), /options.branching/],
  [() => solver.Solve({ ...base, opType: "maximize" }), /opType/],
  [() => solver.Solve({ ...base, ints: ["chairs"] }), /ints/],
  [() => solver.Solve({ ...base, integers: {} }, undefined, false, true), /"integers".*"ints"/],
  [() => solver.Solve(torn({ priority: "high" })), /constraints\["low"\].priority/],
  [() => solver.Solve({ ...base, variables: { result: base.variables.chairs } }), /"result"/],
  [() => solver.Solve(), /the model/],
  [() => new solver.Model(), /"Model"/],
  [() => solver.ReformatLP("max: x\nx + 2 <="), /line 2/],
  [() => solver.ReformatLP("max: x\nsec x"), /semi-continuous variables, as in line 2/],
  [() => solver.ReformatLP("max: x + 2"), /line 1 has a constant/],
  [() => solver.Solve({ ...base, timeout: "soon" }), /timeout/],
  [() => solver.Solve({ ...base, int: {} }, undefined, false, true), /"int".*"ints"/],
  [() => solver.ReformatLP(torn({ weight: 1 })), /"weight"/],
])("refuses by name (%#)", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
