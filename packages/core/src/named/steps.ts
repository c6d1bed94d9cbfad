import { byName, type Instance, type Model, type Numbers } from "@pivotkit/model";
import { multiply, sumOfProducts } from "../products.js";
import type { Step } from "../result.js";
import type { Iteration, Observer, Tableau } from "../tableau.js";
import { inModelSense } from "./solution.js";

/** A variable's name. A slack goes by its constraint's, and a variable that Phase I added by its own. */
function variableName<N>(
  { variableNames, constraintNames }: Model,
  tableau: Tableau<N>,
  variable: number,
): string {
  return (
    variableNames[variable] ?? constraintNames[variable - variableNames.length] ?? tableau.addedName(variable)
  );
}

function infeasibilityAt<N>({ problem, arithmetic }: Instance<N>, values: Numbers<N>): N {
  let sum = arithmetic.zero;
  const addViolations = (points: Numbers<N>, lower: Numbers<N>, upper: Numbers<N>): void => {
    for (let k = 0; k < points.length; k++) {
      if (arithmetic.compare(points[k], lower[k]) < 0)
        sum = arithmetic.add(sum, arithmetic.subtract(lower[k], points[k]));
      if (arithmetic.compare(points[k], upper[k]) > 0)
        sum = arithmetic.add(sum, arithmetic.subtract(points[k], upper[k]));
    }
  };
  addViolations(values, problem.lower, problem.upper);
  addViolations(multiply(arithmetic, problem.matrix, values), problem.rowLower, problem.rowUpper);
  return sum;
}

/** The iteration that has just ended, in the model's names. */
export function describeStep<N>(instance: Instance<N>, iteration: Iteration, tableau: Tableau<N>): Step<N> {
  const { model, problem, arithmetic } = instance;
  const values = arithmetic.array(model.variableNames.length);
  for (let j = 0; j < values.length; j++) values[j] = arithmetic.add(tableau.value(j), arithmetic.zero);
  return {
    phase: iteration.phase,
    entering: variableName(model, tableau, iteration.entering),
    leaving: variableName(model, tableau, iteration.leaving),
    objective: arithmetic.add(
      inModelSense(instance, sumOfProducts<N>(arithmetic, problem.cost, values)),
      instance.offset,
    ),
    infeasibility: infeasibilityAt(instance, values),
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
