import type { Problem } from "@pivotkit/model";
import { openSolver } from "../solver.js";
import type { Solver, SolverSetup } from "../solver-types.js";
import { doubleSystem } from "./system.js";

/** Opens a solver in doubles, at the slack basis. */
export function createSolver(problem: Problem, setup: SolverSetup): Solver {
  return openSolver(doubleSystem, problem, setup);
}
