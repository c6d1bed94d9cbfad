import { ratioTests } from "@pivotkit/core";
import { checkMethod, checkRatioTest, checkRule } from "@pivotkit/lab";
import { methods } from "pivotkit";
import { describe, expect, it } from "vitest";

const faults = ({ checks }) => checks.filter((check) => !check.passed);
const faultOf = (report, name) => faults(report).find((check) => check.name.includes(name))?.fault;

describe("checkRatioTest", () => {
  it.each(Object.values(ratioTests))("passes $name", (test) =>
    expect(faults(checkRatioTest(test))).toEqual([]),
  );

  const testOf = (choose, more = {}) => ({ name: "broken", start: () => ({ choose }), ...more });
  const places = ({ count }) => Array.from({ length: count }, (_, k) => k);

  function inDoubles(breakpoints) {
    const { item, rate, room, ownRange } = breakpoints;
    const [k] = places(breakpoints).sort(
      (a, b) => room[a] / rate[a] - room[b] / rate[b] || item[a] - item[b],
    );
    return ownRange <= room[k] / rate[k] ? "flip" : { ties: [item[k]] };
  }

  it.each([
    ["nothing", undefined, "shape", /name and a function start/],
    ["a step that is too long", testOf(({ item }) => ({ ties: [item[0]] })), "doubles", /past its/],
    [
      "a test that never flips",
      testOf((all) => inDoubles({ ...all, ownRange: Infinity })),
      "doubles",
      /flip/,
    ],
  ])("catches %s", (_, test, name, fault) => expect(faultOf(checkRatioTest(test), name)).toMatch(fault));

  it("catches doubles in exact mode, and a false claim to be stable", () => {
    const report = checkRatioTest(testOf(inDoubles, { stable: true }));
    for (const side of ["primal", "dual"]) {
      expect(faultOf(report, `${side}: compares exactly`)).toMatch(/breakpoints.exact/);
      expect(faultOf(report, `${side}: avoids`)).toMatch(/1e-7/);
    }
  });
});

describe("checkMethod", () => {
  it.each(Object.values(methods))("passes $name", (method) =>
    expect(faults(checkMethod(method))).toEqual([]),
  );

  /** Criss-cross, with each proposal passed through `change`. */
  const changed = (change) => ({
    name: "broken",
    start(context) {
      const { next } = methods["criss-cross"].start(context);
      return { next: () => change(next(), context) };
    },
  });

  it("passes a method that asks the core to finish", () => {
    expect(faults(checkMethod(changed(() => ({ kind: "hand-over" }))))).toEqual([]);
  });

  const hasty = changed((proposal) => (proposal.method === "dual" ? { kind: "optimal" } : proposal));
  const flipsForEver = changed((proposal, { rowCount }) =>
    rowCount === 0 ? { kind: "flip", variable: 0 } : proposal,
  );

  it.each([
    ["a rule", { name: "rule", startPrimal: () => ({}) }, "shape", /function start/],
    ["a false verdict in fractions", hasty, "fractions", /proof does not hold/],
    ["a false verdict that the core mends", hasty, "no help", /ended "optimal"/],
    ["a cycle that the core ends", flipsForEver, "no help", /cycled/],
    ["no proposal", changed(() => undefined), "doubles", /no kind of step/],
  ])("catches %s", (_, method, name, fault) => expect(faultOf(checkMethod(method), name)).toMatch(fault));
});

it("checkRule catches state that save leaves out", () => {
  const forgetful = {
    name: "forgetful",
    startPrimal(view) {
      let turn = 0;
      return {
        chooseEntering: () => view.candidates().at(-(turn % 2)),
        beforePivot: () => void turn++,
        save: () => turn,
        restore: () => void turn++,
      };
    },
  };
  expect(faultOf(checkRule(forgetful), "snapshot")).toMatch(/save must copy/);
});
