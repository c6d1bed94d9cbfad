import { AT_LOWER, addRows, openWalk, PluginError, stateless } from "@pivotkit/core";
import { parse } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { InputError, toProblem } from "@pivotkit/model";
import { createScaledSolver } from "@pivotkit/presolve";
import { bland, dantzig } from "@pivotkit/rules";
import { describe, expect, test } from "vitest";
import { faultOf, inDoubles, inFractions, numberTypes, watch } from "./support.js";

const plan = "max 3 x + 2 y st wood: 2 x + y <= 4 \n labour: 2 x + 3 y <= 6";
const diet = "min 2 x + 3 y st a: x + y >= 4 \n b: x + 3 y >= 6";
const dualOnly = { name: "dual-only", startDual: bland.startDual };
const primalOnly = { name: "primal-only", startPrimal: bland.startPrimal };

test.each([
  [{ rule: "bland" }, /rule must be a rule, such as bland from @pivotkit\/rules, not "bland"/],
  [{ rule: undefined }, /rule must be a rule/],
  [{ backend: "sparse" }, /backend must be a backend/],
  [{ phase1: "composite" }, /phase1 must be a Phase I driver/],
  [{ antiCycling: "blnd" }, /antiCycling must be one of bland, .* not "blnd"/],
  [{ ratioTest: "haris" }, /ratioTest must be one of plain, harris/],
  [{ method: "duall" }, /method must be one of primal, dual/],
  [{ rule: dualOnly, method: "primal" }, /can run only the dual method/],
  [{ rule: primalOnly, method: "dual" }, /cannot run the dual method/],
])("the set-up %o is refused", (setup, message) => {
  expect(() => inDoubles(plan, setup)).toThrow(message);
  expect(() => inDoubles(plan, setup)).toThrow(InputError);
});

test("a rule with one side runs that side's method, and what the core chooses for the other is counted", () => {
  const choosers = (solver, options) =>
    watch(solver, options).iterations.map((each) => `${each.method} ${each.chooser}`);
  expect(choosers(inDoubles(diet, { rule: dualOnly }))).toEqual(["dual rule", "dual rule"]);
  expect(choosers(inDoubles(diet, { rule: primalOnly, method: "auto" }))[0]).toBe("primal rule");
  const solver = inDoubles(diet, { rule: primalOnly });
  expect(choosers(solver, { method: "dual" })).toEqual(["dual core", "dual core"]);
  expect(solver.counts.substituted).toBe(2);
  expect(() => solver.solve({ method: "duall" })).toThrow(/method must be one of/);
});

test("view.exact has the view's numbers as fractions, and only in exact mode", () => {
  const model = "max 3 x + 2 y st wood: 3 x + y <= 4 \n labour: 2 x + 3 y <= 6";
  const walk = openWalk(() => inFractions(model));
  walk.step();
  const { exact } = walk.view;
  const shown = [
    exact.reducedCost(1),
    exact.gain(1),
    exact.value(0),
    exact.stepLength(1),
    ...exact.column(1).value,
  ];
  expect(shown.map((value) => value.toFraction())).toEqual(["-1", "1", "4/3", "10/7", "1/3", "-7/3"]);
  expect(exact.dot(1, exact.inverseRow(1)).toFraction()).toBe("-7/3");
  expect(openWalk(() => inDoubles(model)).view.exact).toBeUndefined();
});

describe.each([
  ["plain", () => inDoubles(plan)],
  [
    "scaled",
    () =>
      createScaledSolver(toProblem(parse(plan.replace("2 x + y <= 4", "2000 x + 1000 y <= 4000"))), {
        backend: sparseBackend,
        rule: dantzig,
      }),
  ],
])("a %s solver", (_, open) => {
  const row = {
    entries: { rows: 2, columns: 1, start: [0, 1], index: [0], value: [1] },
    lower: [0],
    upper: [1],
  };

  test.each([
    (solver) => solver.solve(),
    (solver) => solver.solution(),
    (solver) => solver.setBounds(0, 0, 1),
    (solver) => solver.setCost(0, 1),
    (solver) => solver.setBasis(Uint8Array.of(1, 1, 0, 0)),
    (solver) => addRows(solver, row),
  ])("refuses to be used from its own callback, and is none the worse: %s", (misuse) => {
    const solver = open();
    expect(() => solver.solve({ observer: { afterIteration: () => misuse(solver) } })).toThrow(
      /callback of its own/,
    );
    expect(Array.from(solver.solve().values)).toEqual([1.5, 1]);
  });

  test("gives solutions that own their memory", () => {
    const solver = open();
    const first = solver.solve();
    const expected = structuredClone(first);
    structuredClone(first, { transfer: [first.values.buffer, first.duals.buffer, first.basis.buffer] });
    first.counts.phase2 = 99;
    expect(solver.solution()).toEqual(expected);
  });
});

