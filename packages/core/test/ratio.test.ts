import { PluginError, ratioTests, stateless } from "@pivotkit/core";
import { fractionArithmetic } from "@pivotkit/exact";
import { modelOf, randomProblem } from "@pivotkit/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import threshold from "../../../examples/plugins/threshold-ratio-test.mjs";
import { faultOf, inDoubles, numberTypes, watch } from "./support.js";

/** Breakpoints from a list of { room, rate, range }, whose items are 0, 1, … */
function breakpointsOf(
  list,
  { method = "primal", tolerance = 1e-7, ownRange = Infinity, slope = 0, exact = false },
) {
  const fraction = fractionArithmetic.fromNumber;
  return {
    method,
    choice: 0,
    count: list.length,
    item: Int32Array.from(list.keys()),
    rate: Float64Array.from(list, ({ rate }) => rate),
    room: Float64Array.from(list, ({ room }) => room),
    tolerance: exact ? 0 : tolerance,
    ownRange,
    slope,
    range: (item) => list[item].range ?? Infinity,
    exact: exact && {
      arithmetic: fractionArithmetic,
      ownRange: fraction(ownRange),
      slope: fraction(slope),
      rate: (item) => fraction(list[item].rate),
      room: (item) => fraction(list[item].room),
      range: (item) => fraction(list[item].range ?? Infinity),
    },
  };
}

const ask = (name, list, setting = {}) => ratioTests[name].start().choose(breakpointsOf(list, setting));
const sorted = (items) => [...items].sort((a, b) => a - b);
const whole = (min, max) => fc.integer({ min, max });
const lists = fc.array(
  fc.record({ room: whole(0, 40), rate: whole(1, 8), range: fc.constantFrom(1, 1, 1, 2, 3, Infinity) }),
  { minLength: 1, maxLength: 200, size: "max" },
);
const ratioOf = ({ room, rate }) => room / rate;

describe.each([false, true])("against enumeration, with exact %s", (exact) => {
  test("plain gives all the smallest ratios and harris their largest pivot, unless a flip comes first", () => {
    const property = fc.property(lists, fc.constantFrom(0.5, 1, Infinity), (list, ownRange) => {
      const step = Math.min(...list.map(ratioOf));
      const ties = [...list.keys()].filter((k) => ratioOf(list[k]) === step);
      const [plain, harris, longStep] = Object.keys(ratioTests).map((name) =>
        ask(name, list, { ownRange, exact }),
      );
      expect(longStep).toEqual(harris);
      if (ownRange <= step) {
        expect([plain, harris]).toEqual(["flip", "flip"]);
        return;
      }
      expect(sorted(plain.ties)).toEqual(ties);
      expect(harris.ties).toHaveLength(1);
      expect(ties).toContain(harris.ties[0]);
      expect(list[harris.ties[0]].rate).toBe(Math.max(...ties.map((k) => list[k].rate)));
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("long-step goes to where the dual objective is highest, and flips all that it passes", () => {
    const property = fc.property(lists, whole(1, 500), fc.boolean(), (drawn, slope, allBoxed) => {
      const list = drawn.map((each) => (allBoxed ? { ...each, range: Math.min(each.range, 2) } : each));
      const objective = (step) =>
        list.reduce(
          (sum, each) => (step > ratioOf(each) ? sum - (step * each.rate - each.room) * each.range : sum),
          slope * step,
        );
      const { ties, flips, exhausted } = ask("long-step", list, { method: "dual", slope, exact });
      const step = ratioOf(list[ties[0]]);
      expect(objective(step)).toBeCloseTo(Math.max(...list.map((each) => objective(ratioOf(each)))), 8);
      expect(sorted(flips)).toEqual([...list.keys()].filter((k) => ratioOf(list[k]) < step));
      expect(exhausted).toBe(list.reduce((sum, { rate, range }) => sum + rate * range, 0) < slope);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

test("harris gives up the smallest ratio for a large pivot, but only within the tolerance", () => {
  const tiny = { room: 0, rate: 1e-6 };
  expect(ask("plain", [tiny, { room: 1e-3, rate: 1 }]).ties).toEqual([0]);
  expect(ask("harris", [tiny, { room: 1e-3, rate: 1 }]).ties).toEqual([1]);
  expect(ask("harris", [tiny, { room: 1, rate: 1 }]).ties).toEqual([0]);
});

test("long-step stops short rather than pivot on a tiny entry", () => {
  const list = [
    { room: 1, rate: 1, range: 1 },
    { room: 1e-4, rate: 1e-6 },
  ];
  expect(ask("long-step", list, { method: "dual", slope: 5 })).toMatchObject({ ties: [0], flips: [] });
});

describe.each(numberTypes)("in $name", ({ open }) => {
  test.each([...Object.values(ratioTests), threshold])(
    "$name proves all three verdicts in both methods",
    (builtIn) => {
      // As a user's own test, a built-in one has each of its answers checked.
      const ratioTest = { ...builtIn, start: (view) => builtIn.start(view) };
      const verdicts = new Set();
      for (let seed = 0; seed < 120; seed++) {
        const model = modelOf(randomProblem(seed, 10));
        const solution = open(model, { ratioTest, method: seed % 2 ? "primal" : "dual" }).solve();
        expect(faultOf(model, solution), `seed ${seed}`).toBeUndefined();
        verdicts.add(solution.status);
      }
      expect([...verdicts].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
    },
  );

  test("one long step fills a knapsack, where the plain test takes a pivot for each item", () => {
    const model = "min a + 2 b + 3 c + 4 d st a + b + c + d >= 3.5 bounds a <= 1 b <= 1 c <= 1 d <= 1";
    const { iterations } = watch(open(model, { method: "dual", ratioTest: "long-step" }));
    expect(iterations).toMatchObject([{ entering: 3, flips: [0, 1, 2], ratioTest: "long-step" }]);
    expect(open(model, { method: "dual" }).solve().iterations).toBe(4);
  });
});

test.each([
  [() => ({ ties: [1] }), /took 0 past its limit/],
  [() => ({ ties: [7] }), /chose 7, which has no breakpoint/],
  [() => ({ ties: [0], flips: [1] }), /only the dual method/],
  [() => "flip", /no entering variable has another bound/],
  [() => 0, /must answer "flip", or/],
  [() => null.ties, /Ratio test "bad" threw/],
])("a wrong answer is a PluginError that says what is wrong: %#", (choose, message) => {
  const ratioTest = { name: "bad", start: () => stateless({ choose }) };
  const solve = () => inDoubles("max x st a: x <= 1 \n b: x <= 2", { ratioTest }).solve();
  expect(solve).toThrow(message);
  expect(solve).toThrow(PluginError);
});

test("long-step reads each of many breakpoints only a few times, however many it passes", () => {
  const count = 20000;
  const list = Array.from({ length: count }, (_, k) => ({
    room: 1 + ((k * 7919) % count),
    rate: 1,
    range: 1,
  }));
  const breakpoints = breakpointsOf(list, { method: "dual", slope: count / 2 - 0.5 });
  let reads = 0;
  const get = (target, key) => ++reads && target[key];
  const room = new Proxy(breakpoints.room, {
    get,
    set: (target, key, value) => Reflect.set(target, key, value),
  });
  const { ties, flips } = ratioTests["long-step"].start().choose({ ...breakpoints, room });
  expect([list[ties[0]].room, flips.length]).toEqual([count / 2, count / 2 - 1]);
  expect(reads).toBeLessThan(30 * count);
});
