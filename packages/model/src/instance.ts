import { type Arithmetic, doubleArithmetic } from "./arithmetic.js";
import { checkFitsDoubles } from "./fit.js";
import { type Model, toProblem } from "./model.js";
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

/** The model in doubles. Throws if one of its numbers does not fit a double. */
export function toInstance(model: Model): Instance {
  checkFitsDoubles(model);
  return { model, problem: toProblem(model), offset: model.offset, arithmetic: doubleArithmetic };
}
