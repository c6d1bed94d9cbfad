import { basisFromNames, nameSolution, type Result, withWarnings } from "@pivotkit/core";
import {
  checkFields,
  createModel,
  InputError,
  instanceOfChecked,
  type MatrixModel,
  type Model,
  oneOf,
  type PlainModel,
  refuseLogic,
} from "@pivotkit/model";
import { uncrossBounds } from "./crossed-bounds.js";
import { listenerFor } from "./launch.js";
import { checkTolerances, type Options, sharedOptionChecks } from "./options.js";
import { fastestPlan, withTimeToAnswer } from "./plan.js";
import { solveInDoubles } from "./solve-problem.js";

function readModel(input: PlainModel | MatrixModel | Model, { relax }: Options): Model {
  if (typeof input === "string") {
    throw new InputError("@pivotkit/lp reads no text. Pass it what parse from @pivotkit/formats returns.");
  }
  const model = createModel(input);
  refuseLogic(model, "@pivotkit/lp");
  const integer = model.integer.indexOf(1);
  if (integer >= 0 && !relax) {
    throw new InputError(
      `Variable "${model.variableNames[integer]}" is integer, and @pivotkit/lp solves continuous models. Use the option relax, or solve from pivotkit.`,
    );
  }
  return model;
}

/**
 * Solves a linear program in doubles. It never changes its input and never prints.
 * Bad input throws an `InputError`; every other ending is a `status`.
 */
export function solve<V extends string = string, C extends string = string>(
  model: PlainModel<V, C> | MatrixModel<V, C> | Model<V, C>,
  options?: Options,
): Result<number, V, C>;
export function solve(input: PlainModel | MatrixModel | Model, options: Options = {}): Result {
  checkFields(options, { ...sharedOptionChecks(), method: oneOf(["auto", "primal", "dual"]) });
  checkTolerances(options.tolerances);
  const plan = fastestPlan(options);
  const model = readModel(input, options);
  const instance = instanceOfChecked(model);
  const { solution } = solveInDoubles(uncrossBounds(instance.problem), withTimeToAnswer(plan, model), {
    basis: options.basis && basisFromNames(model, options.basis),
    listener: listenerFor(instance, options),
  });
  const result = withWarnings(model, nameSolution(instance, solution), false);
  return model.integer.includes(1) ? { ...result, relaxed: true } : result;
}
