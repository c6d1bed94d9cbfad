import type { Instance, Model } from "@pivotkit/model";
import { signed } from "./numbers.js";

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

/** The bounds that the model gives to a column or a logical. */
export function ownBounds<N>({ problem }: Subject<N>, variable: number): [lower: N, upper: N] {
  const row = variable - problem.matrix.columns;
  return row < 0
    ? [problem.lower[variable], problem.upper[variable]]
    : [problem.rowLower[row], problem.rowUpper[row]];
}

/** The name of a column, or of a logical's constraint. */
export function ownName<N>({ model }: Subject<N>, variable: number): string {
  const row = variable - model.variableNames.length;
  return row < 0 ? model.variableNames[variable] : model.constraintNames[row];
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
