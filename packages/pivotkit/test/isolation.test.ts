// No call may affect another, however it ends.
import { runInNewContext } from "node:vm";
import { verify as verifyModel } from "@pivotkit/analysis";
import { createSolver } from "@pivotkit/core";
import { exactInstance, fractionArithmetic, withDeadline } from "@pivotkit/exact";
import { write as writeModel } from "@pivotkit/formats";
import { sparseBackend } from "@pivotkit/linalg";
import { toDual, toInequalityForm, toInstance, toProblem, toStandardForm } from "@pivotkit/model";
import { steepestEdge } from "@pivotkit/rules";
import { modelOf, randomProblem, seededRandom } from "@pivotkit/testing";
import { createModel, InputError, openSolver, parse, solve, verify, write } from "pivotkit";
import { afterEach, describe, expect, test, vi } from "vitest";

const TEXT = "max 3 x + 2 y st wood: 2 x + y <= 4\n labour: 2 x + 3 y <= 6";
const model = parse(TEXT);
const withMatrix = (changes) => ({ ...model, matrix: { ...model.matrix, ...changes } });

const DAMAGED = [
  [JSON.parse(JSON.stringify(model)), /Float64Array.* for cost.*write\(model, "json"\)/],
  [{ kind: "pivotkit-model" }, /for sense/],
  [{ ...model, constraints: { more: { terms: { x: 1 }, max: 1 } } }, /"constraints".*plain form/],
  [{ ...model, objective: { x: 1 } }, /"objective".*plain form/],
  [{ ...model, variables: { x: { max: 1 } } }, /"variables".*plain form/],
  [{ ...model, sense: "maximize" }, /for sense/],
  [{ ...model, offset: "1" }, /for offset/],
  [{ ...model, cost: Float64Array.of(1) }, /length 2 for cost/],
  [{ ...model, cost: Float64Array.of(1, Infinity) }, /cost\[1\]/],
  [{ ...model, rowUpper: Float64Array.of(1, NaN) }, /rowUpper\[1\]/],
  [{ ...model, upper: [1, 1] }, /for upper/],
  [{ ...model, integer: Uint8Array.of(0, 2) }, /integer\[1\]/],
  [{ ...model, exact: undefined }, /for exact/],
  [{ ...model, exact: { cost: {} } }, /exact\.cost/],
  [{ ...model, exact: { cost: new Map([[0, { num: 1n, den: 0n }]]) } }, /exact\.cost\[0\]/],
  [{ ...model, matrix: [[1, 1]] }, /for matrix/],
  [withMatrix({ start: Int32Array.of(0, 3, 2) }), /matrix\.start\[2\]/],
  [withMatrix({ start: Int32Array.of(0, 2, 5) }), /length 5 for matrix\.index/],
  [withMatrix({ index: Int32Array.of(0, 1, 0, 2) }), /matrix\.index\[3\]/],
  [withMatrix({ index: Int32Array.of(0, 0, 0, 1) }), /matrix\.index\[1\]/],
  [withMatrix({ value: Float64Array.of(1, 1, NaN, 1) }), /matrix\.value\[2\]/],
];

const ENTRY_POINTS = {
  solve,
  createModel,
  openSolver,
  toDual,
  toStandardForm,
  toInequalityForm,
  toInstance,
  toProblem,
  exactInstance,
  "exact solve": (given) => solve(given, { exact: true }),
  verify: (given) => verify(given, {}),
  "verify of analysis": (given) => verifyModel(given, {}),
  write: (given) => write(given, "lp"),
  "write of formats": (given) => writeModel(given, "mps"),
};

function transferAway(value) {
  for (const member of Object.values(value)) {
    if (ArrayBuffer.isView(member) && member.byteLength > 0)
      structuredClone(member, { transfer: [member.buffer] });
  }
}

function throwAtCall(count) {
  let calls = 0;
  return () => {
    if (++calls >= count) throw new Error("mine");
  };
}

