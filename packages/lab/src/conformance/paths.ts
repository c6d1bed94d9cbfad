// The checks that rules, ratio tests and methods share: a plug-in's path depends on the model and the seed alone.
import type { Iteration } from "@pivotkit/core";
import type { Model } from "@pivotkit/model";
import { openWalk } from "pivotkit";
import { ensure, type Test } from "./report.js";
import { type AnyOptions, checkAnswers, ITERATION_LIMIT, onEach, solveSample } from "./samples.js";

/** A walk that has to replay takes time like the square of its length, so only its first steps have detours. */
const MOST_DETOURS = 4;

const moveOf = ({ entering, leaving }: Iteration): string => `${entering}>${leaving}`;

/** The pivots of a solve. `meanwhile` runs after each of the first two. */
export function pathOf(model: Model, options: AnyOptions, meanwhile?: () => void): string {
  const pivots: string[] = [];
  const afterIteration = (iteration: Iteration): void => {
    if (pivots.push(moveOf(iteration)) <= 2) meanwhile?.();
  };
  solveSample(model, { ...options, observer: { afterIteration } });
  return pivots.join(" ");
}

export function ensureSamePath(model: Model, options: AnyOptions, path: string, fault: string): void {
  const [first, second] = [pathOf(model, options), pathOf(model, options)];
  // Where a plug-in does not even repeat, another path proves nothing more.
  ensure(path === first || first !== second, fault);
}

/** The path of a walk that before each step goes two ahead and back, twice from the same snapshot. */
function pathWithDetours(model: Model, options: AnyOptions): string {
  const pivots: string[] = [];
  let isOnDetour = false;
  const afterIteration = (iteration: Iteration): void => {
    if (!isOnDetour) pivots.push(moveOf(iteration));
  };
  const walk = openWalk(model, { ...options, iterationLimit: ITERATION_LIMIT, observer: { afterIteration } });
  for (let step = 0; walk.status === "running"; step++) {
    isOnDetour = step < MOST_DETOURS;
    if (isOnDetour) {
      const saved = walk.snapshot();
      for (let detour = 0; detour < 2; detour++) {
        walk.step();
        walk.step();
        walk.restore(saved);
      }
    }
    isOnDetour = false;
    walk.step();
  }
  return pivots.join(" ");
}

/** `variants` are further options under which the answers must hold. `prefix` begins each check's name. */
export function commonTests(
  models: readonly Model[],
  options: AnyOptions,
  variants: readonly AnyOptions[],
  prefix: string,
): Test[] {
  const inEverySetting = (): void => {
    for (const variant of variants) checkAnswers(models, { ...options, ...variant }, JSON.stringify(variant));
  };
  const repeats = (model: Model): void => {
    const [first, second] = [pathOf(model, options), pathOf(model, options)];
    const fault =
      "Two solves with one seed took different pivots. Draw from view.random(), and keep no state between solves.";
    ensure(first === second, fault);
  };
  const sharesNothing = (model: Model): void =>
    ensureSamePath(
      model,
      options,
      pathOf(model, options, (): unknown => solveSample(models[0], options)),
      "Another solve, made in the middle of this one, changed its pivots. Keep all state inside the start function.",
    );
  const goesBack = (model: Model): void =>
    ensureSamePath(
      model,
      options,
      pathWithDetours(model, options),
      "A walk took other pivots after going back to a snapshot. save must copy all the state, and restore must copy it back.",
    );
  return [
    [`${prefix}proves its answers in doubles`, (): void => checkAnswers(models, options)],
    [
      `${prefix}proves its answers in fractions`,
      (): void => checkAnswers(models, { ...options, exact: true }),
    ],
    [`${prefix}works with the other options`, inEverySetting],
    [`${prefix}repeats with the same seed`, (): void => onEach(models, repeats)],
    [`${prefix}shares no state between solves`, (): void => onEach(models, sharesNothing)],
    [`${prefix}goes back to a snapshot`, (): void => onEach(models, goesBack)],
  ];
}

/** The settings that change what a part of the simplex method meets: added variables, moved bounds, and others' pivots. */
export function simplexVariants(method: "primal" | "dual"): AnyOptions[] {
  const shared: AnyOptions[] = [
    { antiCycling: "lexicographic" },
    { antiCycling: "perturbation" },
    { scaling: true },
  ];
  return method === "dual" ? shared : [{ phase1: "composite" }, { phase1: "auxiliary" }, ...shared];
}
