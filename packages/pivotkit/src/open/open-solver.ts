import { exactInstance, type Fraction } from "@pivotkit/exact";
import { InputError, refuseLogic, toInstance } from "@pivotkit/model";
import { checkOptions } from "../check-options.js";
import { doubleToolkit } from "../in-doubles.js";
import { fractionToolkit } from "../in-fractions.js";
import { type ModelInput, toModel } from "../input.js";
import type { Options } from "../options.js";
import type { Plan } from "../plan.js";
import { NamedSolver } from "./model-solver.js";
import type { ModelSolver } from "./types.js";

/**
 * Opens a solver on a continuous model, to change it and solve it again in a few pivots.
 * It takes the options of `solve`, and there is nothing to dispose.
 */
export function openSolver(model: ModelInput, options?: Options & { readonly exact?: false }): ModelSolver;
export function openSolver(
  model: ModelInput,
  options: Options<Fraction> & { readonly exact: true },
): ModelSolver<Fraction>;
export function openSolver(input: ModelInput, options: Options<unknown> = {}): ModelSolver<unknown> {
  checkOptions(options);
  if (
    options.steps ||
    options.observer ||
    options.start ||
    options.shadow ||
    options.lazy ||
    options.priorities ||
    options.log ||
    options.statistics ||
    options.method === "geometric"
  ) {
    throw new InputError(
      "An open solver takes none of steps, observer, start, shadow, lazy, priorities, log, statistics and the geometric method. Use solve.",
    );
  }
  if (options.certificate) throw new InputError("An open solver writes no certificate. Use solve.");
  const model = toModel(input);
  refuseLogic(model, "An open solver");
  if (model.integer.includes(1) && !options.relax) {
    const name = model.variableNames[model.integer.indexOf(1)];
    throw new InputError(
      `Variable "${name}" is integer, and an open solver solves continuous models. Use the option relax.`,
    );
  }
  // The solver outlives this call, and must not follow what the caller does with the options afterwards.
  const kept = { ...options, tolerances: options.tolerances && { ...options.tolerances } };
  if (options.exact) {
    const instance = exactInstance(model);
    return new NamedSolver((plan: Plan) => fractionToolkit(instance, plan), kept as Options<Fraction>);
  }
  const instance = toInstance(model);
  return new NamedSolver((plan: Plan) => doubleToolkit(instance, plan), kept as Options);
}
