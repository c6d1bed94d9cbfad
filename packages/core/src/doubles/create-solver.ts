import { doubleArithmetic, type Problem } from "@pivotkit/model";
import type { KernelParts, NumberSystem } from "../simplex/kernel.js";
import { SimplexSolver } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import { crashBasis } from "./crash.js";
import { DoubleKernel } from "./kernel.js";
import { checkSolution } from "./proof.js";

const doubleSystem: NumberSystem<number> = {
  arithmetic: doubleArithmetic,
  createKernel: (parts: KernelParts<number>): DoubleKernel => new DoubleKernel(parts),
  check: checkSolution,
};

/** Opens a solver in doubles, at the slack basis or a crash basis. */
export function createSolver(problem: Problem, setup: SolverSetup): Solver {
  const solver = new SimplexSolver(doubleSystem, problem, setup);
  const basis = setup.crash ? crashBasis(problem, setup.method === "primal") : undefined;
  if (basis !== undefined) solver.setBasis(basis);
  return solver;
}
