import { exactInstance, type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { InputError, type Model, relaxLogic } from "@pivotkit/model";
import { shadowVertexFrom } from "@pivotkit/rules";
import type { Options } from "./options.js";
import type { Plan } from "./plan.js";
import { readStart } from "./point.js";

/** w is in the model's own variables and units, and belongs to one walk from one vertex. */
function refuseOtherProblems(plan: Plan, model: Model, options: Options<unknown>): void {
  if (options.rule !== "shadow-vertex") throw new InputError('shadow is for the rule "shadow-vertex".');
  if (options.method === "dual" || plan.geometric)
    throw new InputError("shadow is an objective for the primal method.");
  if (plan.presolve || plan.scaling)
    throw new InputError("shadow is an objective of the model as written, without presolve or scaling.");
  const searches = options.lazy || (!options.relax && (model.integer.includes(1) || model.logic));
  if (searches || options.priorities || options.relaxation)
    throw new InputError(
      "shadow is for one solve of a continuous model, without lazy, priorities or relaxation.",
    );
}

/** The plan with the shadow-vertex rule that begins from the option `shadow`, if that is given. */
export function withShadow(plan: Plan, model: Model, options: Options<unknown>): Plan {
  if (options.shadow === undefined) return plan;
  refuseOtherProblems(plan, model, options);
  const given = readStart(exactInstance(relaxLogic(model)), options.shadow, "shadow");
  const w = model.variableNames.map((_: string, j: number): Fraction => given[j] ?? fractionArithmetic.zero);
  return { ...plan, setup: { ...plan.setup, rule: shadowVertexFrom(w) } };
}
