import { readFileSync } from "node:fs";
import { compare, summarize, toCsv, toHtml, toLatex, toPlots } from "@pivotkit/lab";
import { fixtures } from "@pivotkit/testing";
import { rules, solve } from "pivotkit";
import { describe, expect, it } from "vitest";

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const runOf = (model, options = {}) =>
  compare({ models: [{ name: "m", model }], rules: ["dantzig"], options })[0];

describe("a run", () => {
  it("records the defaults beside what was asked for", () => {
    const options = { phase1: "composite", tolerances: { optimality: 1e-9 }, timeLimit: 5 };
    expect(runOf("max x st x <= 1", options)).toMatchObject({ version });
    expect(runOf("max x st x <= 1", options).settings).toEqual({
      ...{ method: "primal", exact: false, ratioTest: "plain", phase1: "composite", antiCycling: "bland" },
      ...{ backend: "sparse", presolve: false, scaling: false, feasibility: 1e-7, optimality: 1e-9 },
      ...{ timeLimit: 5, iterationLimit: "none" },
    });
  });

  it("records the method that a rule with one side takes", () => {
    const dual = { name: "dual", startDual: rules.dantzig.startDual };
    const runs = compare({ models: [{ family: "random", sizes: [3] }], rules: ["bland", dual] });
    expect(summarize(runs).provenance.settings).toMatchObject([
      { rules: ["bland"], settings: { method: "primal", phase1: "artificial" } },
      { rules: ["dual"], settings: { method: "dual", phase1: "none" } },
    ]);
  });

  it("of an integer model is repeated by the settings that it records", () => {
    const model = fixtures("cases")
      .find(({ name }) => name === "flat-integer-knapsack")
      .text();
    const { settings, counts } = runOf(model);
    const { feasibility, optimality, integrality, ratioTest, ...others } = settings;
    const options = Object.fromEntries(Object.entries(others).filter(([, value]) => value !== "none"));
    expect(options).toHaveProperty("branching");
    const tolerances = { feasibility, optimality, integrality };
    expect(solve(model, { ...options, tolerances, rule: "dantzig", seed: 1 }).counts).toEqual(counts);
  });

  it("has a digest that follows the model's numbers, and not its names", () => {
    const digest = (model) => runOf(model).digest;
    expect(digest("max x st r: x <= 1")).toBe(digest("maximize y subject to s: 1.0 y <= 1"));
    expect(digest("max x st r: x <= 1")).not.toBe(digest("max x st r: x <= 1.00000000000000000001"));
  });
});

it("every output records the version, the digests and the settings", () => {
  const runs = compare({ models: [{ family: "klee-minty", sizes: [2, 3] }], rules: ["dantzig", "bland"] });
  const plots = toPlots(runs);
  expect(plots.map(({ name }) => name)).toEqual(["growth-klee-minty", "profile-pivots", "profile-time"]);
  const page = toHtml(runs).replace(/href="[^"]*"/, "");
  for (const output of [toCsv(runs), page, toLatex(runs), ...plots.map(({ svg }) => svg)])
    for (const fact of [version, runs[0].digest, runs[2].digest, "method=primal", "antiCycling=bland"])
      expect(output).toContain(fact);
});
