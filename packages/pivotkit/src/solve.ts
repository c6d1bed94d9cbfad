import { type Result, withWarnings } from "@pivotkit/core";
import { exactInstance, type Fraction } from "@pivotkit/exact";
import { withTimeToAnswer } from "@pivotkit/lp";
import {
  checkNumbers,
  instanceOfChecked,
  type Logic,
  type Model,
  relaxLogic,
  withoutLogic,
} from "@pivotkit/model";
import { solveCertified } from "./certified.js";
import { solveContinuous } from "./continuous.js";
import { doubleToolkit } from "./in-doubles.js";
import { fractionToolkit } from "./in-fractions.js";
import { type ModelInput, toModel } from "./input.js";
import { solveInteger } from "./integer.js";
import { withJournal } from "./journal.js";
import type { Options } from "./options.js";
import { makePlan, type Plan } from "./plan.js";
import { solvePriorities } from "./priorities.js";
import { withShadow } from "./shadow.js";
import type { Toolkit } from "./toolkit.js";

function solveWith<N>(toolkit: Toolkit<N>, options: Options<N>, logic?: Logic): Result<N> {
  const hasIntegers = toolkit.instance.model.integer.includes(1);
  // Lazy constraints need the search even when nothing is integer.
  const searches = (hasIntegers && !options.relax) || options.lazy !== undefined || logic !== undefined;
  const answer = searches ? solveInteger(toolkit, options, logic) : solveContinuous(toolkit, options);
  return withWarnings(toolkit.instance.model, answer, options.exact === true);
}

function solveModel(given: Model, options: Options<unknown>, plan: Plan): Result<unknown> {
  const model = options.relax ? relaxLogic(given) : withoutLogic(given);
  const logic = options.relax ? undefined : given.logic;
  const result = options.exact
    ? solveWith(fractionToolkit(exactInstance(model), plan), options as Options<Fraction>, logic)
    : solveWith(doubleToolkit(instanceOfChecked(model), plan), options as Options, logic);
  const isRelaxed = options.relax && (given.logic !== undefined || given.integer.includes(1));
  return isRelaxed ? { ...result, relaxed: true } : result;
}

/** A stage of a solve with priorities is a changed copy of the model. */
function solveStage(stage: Model, options: Options<unknown>, plan: Plan): Result<unknown> {
  return solveModel(checkNumbers(stage), options, plan);
}

function solveObjectives(model: Model, options: Options<unknown>, plan: Plan): Result<unknown> {
  if (options.certificate)
    return solveCertified(
      model,
      options,
      (exact: Options<Fraction>) => solveModel(model, exact as Options<unknown>, plan) as Result<Fraction>,
    );
  return options.priorities
    ? solvePriorities(model, options, plan, solveStage)
    : solveModel(model, options, plan);
}

/**
 * Solves a linear or integer program. It never changes its input and never prints.
 * Bad input throws an `InputError`; every other ending is a `status`.
 */
export function solve<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options?: Options<number, NoInfer<V>> & { readonly exact?: false },
): Result<number, V, C>;
export function solve<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options: Options<Fraction, NoInfer<V>> & { readonly exact: true },
): Result<Fraction, V, C>;
export function solve<V extends string = string, C extends string = string>(
  model: ModelInput<V, C>,
  options?: Options<number | Fraction, NoInfer<V>>,
): Result<number | Fraction, V, C>;
export function solve(input: ModelInput, options: Options<unknown> = {}): Result<unknown> {
  const asked = makePlan(options);
  const model = toModel(input);
  const plan = withTimeToAnswer(withShadow(asked, model, options), model);
  return withJournal(model, options, plan, solveObjectives);
}
