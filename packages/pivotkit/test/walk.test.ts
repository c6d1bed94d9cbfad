import { corpus, hasCorpus, modelOf, randomProblem } from "@pivotkit/testing";
import { InputError, openSolver, openWalk, PluginError, parse, rules, solve, verify } from "pivotkit";
import { describe, expect, test } from "vitest";

const plan = "max 3 x + 2 y st wood: 2 x + y <= 4 \n labour: 2 x + 3 y <= 6";
const netlib = (name) =>
  parse(
    corpus("netlib")
      .find((sample) => sample.name === name)
      .text(),
    { format: "mps" },
  );
const models = Array.from({ length: 40 }, (_, seed) => modelOf(randomProblem(seed, 9)));

function walkToEnd(walk) {
  while (walk.status === "running") walk.step();
  return walk.result();
}

/** Reads all that can be read, with arguments that depend on k. */
function look(view, k) {
  view.value(k % view.variableCount);
  view.reducedCost(k % view.variableCount);
  view.column(k % view.variableCount);
  if (view.rowCount === 0) return;
  view.row(k % view.rowCount);
  if (!view.candidates) return;
  view.solve(view.inverseRow(k % view.rowCount));
  view.solveTransposed(view.column(k % view.variableCount));
  view.stepLength(view.candidates()[0]);
}

/** The rule with reads all round its choices. As a spread copy it cannot be saved, so a walk must repeat its steps. */
function nosy(rule) {
  const side = (start, choose) => (view) => {
    const pricer = rule[start](view);
    return {
      ...pricer,
      [choose]() {
        look(view, view.iteration);
        const choice = pricer[choose]();
        look(view, choice);
        return choice;
      },
    };
  };
  return {
    name: "nosy",
    startPrimal: side("startPrimal", "chooseEntering"),
    startDual: side("startDual", "chooseLeaving"),
  };
}

const nosyObserver = {
  beforeIteration: ({ number }, tableau) => look(tableau, number),
  afterIteration: ({ number }, tableau) => look(tableau, 3 * number),
  afterPhase: (phase, tableau) => look(tableau, phase),
};

/** The results must be the same to the last bit, however the solve is watched, stepped and taken back. */
function expectOnePath(model, options) {
  const expected = solve(model, options);
  expect(solve(model, { ...options, rule: nosy(options.rule), observer: nosyObserver })).toEqual(expected);
  for (const rule of [options.rule, nosy(options.rule)]) {
    const walk = openWalk(model, { ...options, rule });
    const snapshots = [];
    while (walk.status === "running") {
      const quarters = (4 * walk.iterations) / expected.iterations;
      if (quarters >= snapshots.length) snapshots.push(walk.snapshot());
      walk.step();
    }
    expect(walk.result()).toEqual(expected);
    for (const snapshot of snapshots.slice(1, 3)) {
      walk.restore(snapshot);
      expect(walk.iterations).toBe(snapshot.iterations);
      expect(walkToEnd(walk)).toEqual(expected);
    }
  }
}

describe.each(Object.keys(rules))(
  "under %s the path is the same when watched, stepped or restored",
  (name) => {
    const variants = [
      { phase1: "artificial" },
      { phase1: "composite", scaling: true, ratioTest: "harris" },
      { phase1: "auxiliary", exact: true },
      { backend: "dense" },
      ...(rules[name].startDual
        ? [
            { method: "dual", ratioTest: "long-step" },
            { method: "dual", exact: true },
          ]
        : []),
    ];

    test("on small models of all verdicts", () => {
      for (const [k, model] of models.slice(0, 18).entries())
        expectOnePath(model, { rule: rules[name], steps: true, ...variants[k % variants.length] });
    });

    test.skipIf(!hasCorpus)("on a model that is factorised many times (needs the corpus)", () => {
      expectOnePath(netlib("share2b"), { rule: rules[name] });
    });
  },
);

