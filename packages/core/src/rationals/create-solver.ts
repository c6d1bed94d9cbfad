import type { Arithmetic, Problem } from "@pivotkit/model";
import type { KernelParts, NumberSystem } from "../simplex/kernel.js";
import type { Solution } from "../solution.js";
import { SimplexSolver } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import { type BulkOperations, oneByOne } from "./bulk.js";
import { RationalKernel } from "./kernel.js";
import { checkExactly } from "./proof.js";

/** Opens a solver that runs the same loops and rules in an exact arithmetic, at the slack basis. */
export function createRationalSolver<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  setup: SolverSetup<N>,
  bulk: BulkOperations<N> = oneByOne(arithmetic),
): Solver<N> {
  const system: NumberSystem<N> = {
    arithmetic,
    createKernel: (parts: KernelParts<N>): RationalKernel<N> => new RationalKernel(arithmetic, bulk, parts),
    check: (current: Problem<N>, solution: Solution<N>): boolean =>
      checkExactly(arithmetic, current, solution),
  };
  return new SimplexSolver(system, problem, setup);
}
