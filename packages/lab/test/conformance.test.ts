import { denseFractionBackend, fraction, sparseFractionBackend } from "@pivotkit/exact";
import { checkBackend, checkRule } from "@pivotkit/lab";
import { denseBackend, sparseBackend } from "@pivotkit/linalg";
import { rules, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import leastRecent from "../../../examples/rules/least-recently-entered.mjs";
import partialPricing from "../../../examples/rules/partial-pricing.mjs";
import { sampleModels } from "../src/conformance/samples.js";

const faults = ({ checks }) => checks.filter((check) => !check.passed);

function expectCaught(report, name, fault) {
  expect(report.passed).toBe(false);
  expect(faults(report).find((check) => check.name.includes(name))?.fault).toMatch(fault);
}

it("the samples have all three verdicts, bound flips and a cycle", () => {
  const results = sampleModels(1).map((model) => solve(model, { rule: "dantzig" }));
  expect(new Set(results.map(({ status }) => status))).toEqual(
    new Set(["optimal", "infeasible", "unbounded"]),
  );
  for (const kind of ["phase1", "boundFlips", "degenerate", "antiCycling"])
    expect(results.some(({ counts }) => counts[kind] > 0)).toBe(true);
});

describe("checkRule", () => {
  it.each([...Object.values(rules), leastRecent, partialPricing])("passes $name", (rule) => {
    const report = checkRule(rule);
    expect(faults(report)).toEqual([]);
    expect(report.passed).toBe(true);
    expect(report.checks.some(({ name }) => name.startsWith("dual"))).toBe(rule.startDual !== undefined);
  });

  it("passes a frozen instance of a class with private fields", () => {
    class Last {
      name = "last";
      #from = -1;
      startPrimal(view) {
        return Object.freeze({ chooseEntering: () => view.candidates().at(this.#from) });
      }
    }
    expect(faults(checkRule(Object.freeze(new Last())))).toEqual([]);
  });

  const primal = (choose, more = {}) => ({
    name: "broken",
    startPrimal: (view) => ({ chooseEntering: () => choose(view), ...more }),
  });
  const dual = (choose) => ({ name: "broken", startDual: (view) => ({ chooseLeaving: () => choose(view) }) });
  const first = (view) => view.candidates()[0];
  const last = (view) => view.candidates().at(-1);
  let calls = 0;

  const sharing = {
    name: "broken",
    startPrimal(view) {
      this.turn = 0;
      return { chooseEntering: () => (this.turn++ % 2 === 0 ? first(view) : last(view)) };
    },
  };

  function overwriting(view) {
    const choice = first(view);
    view.column(choice).value[0] = 7;
    return choice;
  }

  function boosting(view) {
    view.gains.value[first(view)] *= 2;
    return first(view);
  }

  function keepingVector(view) {
    const [a, b] = [view.column(first(view)), view.column(last(view))];
    return a.count <= b.count ? first(view) : last(view);
  }

  function keepingArray(view) {
    const [a, b] = [view.column(first(view)).value, view.column(last(view)).value];
    return a[0] >= b[0] ? first(view) : last(view);
  }

  it.each([
    ["nothing", undefined, "shape", /name/],
    ["no side", { name: "idle" }, "shape", /startPrimal/],
    ["no chooser", { name: "idle", startPrimal: () => ({}) }, "doubles", /chooseEntering/],
    ["a variable that may not enter", primal(() => 0), "doubles", /not a variable that may enter/],
    [
      "a rule blind to upper bounds",
      primal((view) => view.candidates().find((j) => view.reducedCost(j) < 0)),
      "doubles",
      /chose undefined/,
    ],
    ["a bad tie", primal(first, { breakTie: () => -1 }), "doubles", /not tied/],
    [
      "a variable in place of a position",
      dual((view) => view.basicVariable(first(view))),
      "dual",
      /not a position/,
    ],
    [
      "state that outlives a solve",
      primal((view) => view.candidates().at(calls++ % view.candidates().length)),
      "repeats",
      /view.random/,
    ],
    ["state on the rule itself", sharing, "shares", /Another solve/],
    ["a write to a column", primal(overwriting), "only reads", /wrote to an answer of view.column/],
    ["a write to the gains", primal(boosting), "only reads", /wrote to view.gains/],
    ["a stale vector", primal(keepingVector), "only reads", /after the next call of view.column/],
    ["a stale array", primal(keepingArray), "only reads", /after its time/],
  ])("catches %s", (_, rule, name, fault) => expectCaught(checkRule(rule), name, fault));

  it("gives a model that shows the fault", () => {
    const rule = primal(() => 0);
    const [{ model, fault }] = faults(checkRule(rule));
    expect(() => solve(model, { rule })).toThrow(fault);
  });
});

describe("checkBackend", () => {
  it.each([sparseBackend, denseBackend, sparseFractionBackend, denseFractionBackend])(
    "passes $name with exact $exact",
    (backend) => {
      expect(faults(checkBackend(backend))).toEqual([]);
    },
  );

  /** The backend with some of its methods replaced. */
  function spoiled(replace, backend = denseBackend) {
    const create = (rows) => {
      const inner = backend.create(rows);
      const methods = ["factor", "solve", "solveTransposed", "update"].map((name) => [
        name,
        inner[name].bind(inner),
      ]);
      return { ...Object.fromEntries(methods), ...replace(inner) };
    };
    return { name: "broken", exact: backend.exact, create };
  }

  const afterSolve = (spoil, backend?) =>
    spoiled(
      (inner) => ({
        solve(vector, purpose) {
          inner.solve(vector, purpose);
          if (vector.count > 0) spoil(vector);
        },
      }),
      backend,
    );

  const inSinglePrecision = (vector) => vector.value.set(vector.value.map(Math.fround));
  const slightlyOff = ({ index, value }) => {
    value[index[0]] = value[index[0]].add(fraction(1n, 10n ** 30n));
  };
  const opened = new Map();
  const cached = {
    name: "broken",
    create: (rows) => opened.get(rows) ?? opened.set(rows, denseBackend.create(rows)).get(rows),
  };

  it.each([
    ["a missing method", spoiled(() => ({ update: undefined })), "shape", /function update/],
    [
      "no transpose",
      spoiled((inner) => ({ solveTransposed: (vector) => inner.solve(vector) })),
      "transpose",
      /misses equation/,
    ],
    ["single precision", afterSolve(inSinglePrecision), "solves with B", /misses equation/],
    ["an incomplete index", afterSolve((vector) => vector.count--), "solves with B", /index lacks/],
    ["an update that does nothing", spoiled(() => ({ update: () => true })), "updates", /misses equation/],
    [
      "an update without an answer",
      spoiled((inner) => ({ update: (...args) => void inner.update(...args) })),
      "updates",
      /returned undefined/,
    ],
    [
      "a repair that is kept secret",
      spoiled((inner) => ({ factor: (matrix, basis) => inner.factor(matrix, basis.slice()) })),
      "dependent",
      /changed 0 positions/,
    ],
    [
      "a reordered basis",
      spoiled((inner) => ({ factor: (matrix, basis) => inner.factor(matrix, basis.sort()) })),
      "solves with B",
      /positions/,
    ],
    ["one factorisation for all", cached, "shares", /misses equation/],
    [
      "a fraction that is nearly right",
      afterSolve(slightlyOff, denseFractionBackend),
      "solves with B",
      /misses equation/,
    ],
  ])("catches %s", (_, backend, name, fault) => expectCaught(checkBackend(backend), name, fault));
});
