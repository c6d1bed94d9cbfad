import {
  createRationalSolver,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
  type Status,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { subtractMultiple } from "./bulk.js";
import type { Fraction } from "./fraction.js";
import { price } from "./price.js";
import { Timer } from "./timer.js";

/** Opens a solver that makes every pivot in fractions. A deadline holds in the middle of an iteration too. */
export function createExactSolver(
  problem: Problem<Fraction>,
  setup: SolverSetup<Fraction>,
): Solver<Fraction> {
  const timer = new Timer();
  const solver = createRationalSolver(
    timer.boundArithmetic(),
    problem,
    { ...setup, backend: timer.boundBackend(setup.backend) },
    { price: timer.bound(price), subtractMultiple: timer.bound(subtractMultiple) },
  );
  const run = solver.run.bind(solver);
  const solve = solver.solve.bind(solver);
  solver.run = (options?: RunOptions<Fraction>, cutoff?: Fraction): Status | "cutoff" =>
    timer.run(options?.deadline, () => run(options, cutoff)) ?? "time-limit";
  solver.solve = (options?: RunOptions<Fraction>): Solution<Fraction> =>
    timer.run(options?.deadline, () => solve(options)) ?? {
      status: "time-limit",
      iterations: solver.iterations,
      counts: solver.counts,
      basis: solver.getBasis(),
    };
  return solver;
}