test("a caller who takes the first candidate walks the path of Bland's rule, through Phase I too", () => {
  for (const model of models) {
    const walk = openWalk(model, { exact: true, steps: true });
    while (walk.status === "running") walk.step({ entering: walk.view.candidates()[0] });
    expect(walk.result()).toEqual(solve(model, { rule: "bland", exact: true, steps: true }));
  }
});

test("a step costs one iteration's solves, in Phase I and after a restore too", async () => {
  const { sparseBackend } = await import("@pivotkit/linalg");
  let solves = 0;
  const backend = {
    name: "counting",
    create(rows) {
      const inner = sparseBackend.create(rows);
      const solveCounted = (vector, purpose) => {
        solves++;
        inner.solve(vector, purpose);
      };
      return { ...inner, solve: solveCounted, save: inner.save, restore: inner.restore };
    },
  };
  const rows = Array.from({ length: 30 }, (_, i) => `x${i} + x${i + 1} >= ${i + 1}`);
  const model = `min ${rows.map((_, i) => `x${i}`).join(" + ")} + x30 st ${rows.join("\n")}`;
  const walk = openWalk(model, { backend });
  let most = 0;
  while (walk.phase === 1) {
    const snapshot = walk.snapshot();
    solves = 0;
    walk.step();
    walk.restore(snapshot);
    walk.step();
    most = Math.max(most, solves);
  }
  expect(walk.iterations).toBeGreaterThanOrEqual(30);
  expect(most).toBeLessThanOrEqual(6);
});

test("a snapshot of one branch can be restored from another, and from the end", () => {
  const walk = openWalk(plan, { steps: true });
  const start = walk.snapshot();
  expect(walk.step({ entering: "y" })).toMatchObject({ entering: 1, leaving: 3, chooser: "caller" });
  const afterY = walk.snapshot();
  walk.restore(start);
  expect(walkToEnd(walk).steps.map((step) => step.entering)).toEqual(["x", "y"]);
  const end = walk.snapshot();
  expect(walk.step()).toBeUndefined();
  walk.restore(afterY);
  expect(walk.result()).toMatchObject({ status: "iteration-limit", values: { x: 0, y: 2 } });
  expect(walkToEnd(walk).steps.map((step) => step.entering)).toEqual(["y", "x"]);
  walk.restore(end);
  expect([walk.status, walk.result().objective, walk.tableau.value(0)]).toEqual(["optimal", 6.5, 1.5]);
  expect(() => openWalk(plan).restore(start)).toThrow(/this same walk/);
});

test("a move that is not allowed says why, and changes nothing", () => {
  const walk = openWalk(plan, { rule: "random", steps: true });
  for (const [move, message] of [
    [{ entering: "wood" }, /2 cannot enter. The candidates are 0, 1/],
    [{ entering: "x", leaving: "labour" }, /3 cannot leave: the ratio test allows 2/],
    [{ leaving: "wood" }, /must name entering/],
    [{ entering: "wod" }, /Did you mean "wood"/],
    [{ entering: 0.5 }, /whole number from 0 to 3/],
    [{ enter: 0 }, /no "enter"/],
    [0, /must be an object/],
  ]) {
    expect(() => walk.step(move)).toThrow(message);
    expect(() => walk.step(move)).toThrow(InputError);
  }
  expect(walkToEnd(walk)).toEqual(solve(plan, { rule: "random", steps: true }));
});

test("the caller breaks ties, and in the dual method names the row", () => {
  const tied = openWalk("max x st a: x <= 1 \n b: 2 x <= 2");
  expect(tied.step({ entering: "x", leaving: "b" })).toMatchObject({
    leaving: 2,
    ties: [1, 2],
    tieBrokenBy: "caller",
  });
  const dual = openWalk("min 2 x + 3 y st a: x + y >= 4 \n b: x + 3 y >= 6", { method: "dual" });
  expect(dual.method).toBe("dual");
  expect(() => dual.step({ entering: "x" })).toThrow(/must name leaving or position/);
  expect(dual.step({ leaving: "a" })).toMatchObject({ entering: 0, leaving: 2 });
  dual.step({ position: dual.view.candidates()[0] });
  expect(dual.result().objective).toBe(9);
});

