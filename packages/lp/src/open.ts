import { createSolver, type Solver, type SolverSetup } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { createScaledSolver } from "@pivotkit/presolve";
import type { Plan } from "./plan.js";

/** Opens the solver that the plan calls for, without presolve. */
export function openInDoubles(problem: Problem, plan: Plan, changes?: Partial<SolverSetup>): Solver {
  return (plan.scaling ? createScaledSolver : createSolver)(problem, { ...plan.setup, ...changes });
}
