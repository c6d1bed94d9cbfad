import { parse } from "@pivotkit/formats";
import { createModel } from "@pivotkit/model";
import { artificial, auxiliary, composite } from "@pivotkit/phase1";
import fc from "fast-check";
import { rules, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { recordViews, renderView } from "../src/index.js";
import { audit } from "./audit.js";
import { doubles, fractions, randomModel, textbook } from "./support.js";

function tableaus(model, { rule, ...setup }) {
  return fractions.record(model, { ...setup, rule: rules[rule] }).frames.map(({ tableau }) => tableau);
}

const beale = textbook("beale").model;
const reasons = (model, options) => tableaus(model, options).map(({ reason }) => reason);

describe("on Beale's model", () => {
  it("names the basis that repeats, and Bland's rule gives its own reason", () => {
    const said = reasons(beale, { rule: "dantzig" });
    expect(said[0]).toContain("tied with r2. The tie goes to the first variable.");
    expect(said[6]).toMatch(/^The basis has repeated: it is that of iteration 1\. Bland's rule takes over/);
    expect(said[6]).toContain("x1 enters: it is the first that improves cost.");
  });

  it("says that the lexicographic cure breaks the tie, and that the rule still chooses", () => {
    expect(reasons(beale, { rule: "dantzig", antiCycling: "lexicographic" })[6]).toMatch(
      /x1 enters: it improves cost the most per unit\. r2 leaves: .* The tie is broken lexicographically\./,
    );
  });

  it("shows a perturbation from when it is made until it is removed", () => {
    const views = tableaus(beale, { rule: "dantzig", antiCycling: "perturbation" });
    expect(views[6].reason).toContain("The solver shifts the bounds of r1, r2 and r3, to break ties.");
    expect(views[6].rows.map(({ ratio }) => ratio)).not.toContain("0");
    expect(renderView(views[6])).toMatch(/^Shifted lower bounds: r1 \(0 → -\d+\/\d+\), r2/m);
    expect(views.at(-1).reason).toMatch(/^The solver restores the bounds of r1, r2 and r3\. Optimal/);
    expect(views.at(-1).shifts).toBeUndefined();
  });
});

it("shows the shifted objective that the dual method's ratios come from", () => {
  const model = parse("max gain: 2 x + y st left: -x + y <= 2; right: x - 2 y <= 2; floor: x + y >= 1");
  const views = tableaus(model, { rule: "dantzig", method: "dual" });
  const shifted = views.find(({ shifts }) => shifts);
  expect(shifted.reason).toContain("The solver shifts the cost");
  expect(shifted.objectives.map(({ name }) => name)).toEqual(["gain'", "gain"]);
  expect(audit(views, { sense: "max", rule: "dantzig" })).toEqual([]);
});

it("claims nothing that scaling has made false", () => {
  const model = parse("max z: 2 x + y st a: 1000 x + y <= 1000; b: 1000 x + 2 y <= 1500");
  const observer = recordViews(doubles.instanceOf(model), ["tableau"], { rule: "dantzig" });
  const { frames } = observer.finish(solve(model, { rule: "dantzig", scaling: true, observer }));
  expect(frames[0].tableau.reason).toMatch(/^y enters: it improves z, and the rule dantzig chose it\./);
});

describe("every reason and ratio can be worked out again from the tableau shown", () => {
  // Beale's model cycles in the primal method, and its dual in the dual method.
  const cycling = [
    beale,
    createModel({
      sense: "min",
      objective: { c: 1 },
      variables: { a: {}, b: {}, c: {} },
      constraints: {
        x1: { terms: { a: 0.25, b: 0.5 }, min: 0.75 },
        x2: { terms: { a: -8, b: -12 }, min: -20 },
        x3: { terms: { a: -1, b: -0.5, c: 1 }, min: 0.5 },
        x4: { terms: { a: 9, b: 3 }, min: -6 },
      },
    }),
  ];
  const cures = ["bland", "lexicographic", "perturbation", "none"];
  const methods = [
    ...[artificial, auxiliary, composite].map((phase1) => ({ method: "primal", phase1 })),
    { method: "dual" },
    { method: "auto" },
    { method: "geometric" },
  ];
  const models = fc
    .tuple(fc.nat(1_000_000), fc.integer({ min: 3, max: 6 }))
    .map(([seed, size]) => randomModel(seed, size));
  const seen = new Set<string>();

  function check(model, options) {
    const faults = audit(tableaus(model, options), { sense: model.sense, rule: options.rule }, seen);
    expect({ ...options, faults }).toEqual({ ...options, faults: [] });
  }

  it.each(Object.keys(rules))("under the rule %s", (rule) => {
    const runs = methods.filter(({ method }) => rules[rule][method === "dual" ? "startDual" : "startPrimal"]);
    for (const [k, method] of runs.entries()) {
      const model = cycling[method.method === "dual" ? 1 : 0];
      for (const antiCycling of cures) check(model, { rule, ...method, antiCycling });
      const ratioTests = fc.constantFrom("plain", "plain", "harris", "long-step");
      fc.assert(
        fc.property(models, fc.constantFrom(...cures), ratioTests, (model, antiCycling, ratioTest) =>
          check(model, { rule, ...method, antiCycling, ratioTest }),
        ),
        { seed: 100 * rule.length + k, numRuns: 15 },
      );
    }
  });

  it.each(["criss-cross", "self-dual"])("under the method %s", (method) => {
    const property = fc.property(fc.oneof(models, fc.constantFrom(...cycling)), (model) => {
      const observer = recordViews(fractions.instanceOf(model), ["tableau"]);
      const { frames } = observer.finish(solve(model, { method, exact: true, observer }));
      const views = frames.map(({ tableau }) => tableau);
      expect(audit(views, { sense: model.sense }, seen)).toEqual([]);
      for (const view of views.slice(0, -1)) {
        expect(renderView(view)).not.toMatch(/\bratio/);
        expect(view.reason.includes("is the first variable")).toBe(method === "criss-cross");
      }
    });
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it("has met each kind of sentence", () => {
    const kinds = [
      "The basis has repeated",
      "The cure for cycling chooses",
      "The tie is broken lexicographically",
      "The tie goes to the first",
      "The solver shifts the bounds",
      "The solver shifts the costs",
      "so that no variable improves",
      "The solver restores",
      "The solver moves",
      "a flip goes before a pivot",
      "the prices stay",
      "Phase I pivots",
      "For now the costs",
      "Cycled",
    ];
    const all = [...seen].join("\n");
    expect(kinds.filter((words) => !all.includes(words))).toEqual([]);
  });

  it("finds a false reason, ratio or step", () => {
    const [first, ...rest] = tableaus(beale, { rule: "dantzig" });
    const forged = [
      { reason: first.reason.replace("x1 enters", "x3 enters") },
      { reason: first.reason.replace(", tied with r2", "") },
      { rows: first.rows.map((row) => ({ ...row, ratio: "1" })) },
      { pivot: { ...first.pivot, step: "1" } },
    ];
    for (const change of forged) {
      expect(audit([{ ...first, ...change }, ...rest], { sense: "min", rule: "dantzig" })).toHaveLength(1);
    }
  });
});
