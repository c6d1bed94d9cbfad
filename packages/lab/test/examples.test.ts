import { checkBackend, checkRule, generate } from "@pivotkit/lab";
import { corpus, fixtures, hasCorpus } from "@pivotkit/testing";
import { parse, solve, verify } from "pivotkit";
import { describe, expect, it } from "vitest";
import { experiment } from "../../../examples/learnt-policy.mjs";
import { solveText } from "../../../examples/plugins/assembled-solver.mjs";
import phase1 from "../../../examples/plugins/one-at-a-time-phase1.mjs";
import backend from "../../../examples/plugins/product-form-backend.mjs";
import smallestGain from "../../../examples/plugins/smallest-gain-rule.mjs";
import sparseRow from "../../../examples/plugins/sparse-row-dual-rule.mjs";
import { sampleModels } from "../src/conformance/samples.js";

const faults = ({ checks }) => checks.filter((check) => !check.passed);

const solvers = {
  "the backend": (text) => solve(text, { backend }),
  "the Phase I": (text) => solve(text, { phase1, rule: "devex" }),
  "the dual rule": (text) => solve(text, { rule: sparseRow }),
  "the assembled solver": solveText,
};

function expectAnswers(samples, solver) {
  for (const { name, text, status, objective } of samples) {
    const result = solver(text());
    expect(result.status, name).toBe(status);
    expect(verify(parse(text()), result).valid, name).toBe(true);
    if (status !== "optimal") continue;
    expect(Math.abs(result.objective - objective), name).toBeLessThan(1e-7 * (1 + Math.abs(objective)));
  }
}

describe.each(Object.entries(solvers))("%s", (_, solver) => {
  it("solves the textbook's models", () => expectAnswers(fixtures("textbook"), solver));
  it.skipIf(!hasCorpus)("solves small Netlib models", () =>
    expectAnswers(
      [
        ...corpus("netlib").slice(0, 6),
        ...corpus("infeasible").filter(({ name }) => ["itest2", "bgprtr", "forest6"].includes(name)),
      ],
      solver,
    ),
  );
});

it("the backend and the rules conform", () => {
  expect([checkBackend(backend), checkRule(sparseRow), checkRule(smallestGain)].flatMap(faults)).toEqual([]);
});

it.each([false, true])("the Phase I proves all three verdicts, with exact %s", (exact) => {
  for (const model of [1, 2, 3].flatMap(sampleModels)) {
    const result = solve(model, { phase1, rule: "dantzig", exact });
    expect(result.status).toBe(solve(model, { exact: true }).status);
    expect(verify(model, result).valid).toBe(true);
  }
});

describe.each([false, true])("the smallest gain, with exact %s", (exact) => {
  it.each([1, 2, 3, 6, 9])("visits every vertex of the perturbed cube of size %i", (size) => {
    const { steps, counts } = solve(generate("perturbed-cube", size), {
      rule: smallestGain,
      steps: true,
      exact,
    });
    expect(counts.phase2).toBe(2 ** size - 1);
    // With ε < 1/2, a coordinate is below 1/2 on its lower facet and above 1/2 on its upper one.
    const corner = ({ values }) => Object.values(values).map((value) => Math.round(Number(value)));
    const corners = steps.slice(counts.phase1 - 1).map((step) => corner(step).join(""));
    expect(new Set(corners).size).toBe(2 ** size);
  });
});

it("the learnt policy beats Dantzig's rule on models that it has not seen", () => {
  const [{ baseline, pairs, ratio }] = experiment().pairs;
  expect([baseline, pairs]).toEqual(["dantzig", 30]);
  expect(ratio.interval[1]).toBeLessThan(0.85);
});
