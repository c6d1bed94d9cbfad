import { fixtures, resultFault } from "@pivotkit/testing";
import { InputError, PluginError, parse, rules, solve, verify } from "pivotkit";
import { describe, expect, test } from "vitest";

const text = (name) =>
  fixtures("textbook")
    .find((sample) => sample.name === name)
    .text();
const twoProducts = text("two-products");
const cube = parse(text("klee-minty-10"));
const primalOnly = { name: "first", startPrimal: rules.bland.startPrimal };
const dualOnly = { name: "second", startDual: rules.bland.startDual };

test.each([
  [{ timelimit: 1 }, /no option "timelimit". Did you mean "timeLimit"/],
  [{ rule: "danzig" }, /rule must be one of bland, dantzig.*not "danzig"/],
  [{ rule: { name: "empty" } }, /startPrimal or startDual/],
  [{ timeLimit: -1 }, /timeLimit must be a number of at least 0, not -1/],
  [{ timeLimit: Number.NaN }, /timeLimit/],
  [{ iterationLimit: 1.5 }, /iterationLimit must be a whole number/],
  [{ exact: "yes" }, /exact must be true or false/],
  [{ tolerances: { feasability: 1e-9 } }, /Did you mean "tolerances.feasibility"/],
  [{ tolerances: { optimality: 0 } }, /above 0/],
  [{ method: "dual", phase1: "artificial" }, /dual method has no use/],
  [{ method: "dual", rule: primalOnly }, /"first" has no startDual/],
  [{ method: "primal", rule: dualOnly }, /"second" has no startPrimal/],
  [{ method: "geometric", phase1: "composite" }, /"auxiliary"/],
  [{ method: "dual", start: { x1: 1 } }, /start is a feasible point for the primal method/],
  [{ start: { x1: 1 }, phase1: "composite" }, /start skips Phase I/],
  [{ start: { x1: 3 } }, /r1/],
  [{ start: { x1: "abc" } }, /start.*x1/],
  [{ start: { x1: Number.NaN } }, /start.*x1/],
  [{ start: { xx2: 1 } }, /start names "xx2", which is not a variable of the model. Did you mean "x2"/],
  [{ steps: true, presolve: true }, /presolve/],
  [{ exact: true, rule: "bland", scaling: true }, /fractions/],
  [{ basis: {} }, /basis.variables must be an object/],
  [{ basis: { variables: { x1: "in" }, constraints: {} } }, /"x1" is "in", not one of basic/],
])("%j is refused with the reason", (options, reason) => {
  expect(() => solve(twoProducts, options)).toThrow(reason);
  expect(() => solve(twoProducts, options)).toThrow(InputError);
});

