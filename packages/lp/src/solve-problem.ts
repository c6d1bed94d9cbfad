import {
  afterAttempt,
  checkSolution,
  createSolver,
  type Method,
  type Solution,
  type Solver,
  type SolverSetup,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { createScaledSolver, presolve } from "@pivotkit/presolve";
import { type Launch, runOptions, solveFrom } from "./launch.js";
import type { Plan } from "./plan.js";

/** A solve takes about a pivot per row, and setting presolve up costs as much as this many. */
const PRESOLVE_COST_IN_PIVOTS = 16;

/** Opens the solver that the plan calls for, without presolve. */
export function openInDoubles(problem: Problem, plan: Plan, changes?: Partial<SolverSetup>): Solver {
  return (plan.scaling ? createScaledSolver : createSolver)(problem, { ...plan.setup, ...changes });
}

/** Presolves, pivots, checks the answer on the problem as given, and tries again where the check fails. */
export function solveInDoubles(problem: Problem, plan: Plan, launch: Launch<number> = {}): Solution {
  const { basis, start } = launch;
  const unscaled = { ...plan, scaling: false };
  if (start !== undefined) {
    return openInDoubles(problem, unscaled, { method: "primal", phase1: start }).solve(
      runOptions(plan, launch),
    );
  }
  const presolves = basis === undefined && (plan.presolve ?? problem.matrix.rows > PRESOLVE_COST_IN_PIVOTS);
  const reduced = presolves ? presolve(problem, { deadline: plan.deadline }) : undefined;
  const first = openInDoubles(reduced?.problem ?? problem, plan);
  let solution = solveFrom(first, basis, runOptions(plan, launch, reduced?.offset));

  function goOn(solver: Solver, method: Method, from?: Uint8Array): void {
    const options = { ...runOptions(plan, launch, 0, solution.iterations), method };
    solution = afterAttempt(solution, solveFrom(solver, from, options));
  }

  if (reduced !== undefined) {
    solution = reduced.postsolve(solution);
    // An answer that fails its check on the way back is pivoted on.
    if (solution.status === "numerical-failure" || !checkSolution(problem, solution, plan.setup.tolerances)) {
      goOn(openInDoubles(problem, plan), "resume", solution.basis);
    }
  }

  // Left to choose, the solver tries other paths before it gives up. A new seed keeps them from being the same.
  let seed = plan.setup.seed ?? 0;
  for (const [method, way] of [
    ["dual", plan],
    ["primal", plan],
    ["primal", unscaled],
  ] as const) {
    if (solution.status !== "numerical-failure" || plan.setup.method !== "auto") break;
    goOn(openInDoubles(problem, way, { method, seed: ++seed }), method);
  }
  return solution;
}
