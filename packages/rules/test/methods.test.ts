import { generate } from "@pivotkit/lab";
import { corpus, fixtures, hasCorpus, modelOf, randomProblem } from "@pivotkit/testing";
import { solve, verify } from "pivotkit";
import { describe, expect, it } from "vitest";

const range = (count) => Array.from({ length: count }, (_, k) => k);

describe.each(["criss-cross", "self-dual"])("%s", (method) => {
  it.each([false, true])("proves all three verdicts by itself, with exact %s", (exact) => {
    const verdicts = new Set();
    for (const seed of range(250)) {
      const model = modelOf(randomProblem(seed, 9));
      const result = solve(model, { method, exact, seed });
      expect(verify(model, result).proves, `seed ${seed}`).toBe(result.status);
      expect(result.counts.substituted, `seed ${seed}`).toBeUndefined();
      verdicts.add(result.status);
    }
    expect(verdicts).toEqual(new Set(["optimal", "infeasible", "unbounded"]));
  });

  it("does not take a ray for a proof where there is no feasible point", () => {
    const model = "max x st a: y >= 2 \n b: y <= 1";
    expect(solve(model, { method }).status).toBe("infeasible");
  });

  it("ends on Beale's example with no cure for cycling", () => {
    const beale = fixtures("textbook").find(({ name }) => name === "beale");
    const { objective } = solve(beale.text(), { method, exact: true, antiCycling: "none" });
    expect(objective.toFraction()).toBe(beale.exact);
  });

  it.skipIf(!hasCorpus)("solves the three smallest Netlib models", () => {
    for (const sample of corpus("netlib").slice(0, 3))
      expect(solve(sample.text(), { method }).objective / sample.objective).toBeCloseTo(1, 7);
  });
});

it("criss-cross takes the least indices, and so leaves the feasible region", () => {
  // x enters for a, though b blocks first. Then b is violated, and a is the first variable that can mend it.
  const { steps } = solve("max x st a: x <= 2 \n b: x <= 1", { method: "criss-cross", steps: true });
  expect(steps.map(({ entering, leaving, infeasibility }) => [entering, leaving, infeasibility])).toEqual([
    ["x", "a", 1],
    ["a", "b", 0],
  ]);
});

it("self-dual mixes primal and dual pivots, and needs few of them", () => {
  const kinds = new Set();
  const observer = { afterIteration: ({ method }) => void kinds.add(method) };
  const { iterations } = solve(generate("transport", 8), { method: "self-dual", observer });
  expect(kinds).toContain("dual");
  expect(iterations).toBeLessThan(64);
  solve(generate("random", 8), { method: "self-dual", observer });
  expect(kinds).toContain("primal");
});
