import { absolute, boundsOf, byName, type Instance, nameOf } from "@pivotkit/model";
import { excess } from "../bounds.js";
import { tabulate } from "../numbers.js";
import { sumOfProducts, withActivities } from "../products.js";
import type { Step } from "../result.js";
import type { Iteration, Observer, Tableau } from "../tableau.js";
import { inModelSense } from "./solution.js";

/** The iteration that has just ended, in the model's names. */
export function describeStep<N>(instance: Instance<N>, iteration: Iteration, tableau: Tableau<N>): Step<N> {
  const { model, problem, arithmetic } = instance;
  const { add, zero } = arithmetic;
  const name = (variable: number): string => nameOf(model, variable) ?? tableau.addedName(variable);
  const values = tabulate(
    arithmetic,
    model.variableNames.length,
    (j: number): N => add(tableau.value(j), zero),
  );
  const point = withActivities(arithmetic, problem.matrix, values);
  let infeasibility = zero;
  for (let j = 0; j < point.length; j++) {
    infeasibility = add(
      infeasibility,
      absolute(arithmetic, excess(arithmetic, point[j], ...boundsOf(problem, j))),
    );
  }
  return {
    phase: iteration.phase,
    entering: name(iteration.entering),
    leaving: name(iteration.leaving),
    objective: add(
      inModelSense(instance, sumOfProducts<N>(arithmetic, problem.cost, values)),
      instance.offset,
    ),
    infeasibility,
    values: byName(model.variableNames, (j: number): N => values[j]),
  };
}

/** An observer that collects a step for each iteration. */
export function recordSteps<N>(instance: Instance<N>): Observer<N> & { readonly steps: Step<N>[] } {
  const steps: Step<N>[] = [];
  return {
    steps,
    afterIteration(iteration: Iteration, tableau: Tableau<N>): void {
      steps.push(describeStep(instance, iteration, tableau));
    },
  };
}
