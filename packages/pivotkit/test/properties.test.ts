import { disguise, modelOf, openHighs, randomProblem, resultFault } from "@pivotkit/testing";
import fc from "fast-check";
import { rules, solve, verify, write } from "pivotkit";
import { expect, test } from "vitest";

const models = fc
  .tuple(fc.nat(), fc.constantFrom(4, 7, 7, 20))
  .map(([seed, size]) => modelOf(randomProblem(seed, size)));
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const settings = fc
  .tuple(
    fc.record({
      rule: maybe(...Object.keys(rules)),
      antiCycling: maybe("bland", "lexicographic", "perturbation"),
      backend: maybe("sparse", "dense"),
      seed: fc.nat(),
    }),
    fc.constantFrom(
      {},
      { method: "dual" },
      { method: "geometric" },
      { phase1: "artificial" },
      { phase1: "auxiliary" },
      { phase1: "composite" },
    ),
  )
  .map(([parts, route]) => ({ ...parts, ...route }));

function expectSameAnswer(result, expected, label) {
  expect(result.status, label).toBe(expected.status);
  if (expected.status === "optimal")
    expect(Number(result.objective), label).toBeCloseTo(Number(expected.objective), 6);
}

test("every verdict carries a proof that holds, whatever the options", () => {
  const verdicts = { optimal: 0, infeasible: 0, unbounded: 0 };
  const property = fc.property(
    models,
    settings,
    maybe(true, false),
    maybe(true, false),
    (model, options, presolve, scaling) => {
      const result = solve(
        model,
        options.method === "geometric" ? options : { ...options, presolve, scaling },
      );
      expect(resultFault(model, result, 1e-8)).toBeUndefined();
      expect(verify(model, result).valid).toBe(true);
      verdicts[result.status]++;
    },
  );
  fc.assert(property, { seed: 1, numRuns: 6000 });
  expect(Math.min(...Object.values(verdicts))).toBeGreaterThan(500);
});

test("in fractions too, with no tolerance", () => {
  const property = fc.property(models, settings, (model, options) => {
    const result = solve(model, { ...options, exact: true });
    expect(resultFault(model, result, 1e-10)).toBeUndefined();
    expect(verify(model, result)).toMatchObject({ valid: true, exact: true });
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});

test("a textbook rule takes the same path in doubles and in fractions", () => {
  const textbookRules = fc.constantFrom("bland", "dantzig", "largest-decrement", "lexicographic", "random");
  const path = ({ steps }) => steps.map((step) => [step.phase, step.entering, step.leaving]);
  const property = fc.property(
    models,
    textbookRules,
    fc.constantFrom("primal", "dual"),
    (model, rule, method) => {
      const exact = solve(model, { rule, method, steps: true, exact: true });
      expect(path(solve(model, { rule, method, steps: true }))).toEqual(path(exact));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 1000 });
});

test("reordering and rescaling do not change the answer", () => {
  const property = fc.property(
    models,
    fc.nat(),
    fc.constantFrom(0, 2, 5),
    fc.boolean(),
    (model, seed, decades, presolve) => {
      expectSameAnswer(solve(disguise(model, seed, decades), { presolve }), solve(model));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 3000 });
});

test("highs finds the same optimum", async () => {
  const highs = await openHighs();
  for (let seed = 0; seed < 200; seed++) {
    const model = modelOf(randomProblem(seed, 15));
    const result = solve(model);
    if (result.status !== "optimal") continue;
    const peer = highs.createModel({ format: "mps", data: write(model, "mps").text });
    peer.options.set("output_flag", false);
    peer.run();
    expect(result.objective).toBeCloseTo(peer.getObjectiveValue(), 6);
    peer.dispose();
  }
});

test("any basis at all leads to the same answer", () => {
  const statuses = fc.infiniteStream(fc.constantFrom("basic", "basic", "lower", "upper", "zero"));
  const property = fc.property(models, settings, statuses, fc.boolean(), (model, options, stream, exact) => {
    const draw = (names) => Object.fromEntries(names.map((name) => [name, stream.next().value]));
    const basis = {
      variables: draw([...model.variableNames, "gone"]),
      constraints: draw(model.constraintNames.slice(1)),
    };
    const result = solve(model, { ...options, basis, exact });
    expect(resultFault(model, result)).toBeUndefined();
    expectSameAnswer(result, solve(model));
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

test("an optimal basis needs no pivot, also after a trip through JSON", () => {
  const property = fc.property(models, settings, (model, options) => {
    const first = solve(model, options);
    fc.pre(first.status === "optimal");
    expect(solve(model, { basis: JSON.parse(JSON.stringify(first.basis)) }).iterations).toBe(0);
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

test("solving changes nothing in the model, and repeats itself", () => {
  const property = fc.property(models, settings, (model, options) => {
    const before = JSON.stringify(model);
    const result = solve(model, options);
    expect(JSON.stringify(model)).toBe(before);
    expect(solve(model, options)).toEqual(result);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