describe.each(numberTypes)("a whole method in $name", ({ name, open }) => {
  /** Makes these proposals in turn. One that is a function gets the context. */
  const scripted = (...script) => ({
    name: "scripted",
    start(context) {
      let done = 0;
      return {
        next: () => (typeof script[done] === "function" ? script[done](context) : script[done]),
        beforePivot: () => done++,
      };
    },
  });
  const pivot = (entering, position, leavingStatus = 2) => ({
    kind: "pivot",
    entering,
    position,
    leavingStatus,
  });

  test("may pass through bases that are feasible for neither method", () => {
    const { solution, iterations } = watch(
      open(plan, { method: scripted(pivot(0, 1), pivot(1, 0), { kind: "optimal" }) }),
    );
    expect(iterations).toMatchObject([
      { entering: 0, leaving: 3, chooser: "method", methodName: "scripted" },
      { entering: 1 },
    ]);
    expect(solution.counts).not.toHaveProperty("substituted");
    expect([solution.status, faultOf(plan, solution)]).toEqual(["optimal", undefined]);
  });

  test.each([
    [
      "infeasible",
      "min x st x + y <= -1",
      (context) => ({ kind: "infeasible", farkas: context.farkas(0, 1) }),
    ],
    ["unbounded", "max x st x - y >= 0", (context) => ({ kind: "unbounded", ray: context.ray(0, 1) })],
  ])("ends %s with its proof", (status, model, verdict) => {
    const solution = open(model, { method: scripted(verdict) }).solve();
    expect([solution.status, solution.iterations, faultOf(model, solution)]).toEqual([status, 0, undefined]);
  });

  test.each([
    { kind: "optimal" },
    (context) => ({ kind: "infeasible", farkas: context.farkas(0, 1) }),
    (context) => ({ kind: "unbounded", ray: context.ray(0, 1) }),
  ])("is not believed without one: %#", (verdict) => {
    const solve = () => open(plan, { method: scripted(verdict) }).solve();
    if (name === "fractions") expect(solve).toThrow(/its proof does not hold/);
    else expect(solve()).toMatchObject({ status: "optimal", iterations: 2, counts: { substituted: 2 } });
  });

  test("that cycles is stopped, or relieved", () => {
    const swap = (context) => (context.position(0) < 0 ? pivot(0, 0) : pivot(2, 0, AT_LOWER));
    const method = { name: "to-and-fro", start: (context) => stateless({ next: () => swap(context) }) };
    expect(open(plan, { method, antiCycling: "none" }).solve().status).toBe("cycled");
    const solution = open(plan, { method }).solve();
    expect([solution.status, solution.counts.substituted > 0]).toEqual(["optimal", true]);
    expect(open(plan, { method }).solve({ iterationLimit: 3 })).toMatchObject({
      status: "iteration-limit",
      iterations: 3,
    });
  });

  test.each([
    pivot(2, 0),
    pivot(0, 5),
    pivot(0, 0, 0),
    { kind: "flip", variable: 0 },
    { kind: "jump" },
    undefined,
  ])("may not propose %o", (proposal) =>
    expect(() => open(plan, { method: scripted(proposal) }).solve()).toThrow(PluginError),
  );
});

test("a Phase I driver's finally block and catch-all do not disturb a walk", async () => {
  const { artificial } = await import("@pivotkit/phase1");
  const phase1 = {
    name: "careful",
    run(context) {
      try {
        return artificial.run(context);
      } catch {
        return "infeasible";
      } finally {
        context.setBounds(0, context.lower(0), context.upper(0));
      }
    },
  };
  const walk = openWalk(() => inDoubles(diet, { phase1 }));
  while (walk.status === "running") walk.step();
  expect(walk.solution()).toEqual(inDoubles(diet).solve());
});
