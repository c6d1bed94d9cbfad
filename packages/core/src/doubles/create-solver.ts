import { doubleArithmetic, type Problem } from "@pivotkit/model";
import type { KernelParts, NumberSystem } from "../simplex/kernel.js";
import { SimplexSolver } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import { DoubleKernel } from "./kernel.js";
import { checkSolution } from "./proof.js";

const doubleSystem: NumberSystem<number> = {
  arithmetic: doubleArithmetic,
  createKernel: (parts: KernelParts<number>): DoubleKernel => new DoubleKernel(parts),
  check: checkSolution,
};

/** Opens a solver in doubles, at the slack basis. */
export function createSolver(problem: Problem, setup: SolverSetup): Solver {
  return new SimplexSolver(doubleSystem, problem, setup);
}
