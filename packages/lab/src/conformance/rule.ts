import type { Rule } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { checkWhole } from "../checks.js";
import { commonTests, ensureSamePath, pathOf, simplexVariants } from "./paths.js";
import { type Conformance, type ConformanceOptions, ensure, runTests, type Test } from "./report.js";
import { onEach, sampleModels } from "./samples.js";
import { withStrictView } from "./strict-view.js";

function checkShape(rule: Rule): void {
  ensure(typeof rule?.name === "string" && rule.name !== "", "A rule is an object with a name.");
  const sides = [rule.startPrimal, rule.startDual].filter((side: unknown): boolean => side !== undefined);
  const callable = sides.every((side: unknown): boolean => typeof side === "function");
  ensure(sides.length > 0 && callable, "A rule has a function startPrimal, a function startDual, or both.");
}

function sideTests(rule: Rule, method: "primal" | "dual", models: readonly Model[], seed: number): Test[] {
  const options = { rule, method, seed };
  const onlyReads = (model: Model): void =>
    ensureSamePath(
      model,
      options,
      pathOf(model, { ...options, rule: withStrictView(rule) }),
      "It took other pivots when given copies of the view's vectors, so it uses one after its time. Copy what you keep.",
    );
  return [
    ...commonTests(models, options, simplexVariants(method), `${method}: `),
    [`${method}: only reads the view, and only while it is valid`, (): void => onEach(models, onlyReads)],
  ];
}

/** Tries each side that a rule has against the rule interface's contract. It reports faults and does not throw. */
export function checkRule(rule: Rule, { seed = 1 }: ConformanceOptions = {}): Conformance {
  checkWhole("The seed", seed);
  return runTests(["has the shape of a rule", (): void => checkShape(rule)], (): Test[] => {
    const models = sampleModels(seed);
    return [
      ...(rule.startPrimal ? sideTests(rule, "primal", models, seed) : []),
      ...(rule.startDual ? sideTests(rule, "dual", models, seed) : []),
    ];
  });
}
