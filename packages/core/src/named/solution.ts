import { byName, type Instance, type Numbers } from "@pivotkit/model";
import { part } from "../numbers.js";
import { sumOfProducts, withActivities, withPrices } from "../products.js";
import type { Result } from "../result.js";
import type { Solution } from "../solution.js";
import { basisToNames } from "./basis.js";

type Draft<N> = { -readonly [Field in keyof Result<N>]: Result<N>[Field] };

/** What follows from a solution, for a caller that has a faster way to compute it. In the sense of minimising. */
export interface Derived<N> {
  readonly objective?: N;
  readonly activities?: Numbers<N>;
  readonly reducedCosts?: Numbers<N>;
}

/** A number of the minimised problem in the model's own sense. */
export function inModelSense<N>({ model, arithmetic }: Instance<N>, value: N): N {
  return model.sense === "max" ? arithmetic.negate(value) : value;
}

/** A solution in the model's own names and sense. */
export function nameSolution<N>(instance: Instance<N>, solution: Solution<N> & Derived<N>): Result<N> {
  const { model, problem, arithmetic } = instance;
  const { variableNames, constraintNames } = model;
  const { status, values, duals, farkas, crossed, ray } = solution;
  const result = { status } as Draft<N>;
  if (values) {
    const activities =
      solution.activities ?? part<N>(withActivities(arithmetic, problem.matrix, values), values.length);
    const minimised = solution.objective ?? sumOfProducts<N>(arithmetic, problem.cost, values);
    result.objective = arithmetic.add(inModelSense(instance, minimised), instance.offset);
    result.values = byName(variableNames, (j: number): N => values[j]);
    result.activities = byName(constraintNames, (i: number): N => activities[i]);
  }
  if (duals) {
    const reducedCosts = solution.reducedCosts ?? withPrices(arithmetic, problem.matrix, problem.cost, duals);
    result.duals = byName(constraintNames, (i: number): N => inModelSense(instance, duals[i]));
    result.reducedCosts = byName(variableNames, (j: number): N => inModelSense(instance, reducedCosts[j]));
  }
  // Adding zero turns -0 into 0.
  if (farkas)
    result.farkas = byName(constraintNames, (i: number): N => arithmetic.add(farkas[i], arithmetic.zero));
  if (ray) result.ray = byName(variableNames, (j: number): N => arithmetic.add(ray[j], arithmetic.zero));
  if (crossed !== undefined) {
    const row = crossed - variableNames.length;
    result.crossed = row < 0 ? { variable: variableNames[crossed] } : { constraint: constraintNames[row] };
  }
  result.iterations = solution.iterations;
  result.counts = solution.counts;
  result.basis = basisToNames(model, solution.basis);
  return result as Result<N>;
}