describe("a damaged Model", () => {
  test.each(Object.entries(ENTRY_POINTS))("is refused by %s, with the place", (_, call) => {
    for (const [damaged, message] of DAMAGED) {
      expect(() => call(damaged)).toThrow(InputError);
      expect(() => call(damaged)).toThrow(message);
    }
  });

  test("is refused as text, with a repeated name, and once its buffer has been transferred", () => {
    expect(() => solve(JSON.stringify(model))).toThrow(/write\(model, "json"\)/);
    expect(() => solve({ ...model, variableNames: ["x", "x"] })).toThrow(/variableNames\[1\]/);
    const emptied = parse(TEXT);
    transferAway(emptied);
    expect(() => solve(emptied)).toThrow(/length 2 for cost/);
  });
});

describe("a sound copy of a Model", () => {
  test("may be cloned, annotated, or made in another realm", () => {
    const cost = runInNewContext("Float64Array.of(3, 2)");
    for (const copy of [structuredClone(model), { ...model, id: 7 }, { ...model, cost }])
      expect(solve(copy).objective).toBe(6.5);
    expect(createModel(model)).toBe(model);
  });

  test("has the numbers that were put into it, not the exact values that they replaced", () => {
    const thirds = createModel({ sense: "max", objective: { x: "1/3" }, variables: { x: { max: "1/7" } } });
    const changed = { ...thirds, cost: Float64Array.of(2) };
    const result = solve(changed, { exact: true });
    expect(result.objective.toFraction()).toBe("2/7");
    expect(verify(changed, result).valid).toBe(true);
    expect(JSON.parse(write(changed, "json").text).objective).toEqual({ x: 2 });
  });
});

describe("a deadline", () => {
  afterEach(() => vi.restoreAllMocks());

  const callbacks = {
    onIteration: (call) => ({ onIteration: call }),
    "onIteration with a rule": (call) => ({ rule: "dantzig", onIteration: call }),
    observer: (call) => ({ observer: { afterIteration: call } }),
    rule: (call) => ({
      rule: {
        name: "mine",
        startPrimal: (view) => ({ chooseEntering: () => call() ?? view.candidates()[0] }),
      },
    }),
  };

  test.each(Object.entries(callbacks))("does not reach a solve inside %s", (_, optionsFor) => {
    const clock = vi.spyOn(performance, "now").mockReturnValue(0);
    const inner = [];
    const solveLate = () => {
      clock.mockReturnValue(5000);
      inner.push(solve(TEXT, { exact: true }), solve(TEXT, { exact: true, rule: "bland" }));
      inner.push(solve(`${TEXT}\ngeneral x y`, { exact: true }));
    };
    const outer = solve(TEXT, { exact: true, timeLimit: 1, ...optionsFor(solveLate) });
    expect(outer.status).toBe("time-limit");
    expect(inner.slice(0, 3).map(({ objective }) => objective?.toFraction())).toEqual(["13/2", "13/2", "6"]);
  });

  test("of withDeadline still bounds a solve inside it", () => {
    expect(withDeadline(-100, () => solve(TEXT, { exact: true }))?.status ?? "time-limit").toBe("time-limit");
  });
});

describe.each([false, true])("an open solver with exact %s", (exact) => {
  const uses = {
    solve: [],
    setCost: ["x", 9],
    setVariableBounds: ["x", { max: 1 }],
    setConstraintBounds: ["wood", { max: 1 }],
    addVariables: [{ z: { cost: 9, max: 1 } }],
    addConstraints: [{ more: { terms: { x: 1 }, max: 1 } }],
    removeVariables: [["x"]],
    removeConstraints: [["wood"]],
    tableauRow: [{ variable: "x" }],
  };

  test.each(Object.entries(uses))(
    "refuses %s from its own callback, and is whole afterwards",
    (method, args) => {
      const solver = openSolver(TEXT, { exact, rule: "dantzig" });
      const onIteration = () => solver[method](...args);
      expect(() => solver.solve({ onIteration })).toThrow(`${method} cannot be called while`);
      expect(Number(solver.solve().objective)).toBe(6.5);
      solver.setCost("y", 9);
      expect(() => solver.solve({ onIteration })).toThrow(InputError);
      expect(Number(solver.solve().objective)).toBe(18);
    },
  );

  test("refuses arguments that are no objects, and an empty name", () => {
    const solver = openSolver(TEXT, { exact });
    for (const method of ["solve", "addVariables", "addConstraints", "tableauRow"])
      expect(() => solver[method](null)).toThrow(InputError);
    expect(() => solver.addVariables({ "": {} })).toThrow("cannot be empty");
  });
});

