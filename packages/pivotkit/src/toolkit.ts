import type { Derived, OpenSolver, Solution, SolverSetup } from "@pivotkit/core";
import type { Launch } from "@pivotkit/lp";
import type { Instance, Problem } from "@pivotkit/model";
import type { Plan } from "./plan.js";

/** A model in one number type, with the solvers that the plan calls for. */
export interface Toolkit<N> {
  readonly instance: Instance<N>;
  readonly plan: Plan;
  readonly setup: SolverSetup<N>;
  /** Opens a solver on any problem, without presolve. */
  readonly open: OpenSolver<N>;
  /** Solves any problem to a checked solution, within the plan's limits. */
  solve(problem: Problem<N>, launch?: Launch<N>): Solution<N> & Derived<N>;
  /** Gives the checked answer of a solver from `open` the further work that `solve` would, where it is in doubt. */
  finish(problem: Problem<N>, solution: Solution<N>, launch?: Launch<N>): Solution<N> & Derived<N>;
}