describe.each([false, true])("with exact: %s", (exact) => {
  test("an iteration limit gives the feasible point reached, and its basis goes on from there", () => {
    const stopped = solve(cube, { rule: "dantzig", iterationLimit: 100, exact });
    expect(stopped).toMatchObject({ status: "iteration-limit", iterations: 100 });
    expect(Number(stopped.objective)).toBeGreaterThan(0);
    expect(stopped.duals).toBeUndefined();
    expect(solve(cube, { rule: "dantzig", basis: stopped.basis, exact }).iterations).toBe(923);
  });

  test("a limit that is just enough does not stop the solve", () => {
    expect(solve(twoProducts, { rule: "bland", iterationLimit: 2, exact }).status).toBe("optimal");
  });

  test.each(["artificial", "auxiliary", "composite"])(
    "a stop in %s Phase I gives no point, but a basis that works",
    (phase1) => {
      const model = parse(text("equalities"));
      const stopped = solve(model, { rule: "bland", phase1, iterationLimit: 1, exact });
      expect(stopped).toMatchObject({ status: "iteration-limit", iterations: 1 });
      expect(stopped.values).toBeUndefined();
      expect(resultFault(model, solve(model, { basis: stopped.basis }))).toBeUndefined();
    },
  );

  test("no time means no iterations", () => {
    expect(solve(cube, { timeLimit: 0, exact })).toMatchObject({ status: "time-limit", iterations: 0 });
  });

  test("the callback hears each iteration and can cancel", () => {
    const heard = [];
    const onIteration = (report) => heard.push({ ...report }) < 2;
    expect(solve(cube, { rule: "dantzig", onIteration, exact })).toMatchObject({
      status: "cancelled",
      iterations: 2,
    });
    expect(heard).toEqual([
      { iteration: 1, phase: 2, objective: 512 * 5 },
      { iteration: 2, phase: 2, objective: 512 * 5 + 256 * 5 },
    ]);
  });

  test("a callback's own error reaches the caller as it is, in Phase I too", () => {
    const error = new TypeError("mine");
    const onIteration = () => {
      throw error;
    };
    expect(() => solve(text("equalities"), { rule: "bland", onIteration, exact })).toThrow(error);
  });

  test("a start skips Phase I", () => {
    const result = solve(text("mixed-rows"), {
      start: { x1: 0, x2: "40/3", x3: "50/3" },
      rule: "bland",
      exact,
    });
    expect(result.counts.phase1).toBe(0);
    expect(Number(result.objective)).toBeCloseTo(45, 9);
  });

  const fail = () => {
    throw new Error("out of ideas");
  };
  test.each([
    [fail, /Rule "mine" threw: out of ideas/],
    [() => ({ chooseEntering: fail }), /Rule "mine" threw: out of ideas/],
    [(view) => ({ chooseEntering: () => view.candidates()[0], beforePivot: fail }), /Rule "mine" threw/],
    [() => undefined, /Rule "mine": startPrimal must return/],
    [
      (view) => ({ chooseEntering: () => view.basicVariable(0) }),
      /Rule "mine" chose \d+ in iteration 1, which is not a variable that may enter/,
    ],
    [() => ({ chooseEntering: () => "0" }), /Rule "mine" chose "0"/],
    [() => ({ chooseEntering: () => 0.5 }), /Rule "mine" chose 0.5/],
    [() => ({ chooseEntering: () => undefined }), /Rule "mine" chose undefined/],
    [
      (view) => ({ chooseEntering: () => view.candidates()[0], breakTie: () => 99 }),
      /Rule "mine" chose 99.*not tied/,
    ],
  ])("a faulty rule is named: %#", (startPrimal, message) => {
    for (const model of [text("beale"), "min x + y st a: x + y >= 1 \n b: x - y >= 1"]) {
      const run = () => solve(model, { rule: { name: "mine", startPrimal }, exact });
      expect(run).toThrow(message);
      expect(run).toThrow(PluginError);
    }
  });

  test("a faulty Phase I is named, and cannot make a verdict wrong", () => {
    const run = (verdict) =>
      solve(text("mixed-rows"), { rule: "bland", phase1: { name: "mine", run: verdict }, exact });
    expect(() => run(fail)).toThrow(/Phase I "mine" threw: out of ideas/);
    expect(() => run(() => true)).toThrow(/Phase I "mine" must return/);
    for (const claim of ["feasible", "infeasible"])
      expect(Number(run(() => claim).objective)).toBeCloseTo(45, 9);
  });
});

test("a rule with only a dual side runs the dual method", () => {
  expect(solve(twoProducts, { rule: dualOnly }).objective).toBeCloseTo(6.5, 12);
});

test("the seed decides a random rule's path", () => {
  const path = (seed) =>
    solve(cube, { rule: "random", seed, steps: true })
      .steps.map((step) => step.entering)
      .join();
  expect(path(1)).toBe(path(1));
  expect(new Set([1, 2, 3, 4].map(path)).size).toBeGreaterThan(1);
});

test("a backend that lies leads to numerical-failure, not to a verdict", () => {
  const identity = { factor: () => 0, solve() {}, solveTransposed() {}, update: () => true };
  const result = solve(text("mixed-rows"), {
    backend: { name: "liar", create: () => identity },
    presolve: false,
  });
  expect(result.status).toBe("numerical-failure");
  expect(result.values).toBeUndefined();
});

test("the feasibility tolerance decides what counts as feasible", () => {
  const model = "min x st a: x + y >= 1.000001 \n b: x + y <= 1";
  expect(solve(model).status).toBe("infeasible");
  expect(solve(model, { tolerances: { feasibility: 1e-4 }, presolve: false }).status).toBe("optimal");
});

test("any name is ordinary, and a variable may share a constraint's", () => {
  const model =
    "max __proto__ + 2 constructor st __proto__: __proto__ + constructor <= 3 \n toString: constructor <= 1";
  const result = JSON.parse(JSON.stringify(solve(model)));
  expect(Object.entries(result.values)).toEqual([
    ["__proto__", 2],
    ["constructor", 1],
  ]);
  expect(verify(model, result).valid).toBe(true);
  expect(solve(model, { basis: result.basis }).iterations).toBe(0);
});
