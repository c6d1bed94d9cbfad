import { createRationalSolver, createSolver, type Solver, type SolverSetup } from "@pivotkit/core";
import { createExactSolver, type Fraction, fractionArithmetic } from "@pivotkit/exact";
import type { Arithmetic, Problem } from "@pivotkit/model";

/** Opens the core's solver for the number type. */
export function openSolver<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  setup: SolverSetup<N>,
): Solver<N> {
  // This solver also keeps to a deadline in the middle of an iteration on long numbers.
  if ((arithmetic as unknown) === fractionArithmetic) {
    const own = setup as unknown as SolverSetup<Fraction>;
    return createExactSolver(problem as unknown as Problem<Fraction>, own) as unknown as Solver<N>;
  }
  if (arithmetic.exact) return createRationalSolver(arithmetic, problem, setup);
  return createSolver(problem as unknown as Problem, setup as unknown as SolverSetup) as unknown as Solver<N>;
}
