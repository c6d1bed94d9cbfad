import type { RunOptions, Solution, SolverSetup } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import type { Problem } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { steepestEdge } from "@pivotkit/rules";
import { createScaledSolver } from "../src/index.js";

export const fastSetup: SolverSetup = {
  backend: sparseBackend,
  rule: steepestEdge,
  phase1: composite,
  method: "dual",
  antiCycling: "perturbation",
  ratioTest: "stable",
};

export function solveFast(problem: Problem, options?: RunOptions): Solution {
  return createScaledSolver(problem, fastSetup).solve(options);
}

export function solveFrom(problem: Problem, basis: Uint8Array): Solution {
  const solver = createScaledSolver(problem, fastSetup);
  solver.setBasis(basis);
  return solver.solve();
}
