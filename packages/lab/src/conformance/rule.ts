import type { Iteration, Rule } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { checkWhole } from "../checks.js";
import { type Conformance, type ConformanceOptions, ensure, runTests, type Test } from "./report.js";
import { type AnyOptions, checkAnswers, onEach, sampleModels, solveSample } from "./samples.js";
import { withStrictView } from "./strict-view.js";

function checkShape(rule: Rule): void {
  ensure(typeof rule?.name === "string" && rule.name !== "", "A rule is an object with a name.");
  const sides = [rule.startPrimal, rule.startDual].filter((side: unknown): boolean => side !== undefined);
  const callable = sides.every((side: unknown): boolean => typeof side === "function");
  ensure(sides.length > 0 && callable, "A rule has a function startPrimal, a function startDual, or both.");
}

/** The pivots of a solve. `meanwhile` runs after each of the first two. */
function pathOf(model: Model, options: AnyOptions, meanwhile?: () => void): string {
  const pivots: string[] = [];
  const afterIteration = ({ entering, leaving }: Iteration): void => {
    if (pivots.push(`${entering}>${leaving}`) <= 2) meanwhile?.();
  };
  solveSample(model, { ...options, observer: { afterIteration } });
  return pivots.join(" ");
}

/** The settings that change what a rule meets: added variables, moved bounds, and pivots that it did not choose. */
function variants(method: "primal" | "dual"): AnyOptions[] {
  const shared: AnyOptions[] = [
    { antiCycling: "lexicographic" },
    { antiCycling: "perturbation" },
    { scaling: true },
  ];
  return method === "dual" ? shared : [{ phase1: "composite" }, { phase1: "auxiliary" }, ...shared];
}

function sideTests(rule: Rule, method: "primal" | "dual", models: readonly Model[], seed: number): Test[] {
  const options = { rule, method, seed };
  const inEverySetting = (): void => {
    for (const variant of variants(method))
      checkAnswers(models, { ...options, ...variant }, JSON.stringify(variant));
  };
  const repeats = (model: Model): void => {
    const [first, second] = [pathOf(model, options), pathOf(model, options)];
    const fault =
      "Two solves with one seed took different pivots. Draw from view.random(), and keep no state between solves.";
    ensure(first === second, fault);
  };
  const keepsPath = (model: Model, path: string, fault: string): void => {
    const [first, second] = [pathOf(model, options), pathOf(model, options)];
    // Where a rule does not even repeat, another path proves nothing more.
    ensure(path === first || first !== second, fault);
  };
  const sharesNothing = (model: Model): void =>
    keepsPath(
      model,
      pathOf(model, options, (): unknown => solveSample(models[0], options)),
      "Another solve, made in the middle of this one, changed its pivots. Keep all state inside the start function.",
    );
  const onlyReads = (model: Model): void =>
    keepsPath(
      model,
      pathOf(model, { ...options, rule: withStrictView(rule) }),
      "It took other pivots when given copies of the view's vectors, so it uses one after its time. Copy what you keep.",
    );
  return [
    [`${method}: proves its answers in doubles`, (): void => checkAnswers(models, options)],
    [
      `${method}: proves its answers in fractions`,
      (): void => checkAnswers(models, { ...options, exact: true }),
    ],
    [`${method}: works with the other options`, inEverySetting],
    [`${method}: repeats with the same seed`, (): void => onEach(models, repeats)],
    [`${method}: shares no state between solves`, (): void => onEach(models, sharesNothing)],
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
