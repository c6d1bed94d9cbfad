import {
  afterAttempt,
  checkSolution,
  createSolver,
  type RunOptions,
  type Solution,
  type Solver,
  type SolverSetup,
} from "@pivotkit/core";
import type { Instance, Problem } from "@pivotkit/model";
import { createScaledSolver, presolve } from "@pivotkit/presolve";
import { runOptions, solveFrom } from "./attempt.js";
import type { Plan } from "./plan.js";
import type { Launch, Toolkit } from "./toolkit.js";

/** A solve takes about a pivot per row, and setting presolve up costs as much as this many. */
const PRESOLVE_COST_IN_PIVOTS = 16;

export function openInDoubles(problem: Problem, plan: Plan, setup: SolverSetup = plan.setup): Solver {
  return plan.scaling ? createScaledSolver(problem, setup) : createSolver(problem, setup);
}

/** Undefined where presolve has nothing to offer. An answer that fails its check on the way back is pivoted on. */
function solvePresolved(problem: Problem, plan: Plan, launch: Launch<number>): Solution | undefined {
  const reduced = presolve(problem, { deadline: plan.deadline });
  if (reduced === undefined) return undefined;
  const solution = reduced.postsolve(
    openInDoubles(reduced.problem, plan).solve(runOptions(plan, launch, reduced.offset)),
  );
  if (solution.status !== "numerical-failure" && checkSolution(problem, solution, plan.setup.tolerances))
    return solution;
  const options = { ...runOptions(plan, launch, 0, solution.iterations), method: "resume" } as const;
  return afterAttempt(solution, solveFrom(openInDoubles(problem, plan), solution.basis, options));
}

export function solveInDoubles(problem: Problem, plan: Plan, launch: Launch<number> = {}): Solution {
  const { basis, start } = launch;
  if (start !== undefined) {
    return createSolver(problem, { ...plan.setup, method: "primal", phase1: start }).solve(
      runOptions(plan, launch),
    );
  }
  const presolves = plan.presolve ?? problem.matrix.rows > PRESOLVE_COST_IN_PIVOTS;
  let solution = presolves && basis === undefined ? solvePresolved(problem, plan, launch) : undefined;
  solution ??= solveFrom(openInDoubles(problem, plan), basis, runOptions(plan, launch));
  if (plan.setup.method !== "auto") return solution;

  // Left to choose, the solver tries other paths before it gives up.
  for (const [open, method] of [
    [createScaledSolver, "dual"],
    [createScaledSolver, "primal"],
    [createSolver, "primal"],
  ] as const) {
    if (solution.status !== "numerical-failure") break;
    if (open === createScaledSolver && !plan.scaling) continue;
    const options: RunOptions = runOptions(plan, launch, 0, solution.iterations);
    solution = afterAttempt(solution, open(problem, { ...plan.setup, method }).solve(options));
  }
  return solution;
}

export function doubleToolkit(instance: Instance, plan: Plan): Toolkit<number> {
  return {
    instance,
    plan,
    setup: plan.setup,
    open: (problem: Problem): Solver => openInDoubles(problem, plan),
    solve: (problem: Problem, launch?: Launch<number>): Solution => solveInDoubles(problem, plan, launch),
  };
}
