import { type Instance, type Model, signed } from "@pivotkit/model";

/** A problem with its names: a model's instance, or the inequality form made from one. */
export interface Subject<N> extends Omit<Instance<N>, "model"> {
  readonly model: Pick<Model, "sense" | "objectiveName" | "variableNames" | "constraintNames">;
}

/** The sign that turns the minimised objective into the model's. */
export function senseSign<N>({ model }: Subject<N>): number {
  return model.sense === "max" ? -1 : 1;
}

/** A variable's cost in the model as a minimisation. */
export function ownCost<N>({ problem, arithmetic }: Subject<N>, variable: number): N {
  return variable < problem.matrix.columns ? problem.cost[variable] : arithmetic.zero;
}

/** The model's objective, in its own sense, at the point whose columns have these values. */
export function objectiveAt<N>(subject: Subject<N>, valueAt: (column: number) => N): N {
  const { problem, arithmetic, offset } = subject;
  let sum = arithmetic.zero;
  for (let j = 0; j < problem.matrix.columns; j++) {
    sum = arithmetic.add(sum, arithmetic.multiply(problem.cost[j], valueAt(j)));
  }
  return arithmetic.add(offset, signed(arithmetic, senseSign(subject), sum));
}
