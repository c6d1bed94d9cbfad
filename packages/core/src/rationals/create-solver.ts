import type { Arithmetic, Problem } from "@pivotkit/model";
import { openSolver } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import { type BulkOperations, oneByOne } from "./bulk.js";
import { rationalSystem } from "./system.js";

/** Opens a solver that runs the same loops and rules in an exact arithmetic, at the slack basis. */
export function createRationalSolver<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  setup: SolverSetup<N>,
  bulk: BulkOperations<N> = oneByOne(arithmetic),
): Solver<N> {
  return openSolver(rationalSystem(arithmetic, bulk), problem, setup);
}
