import type { Iteration, Observer, RunOptions, Solution, Solver, Tableau } from "@pivotkit/core";
import type { Plan } from "./plan.js";
import type { Launch } from "./toolkit.js";

/** Both observers as one. Either can cancel. */
export function bothObservers<N>(
  first: Observer<N> | undefined,
  second: Observer<N> | undefined,
): Observer<N> | undefined {
  if (first === undefined || second === undefined) return first ?? second;
  return {
    beforeIteration(iteration: Iteration, tableau: Tableau<N>): void {
      first.beforeIteration?.(iteration, tableau);
      second.beforeIteration?.(iteration, tableau);
    },
    afterIteration(iteration: Iteration, tableau: Tableau<N>): boolean {
      const goOn = first.afterIteration?.(iteration, tableau) !== false;
      return second.afterIteration?.(iteration, tableau) !== false && goOn;
    },
    afterPhase(phase: 1 | 2, tableau: Tableau<N>): void {
      first.afterPhase?.(phase, tableau);
      second.afterPhase?.(phase, tableau);
    },
  };
}

function objectiveOf<N>(tableau: Tableau<N>): number {
  const { arithmetic } = tableau;
  let sum = 0;
  for (let j = 0; j < tableau.columnCount; j++)
    sum += arithmetic.toNumber(tableau.cost(j)) * arithmetic.toNumber(tableau.value(j));
  return sum;
}

/** `offset` is what presolve took out of the objective, and `spent` the iterations of earlier attempts. */
export function runOptions<N>(
  plan: Plan,
  { observer, listener }: Launch<N>,
  offset: number = 0,
  spent: number = 0,
): RunOptions<N> {
  const listening: Observer<N> | undefined = listener && {
    afterIteration: ({ phase }: Iteration, tableau: Tableau<N>): unknown =>
      listener(phase, () => offset + objectiveOf(tableau)),
  };
  return {
    deadline: plan.deadline,
    iterationLimit: plan.iterationLimit - spent,
    observer: bothObservers(observer, listening),
  };
}

export function solveFrom<N>(
  solver: Solver<N>,
  basis: Uint8Array | undefined,
  options: RunOptions<N>,
): Solution<N> {
  if (basis !== undefined) solver.setBasis(basis);
  return solver.solve(options);
}
