import { parse } from "@pivotkit/formats";
import { InputError, solve } from "@pivotkit/lp";
import { corpus, hasCorpus, resultFault } from "@pivotkit/testing";
import { solve as solveInFacade } from "pivotkit";
import { describe, expect, test } from "vitest";

const workshop = {
  sense: "max",
  objective: { chairs: 3, tables: 5 },
  constraints: {
    wood: { terms: { chairs: 1, tables: 2 }, max: 14 },
    hours: { terms: { chairs: 1, tables: 1 }, max: 10 },
  },
};

test("gives the facade's result", () => {
  expect(solve(workshop).values).toEqual({ chairs: 6, tables: 4 });
  for (const options of [{}, { method: "primal" }, { presolve: true }, { iterationLimit: 0 }])
    expect(solve(workshop, options)).toEqual(solveInFacade(workshop, options));
});

test("starts from a basis, and can be cancelled", () => {
  expect(solve(workshop, { basis: solve(workshop).basis }).iterations).toBe(0);
  expect(solve(workshop, { onIteration: () => false }).status).toBe("cancelled");
});

test("refuses what only the facade can do, and says so", () => {
  const integer = { ...workshop, variables: { tables: { integer: true } } };
  expect(() => solve(integer)).toThrow(/"tables" is integer/);
  expect(solve(integer, { relax: true })).toMatchObject({ objective: 38, relaxed: true });
  expect(() => solve("max x st x <= 1")).toThrow(/reads no text/);
  expect(() => solve(workshop, { exact: true })).toThrow(InputError);
  expect(() => solve(workshop, { tolerances: { feasibility: 2 } })).toThrow(/tolerances.feasibility/);
});

describe.skipIf(!hasCorpus)("Netlib, with no fractions to fall back on", () => {
  // The largest take most of the time, and the same code solves them in the tests of the facade.
  test.each(corpus("netlib").slice(0, 75))("$name", (sample) => {
    const model = parse(sample.text());
    const result = solve(model);
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.objective - sample.objective)).toBeLessThan(
      1e-8 * Math.max(1, Math.abs(sample.objective)),
    );
    expect(resultFault(model, result)).toBeUndefined();
  });
});
