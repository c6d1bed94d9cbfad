// How one run of a solver is started and watched, in any number type.
import type {
  Iteration,
  Observer,
  Phase1,
  RunOptions,
  Solution,
  SolveEvent,
  Solver,
  Tableau,
} from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import type { Options } from "./options.js";
import type { Plan } from "./plan.js";

/** Where one solve begins, and who watches it. */
export interface Launch<N> {
  readonly basis?: Uint8Array;
  /** A driver that starts from the user's point, in place of Phase I. It reads the problem's own units. */
  readonly start?: Phase1;
  readonly observer?: Observer<N>;
  /** Hears each iteration, on whatever form of the problem, with the problem's costᵀx. `false` cancels. */
  listener?(phase: 1 | 2, objective: () => number): unknown;
}

/** The listener that reports to `onIteration`, in the sense of the model. */
export function listenerFor<N>(
  { model }: Instance<N>,
  { onIteration }: Pick<Options, "onIteration">,
): Launch<N>["listener"] {
  if (onIteration === undefined) return undefined;
  let iteration = 0;
  return (phase: 1 | 2, minimised: () => number): unknown =>
    onIteration({
      iteration: ++iteration,
      phase,
      get objective(): number | undefined {
        const value = phase === 1 ? Number.NaN : minimised();
        return Number.isNaN(value) ? undefined : model.offset + (model.sense === "max" ? -value : value);
      },
    });
}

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
    onEvent:
      (first.onEvent ?? second.onEvent) &&
      ((event: SolveEvent<N>): void => {
        first.onEvent?.(event);
        second.onEvent?.(event);
      }),
  };
}

function objectiveOf<N>(tableau: Tableau<N>): number {
  const { arithmetic } = tableau;
  let sum = 0;
  for (let j = 0; j < tableau.columnCount; j++)
    sum += arithmetic.toNumber(tableau.cost(j)) * arithmetic.toNumber(tableau.value(j));
  return sum;
}

/** `spent` counts the iterations of earlier attempts. */
export function runOptions<N>(
  plan: Plan,
  { observer, listener }: Launch<N>,
  spent: number = 0,
): RunOptions<N> {
  const listening: Observer<N> | undefined = listener && {
    afterIteration: ({ phase }: Iteration, tableau: Tableau<N>): unknown =>
      listener(phase, () => objectiveOf(tableau)),
  };
  return {
    deadline: plan.deadline,
    iterationLimit: plan.iterationLimit - spent,
    observer: bothObservers(observer, listening),
  };
}

/** Solves from a basis, or from where the solver stands if there is none. */
export function solveFrom<N>(
  solver: Solver<N>,
  basis: Uint8Array | undefined,
  options: RunOptions<N>,
): Solution<N> {
  if (basis !== undefined) solver.setBasis(basis);
  return solver.solve(options);
}
