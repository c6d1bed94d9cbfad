// The LPs that an exact search solves in fractions. Each starts in doubles, and only its last basis is worked out exactly.
import { noCounts, type OpenSolver } from "@pivotkit/core";
import { type ExactSolution, type Fraction, solveExactly } from "@pivotkit/exact";
import type { Problem } from "@pivotkit/model";
import type { Control } from "../search/control.js";

export function solveWithin(
  control: Control,
  open: OpenSolver,
  problem: Problem<Fraction>,
  basis?: Uint8Array,
): ExactSolution {
  const { deadline, iterationLimit } = control.runOptions();
  const start = basis && { status: "optimal" as const, basis, iterations: 0, counts: noCounts() };
  const solution = solveExactly(problem, {
    open,
    start,
    deadline,
    iterationLimit,
    onIteration: (): void => control.poll(),
  });
  control.account(solution.status, solution);
  return solution;
}
