import { type Arithmetic, doubleArithmetic } from "./arithmetic.js";
import { checkNumbers } from "./check-model.js";
import { checkFitsDoubles } from "./fit.js";
import { refuseLogic } from "./logic.js";
import type { Model } from "./model.js";
import type { Problem } from "./problem.js";

/** A model's names and sense together with its numbers in one number type. */
export interface Instance<N = number> {
  readonly model: Model;
  /** The model as a minimisation: a maximised objective is negated. */
  readonly problem: Problem<N>;
  /** The objective's constant, in the model's own sense. */
  readonly offset: N;
  readonly arithmetic: Arithmetic<N>;
}

function minimisation({ sense, matrix, cost, lower, upper, rowLower, rowUpper }: Model): Problem {
  // Subtracting from 0 gives no -0.
  const minimised = sense === "max" ? cost.map((entry: number): number => 0 - entry) : cost;
  return { matrix, cost: minimised, lower, upper, rowLower, rowUpper };
}

/** The model as a minimisation without its offset. It shares the model's arrays. */
export function toProblem(model: Model): Problem {
  const checked = checkNumbers(model);
  refuseLogic(checked);
  return minimisation(checked);
}

/** The model in doubles. Throws if one of its numbers does not fit a double. */
export function toInstance(model: Model): Instance {
  return instanceOfChecked(checkNumbers(model));
}

/** `toInstance` for a model that has just been built or checked. */
export function instanceOfChecked(model: Model): Instance {
  refuseLogic(model);
  checkFitsDoubles(model);
  return { model, problem: minimisation(model), offset: model.offset, arithmetic: doubleArithmetic };
}