test("an open solver in doubles refuses the numbers that solve refuses", () => {
  const solver = openSolver(TEXT);
  expect(() => solver.setCost("x", "1e400")).toThrow(/"cost" in x is too large to fit a double/);
  expect(() => solver.setVariableBounds("x", { max: "1e-400" })).toThrow("too small");
  expect(() => solver.addConstraints({ r: { terms: { x: 10n ** 400n } } })).toThrow("too large");
  expect(solver.solve().objective).toBe(6.5);
  const exact = openSolver(TEXT, { exact: true });
  exact.setCost("x", "1e400");
  expect(exact.solve().objective.n).toBe(2n * 10n ** 400n);
});

test("good solves give what they give alone, between and inside calls that go wrong", () => {
  const random = seededRandom(12);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const settings = [
    {},
    { exact: true },
    { rule: "dantzig" },
    { exact: true, rule: "bland" },
    { ranging: true },
  ];
  const solves = Array.from({ length: 40 }, (_, seed) => {
    const linear = modelOf(randomProblem(seed));
    const box = (bounds) => bounds.map((bound) => Math.max(-9, Math.min(9, bound)));
    const integer = {
      lower: box(linear.lower),
      upper: box(linear.upper),
      integer: linear.integer.map(() => 1),
    };
    const given = seed % 4 === 0 ? { ...linear, ...integer } : linear;
    const input = seed % 3 === 0 ? write(given, pick(["lp", "mps", "json"])).text : given;
    const options = settings[seed % settings.length];
    return { linear, input, options, alone: solve(input, options) };
  });
  let checked = 0;
  const failures = [];
  function checkOne() {
    const { input, options, alone } = pick(solves);
    checked++;
    // This also runs inside callbacks whose errors are passed over, so it records what it finds.
    try {
      expect(solve(input, options)).toStrictEqual(alone);
    } catch (error) {
      failures.push(error);
    }
  }
  const throwSoon = () => throwAtCall(pick([1, 2, 3]));
  const mishaps = [
    () => pick(Object.values(ENTRY_POINTS))(pick(DAMAGED)[0]),
    ({ linear }) => {
      const { text } = write(linear, pick(["lp", "mps", "json"]));
      parse(`${text.slice(0, Math.floor(random() * text.length))} ] <= <=`);
    },
    ({ input, options }) => solve(input, { ...options, onIteration: throwSoon(), onSolution: throwSoon() }),
    ({ input, options }) => solve(input, { ...options, onIteration: checkOne, onSolution: checkOne }),
    ({ input, options }) => solve(input, { ...options, timeLimit: 0 }),
    ({ linear }) => solve(linear, { exact: random() < 0.5, observer: { afterIteration: throwSoon() } }),
    ({ linear }) => {
      const chooseEntering = () => pick([-5, NaN, 1e9]);
      solve(linear, { rule: { name: "wrong", startPrimal: () => ({ chooseEntering }) } });
    },
    ({ linear }) => {
      const { problem } = toInstance(linear);
      transferAway(
        createSolver(problem, { backend: sparseBackend, rule: steepestEdge, method: "dual" }).solve(),
      );
    },
    ({ linear }) => transferAway(toStandardForm(linear).model),
    ({ linear }) => {
      for (const value of [
        fractionArithmetic.one,
        ...Object.values(solve(linear, { exact: true }).duals ?? {}),
      ])
        Reflect.set(value, "n", 7n);
    },
  ];
  let thrown = 0;
  for (let round = 0; round < 400; round++) {
    try {
      pick(mishaps)(pick(solves));
    } catch (error) {
      thrown++;
      if (!(error instanceof InputError) && error.message !== "mine") throw error;
    }
    checkOne();
  }
  expect(failures.slice(0, 1)).toEqual([]);
  expect(thrown).toBeGreaterThan(100);
  expect(checked).toBeGreaterThan(420);
});
