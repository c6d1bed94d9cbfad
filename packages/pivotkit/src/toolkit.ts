import type { Derived, Observer, OpenSolver, Phase1, Solution, SolverSetup } from "@pivotkit/core";
import type { Instance, Problem } from "@pivotkit/model";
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

/** A model in one number type, with the solvers that the plan calls for. */
export interface Toolkit<N> {
  readonly instance: Instance<N>;
  readonly plan: Plan;
  readonly setup: SolverSetup<N>;
  /** Opens a solver on any problem, without presolve. */
  readonly open: OpenSolver<N>;
  /** Solves any problem to a checked solution, within the plan's limits. */
  solve(problem: Problem<N>, launch?: Launch<N>): Solution<N> & Derived<N>;
}
