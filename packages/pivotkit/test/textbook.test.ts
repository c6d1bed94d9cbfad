import { fixtures, resultFault } from "@pivotkit/testing";
import { parse, rules, solve } from "pivotkit";
import { describe, expect, test } from "vitest";

const textbook = fixtures("textbook");
const text = (name) => textbook.find((sample) => sample.name === name).text();
const asText = (record) => JSON.parse(JSON.stringify(record));

describe.each([false, true])("with exact: %s", (exact) => {
  const paths = textbook.flatMap((sample) =>
    Object.entries(sample.pivots ?? {}).map(([rule, path]) => ({ ...sample, rule, path })),
  );

  test.each(paths)("$name follows its path under $rule", ({ text, rule, path }) => {
    const result = solve(text(), { rule, exact, steps: true });
    expect(result.status).toBe("optimal");
    expect(result.steps).toHaveLength(result.iterations);
    if (typeof path === "number") expect(result.iterations).toBe(path);
    else expect(result.steps.map((step) => [step.entering, step.leaving])).toEqual(path);
    expect(result.counts).toMatchObject({ antiCycling: 0, stability: 0 });
  });

  test.each(textbook)("$name has its optimum by every method, Phase I, backend and rule", (sample) => {
    const model = parse(sample.text());
    const routes = [
      {},
      { method: "dual" },
      { method: "geometric" },
      ...["artificial", "auxiliary", "composite"].map((phase1) => ({ phase1 })),
    ];
    for (const route of routes) {
      for (const backend of ["sparse", "dense"]) {
        for (const rule of [undefined, ...Object.keys(rules)]) {
          const result = solve(model, { ...route, backend, rule, exact });
          const label = JSON.stringify({ ...route, backend, rule });
          expect(resultFault(model, result), label).toBeUndefined();
          if (exact) expect(result.objective.toFraction(), label).toBe(sample.exact);
          else expect(result.objective, label).toBeCloseTo(sample.objective, 7);
        }
      }
    }
  });

  test("Beale's model cycles after six pivots without a cure", () => {
    const result = solve(text("beale"), { rule: "dantzig", antiCycling: "none", exact });
    expect(result).toMatchObject({ status: "cycled", iterations: 6 });
  });

  test.each(["bland", "lexicographic", "perturbation"])(
    "%s cures Beale's model, once it has cycled",
    (antiCycling) => {
      const result = solve(text("beale"), { rule: "dantzig", antiCycling, exact, steps: true });
      expect(result.status).toBe("optimal");
      expect(Number(result.objective)).toBeCloseTo(-0.05, 12);
      expect(result.steps.slice(0, 6).map((step) => step.entering)).toEqual([
        "x1",
        "x2",
        "x3",
        "x4",
        "r1",
        "r2",
      ]);
      expect(result.counts.antiCycling).toBeGreaterThan(0);
    },
  );

  test.each(["bland", "lexicographic"])("the rule %s needs no cure, in either loop", (rule) => {
    expect(solve(text("beale"), { rule, antiCycling: "none", exact }).status).toBe("optimal");
    expect(solve(BEALE_DUAL, { rule, method: "dual", antiCycling: "none", exact }).status).toBe("optimal");
  });

  test("the dual loop cycles on the dual of Beale's model, and each cure ends that", () => {
    const options = { rule: "dantzig", method: "dual", exact };
    expect(solve(BEALE_DUAL, { ...options, antiCycling: "none" }).status).toBe("cycled");
    for (const antiCycling of ["bland", "lexicographic", "perturbation"]) {
      expect(Number(solve(BEALE_DUAL, { ...options, antiCycling }).objective)).toBeCloseTo(0.05, 12);
    }
  });
});

// By duality its optimum is the negative of Beale's.
const BEALE_DUAL = `min 0 y1 + 0 y2 + y3 st
  x1: 0.25 y1 + 0.5 y2 >= 0.75
  x2: -60 y1 - 90 y2 >= -150
  x3: -0.04 y1 - 0.02 y2 + y3 >= 0.02
  x4: 9 y1 + 3 y2 >= -6`;

test.each(textbook)("$name has its exact values, duals and ranges", (sample) => {
  const result = asText(solve(sample.text(), { exact: true, ranging: true }));
  for (const field of ["values", "duals", "ranging"])
    if (sample[field]) expect(result[field]).toEqual(sample[field]);
});

test("a step gives the point after it", () => {
  const { steps } = asText(solve(text("two-products"), { rule: "dantzig", exact: true, steps: true }));
  expect(steps).toEqual([
    {
      phase: 2,
      entering: "x1",
      leaving: "r1",
      objective: "6",
      infeasibility: "0",
      values: { x1: "2", x2: "0" },
    },
    {
      phase: 2,
      entering: "x2",
      leaving: "r2",
      objective: "13/2",
      infeasibility: "0",
      values: { x1: "3/2", x2: "1" },
    },
  ]);
});

test("a bound flip is an iteration in which a variable enters and leaves", () => {
  const { steps, counts } = solve("max x st r: x <= 5 bounds x <= 2", { rule: "bland", steps: true });
  expect(steps).toMatchObject([{ entering: "x", leaving: "x", objective: 2 }]);
  expect(counts.boundFlips).toBe(1);
});

test("an artificial left in the basis at zero is pivoted out, unless its row is redundant", () => {
  const leftover = solve("min x + y st a: x + y = 1 \n b: x - y >= 1", {
    rule: "bland",
    steps: true,
    exact: true,
  });
  expect(leftover.steps.filter((step) => step.phase === 1).map((step) => step.leaving)).toEqual([
    "artificial1",
    "artificial2",
  ]);
  const redundant = solve("min x + 2 y st a: x + y = 1 \n b: 2 x + 2 y = 2", { rule: "bland", exact: true });
  expect(redundant).toMatchObject({
    status: "optimal",
    iterations: 1,
    basis: { constraints: { b: "basic" } },
  });
});
