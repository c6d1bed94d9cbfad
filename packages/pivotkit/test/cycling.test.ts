import { toInstance } from "@pivotkit/model";
import { corpus, hasCorpus } from "@pivotkit/testing";
import { parse, solve } from "pivotkit";
import { expect, test } from "vitest";
import { explain } from "../src/explain.js";
import { doubleToolkit } from "../src/in-doubles.js";
import { makePlan } from "../src/plan.js";

test("round-off is named as the cause of a cycle only where a proof rules out any other", () => {
  const instance = toInstance(parse("max x st x <= 1"));
  const warningsOf = (options) => {
    const toolkit = doubleToolkit(instance, makePlan(options));
    return explain(toolkit, { ...toolkit.solve(instance.problem), status: "cycled" }, options).warnings;
  };
  expect(warningsOf({ rule: "bland" })[0].message).toMatch(
    /"bland" cannot cycle in exact arithmetic, so round-off/,
  );
  expect(warningsOf({ rule: "dantzig" })).toBeUndefined();
  expect(warningsOf({ rule: "bland", ratioTest: "harris" })).toBeUndefined();
});

test.skipIf(!hasCorpus)("the dual method may pass the same basic variables twice (needs the corpus)", () => {
  const bandm = corpus("netlib").find(({ name }) => name === "bandm");
  const options = { rule: "bland", method: "dual", antiCycling: "none", iterationLimit: 300 };
  expect(solve(parse(bandm.text(), { format: "mps" }), options).status).toBe("iteration-limit");
});
