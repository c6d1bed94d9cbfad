import { createRationalSolver, createSolver, type Solver, type SolverSetup } from "@pivotkit/core";
import type { Arithmetic, Problem } from "@pivotkit/model";

/** Opens the core's solver for the number type. */
export function openSolver<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  setup: SolverSetup<N>,
): Solver<N> {
  if (arithmetic.exact) return createRationalSolver(arithmetic, problem, setup);
  return createSolver(problem as unknown as Problem, setup as unknown as SolverSetup) as unknown as Solver<N>;
}
