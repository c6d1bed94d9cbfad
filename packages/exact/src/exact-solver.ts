import {
  createRationalSolver,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
  type Status,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { fractionArithmetic } from "./arithmetic.js";
import { price, subtractMultiple } from "./bulk.js";
import { withDeadline } from "./clock.js";
import type { Fraction } from "./fraction.js";

/** Opens a solver that makes every pivot in fractions. A deadline holds in the middle of an iteration too. */
export function createExactSolver(
  problem: Problem<Fraction>,
  setup: SolverSetup<Fraction>,
): Solver<Fraction> {
  const solver = createRationalSolver(fractionArithmetic, problem, setup, { price, subtractMultiple });
  const run = solver.run.bind(solver);
  const solve = solver.solve.bind(solver);
  solver.run = (options?: RunOptions<Fraction>, cutoff?: Fraction): Status | "cutoff" =>
    withDeadline(options?.deadline, () => run(options, cutoff)) ?? "time-limit";
  solver.solve = (options?: RunOptions<Fraction>): Solution<Fraction> =>
    withDeadline(options?.deadline, () => solve(options)) ?? {
      status: "time-limit",
      iterations: solver.iterations,
      counts: solver.counts,
      basis: solver.getBasis(),
    };
  return solver;
}