test("a step whose rule throws leaves the walk where it was", () => {
  let fails = false;
  const rule = {
    name: "moody",
    startPrimal: (view) => ({
      chooseEntering: () => view.candidates()[0],
      beforePivot() {
        if (fails && view.iteration === 1) throw new Error("not now");
      },
    }),
  };
  const walk = openWalk(plan, { rule });
  walk.step();
  fails = true;
  expect(() => walk.step()).toThrow(PluginError);
  expect([walk.status, walk.iterations]).toEqual(["running", 1]);
  fails = false;
  expect(walkToEnd(walk).objective).toBe(6.5);
});

test("limits, cancelling, a start and a basis work as in solve", () => {
  const { basis } = solve(plan);
  for (const options of [
    { iterationLimit: 1 },
    { iterationLimit: 0 },
    { timeLimit: 0 },
    { onIteration: () => false },
    { start: { x: 1, y: 1 }, ranging: true },
    { basis },
  ]) {
    expect(walkToEnd(openWalk(plan, options))).toEqual(solve(plan, { ...options, rule: "dantzig" }));
  }
  expect(openWalk("min x st c: x >= 1 bounds 3 <= x <= 2").status).toBe("infeasible");
  expect(() => openWalk(plan, { presolve: true })).toThrow(/as written/);
  expect(() => openWalk(`${plan} general x`)).toThrow(/Use the option relax/);
  expect(walkToEnd(openWalk(`${plan} general x`, { relax: true }))).toMatchObject({
    objective: 6.5,
    relaxed: true,
  });
});

test("a walk cannot be stepped from its own callback", () => {
  const walk = openWalk(plan, { onIteration: () => walk.step() });
  expect(() => walk.step()).toThrow(/within its own step/);
});

describe("a loop of solves of one iteration each ends", () => {
  function solveByOnes(model, options) {
    const solver = openSolver(model, options);
    for (let calls = 0; calls < 2000; calls++) {
      const result = solver.solve({ iterationLimit: 1 });
      if (result.status !== "iteration-limit") return verify(model, result).valid && result.status;
    }
  }

  test("on a model that cycles, and on small ones", () => {
    const beale = `min -0.75 a + 150 b - 0.02 c + 6 d st
      0.25 a - 60 b - 0.04 c + 9 d <= 0 \n 0.5 a - 90 b - 0.02 c + 3 d <= 0 \n c <= 1`;
    expect(solveByOnes(beale, { rule: "dantzig" })).toBe("optimal");
    for (const model of models) expect(solveByOnes(model, { rule: "dantzig" })).toBe(solve(model).status);
  });

  test.skipIf(!hasCorpus).each([{ rule: "dantzig" }, { rule: "bland", method: "dual" }, {}])(
    "on adlittle with %o (needs the corpus)",
    (options) => expect(solveByOnes(netlib("adlittle"), options)).toBe("optimal"),
  );
});

test.each(["dantzig", "lexicographic", "largest-decrement", "steepest-edge"])(
  "in exact mode %s tells apart numbers that doubles cannot",
  (rule) => {
    const options = { rule, exact: true, steps: true };
    const primal = solve("max x + 1.00000000000000000001 y st x + y <= 1", options);
    expect(primal.steps.map((step) => step.entering)).toEqual(["y"]);
    const dual = solve("min x st a: x >= 1 \n b: x >= 1.00000000000000000001", {
      ...options,
      method: "dual",
    });
    expect(dual.steps.map((step) => step.leaving)).toEqual(["b"]);
  },
);

test.each([false, true])("a walk by the geometric method ends as its solve does, exact: %s", (exact) => {
  const options = { method: "geometric", rule: "dantzig", steps: true, exact };
  for (const model of models.slice(0, 15)) {
    expect(walkToEnd(openWalk(model, options))).toEqual(solve(model, options));
  }
  const walk = openWalk(plan, options);
  expect(walk.nameOf(walk.step({ entering: "y.min" }).leaving)).toBe("labour");
  expect(Number(walk.result().values.y)).toBe(2);
});
