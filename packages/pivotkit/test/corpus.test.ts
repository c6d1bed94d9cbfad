import { corpus, disguise, hasCorpus, resultFault } from "@pivotkit/testing";
import { parse, rules, solve, verify } from "pivotkit";
import { describe, expect, test } from "vitest";
import leastRecentlyEntered from "../../../examples/rules/least-recently-entered.mjs";
import partialPricing from "../../../examples/rules/partial-pricing.mjs";

function expectOptimum(model, result, { objective }, label) {
  expect(result.status, label).toBe("optimal");
  expect(Math.abs(result.objective - objective) / Math.max(1, Math.abs(objective)), label).toBeLessThan(1e-8);
  expect(resultFault(model, result), label).toBeUndefined();
  expect(verify(model, result).violations, label).toEqual([]);
}

// Three solves of the largest model can take minutes on a busy machine.
describe.skipIf(!hasCorpus)("Netlib", { timeout: 400_000 }, () => {
  const netlib = corpus("netlib");

  test.each(netlib)("$name, as it is, without presolve, and shuffled", (sample) => {
    const model = parse(sample.text());
    const shuffled = disguise(model, 1);
    expectOptimum(model, solve(model), sample, "default");
    expectOptimum(model, solve(model, { presolve: false }), sample, "no presolve");
    expectOptimum(shuffled, solve(shuffled), sample, "shuffled");
  });

  test.each(netlib.slice(0, 25))("$name, by every rule", (sample) => {
    const model = parse(sample.text());
    for (const rule of [...Object.values(rules), leastRecentlyEntered, partialPricing]) {
      expectOptimum(model, solve(model, { rule }), sample, rule.name);
      if (rule.startDual)
        expectOptimum(model, solve(model, { rule, method: "dual" }), sample, `dual ${rule.name}`);
    }
  });
});

describe.skipIf(!hasCorpus)("infeasible models", () => {
  test.each(corpus("infeasible"))("$name has multipliers that prove it", (sample) => {
    const model = parse(sample.text());
    for (const options of [{}, { presolve: false }, { method: "primal" }]) {
      const result = solve(model, options);
      // A note marks the model that is infeasible by less than the tolerance.
      expect(sample.note ? ["infeasible", "optimal"] : ["infeasible"]).toContain(result.status);
      expect(resultFault(model, result), JSON.stringify(options)).toBeUndefined();
      expect(verify(model, result).violations, JSON.stringify(options)).toEqual([]);
    }
  });
});

test.skipIf(!hasCorpus)("a tolerance below the noise ends the solve, and never with a wrong answer", () => {
  for (const sample of corpus("netlib").slice(20, 45)) {
    const tolerances = { feasibility: 1e-17, optimality: 1e-17 };
    const result = solve(parse(sample.text()), { tolerances, iterationLimit: 500_000 });
    expect(["optimal", "numerical-failure"], sample.name).toContain(result.status);
    if (result.status === "optimal") expect(result.objective / sample.objective).toBeCloseTo(1, 8);
  }
});
