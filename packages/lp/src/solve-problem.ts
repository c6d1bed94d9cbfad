import {
  afterAttempt,
  checkSolution,
  createSolver,
  type Solution,
  type Solver,
  type SolverSetup,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { createScaledSolver, reduceProblem } from "@pivotkit/presolve";
import type { Examined } from "./doubt.js";
import { type Launch, runOptions, solveFrom } from "./launch.js";
import type { Plan } from "./plan.js";
import { refine } from "./refine.js";
import { settle } from "./settle.js";

/** A solve takes about a pivot per row, and setting presolve up costs as much as this many. */
const PRESOLVE_COST_IN_PIVOTS = 16;

/** Presolve's searches among pairs of lines save a few pivots in a hundred, which repays them from this many on. */
const SEARCH_COST_IN_PIVOTS = 700;

const OTHER_PATHS = [
  { method: "dual", scaling: true },
  { method: "primal", scaling: true },
  { method: "primal", scaling: false },
] as const;

/** Opens the solver that the plan calls for, without presolve. */
export function openInDoubles(problem: Problem, plan: Plan, changes?: Partial<SolverSetup>): Solver {
  return (plan.scaling ? createScaledSolver : createSolver)(problem, { ...plan.setup, ...changes });
}

/** Solves the problem through its presolved form where that can pay, and checks the answer on the problem as given. */
function firstAttempt(problem: Problem, plan: Plan, launch: Launch<number>): Solution {
  const { basis, start } = launch;
  if (start !== undefined) {
    const solver = openInDoubles(problem, { ...plan, scaling: false }, { method: "primal", phase1: start });
    return solver.solve(runOptions(plan, launch));
  }
  const presolves = basis === undefined && (plan.presolve ?? problem.matrix.rows > PRESOLVE_COST_IN_PIVOTS);
  const reduced = presolves
    ? reduceProblem(problem, { deadline: plan.deadline, leastRowsForSearches: SEARCH_COST_IN_PIVOTS })
    : undefined;
  const refutation = reduced?.status === "infeasible" ? reduced.solution : undefined;
  if (refutation && checkSolution(problem, refutation, plan.setup.tolerances)) return refutation;
  if (reduced?.status !== "reduced")
    return solveFrom(openInDoubles(problem, plan), basis, runOptions(plan, launch));

  const solver = openInDoubles(reduced.problem, plan);
  const restored = reduced.postsolve(solver.solve(runOptions(plan, launch, reduced.offset)));
  if (restored.status !== "numerical-failure" && checkSolution(problem, restored, plan.setup.tolerances))
    return restored;
  // An answer that fails its check on the way back is pivoted on.
  const options = { ...runOptions(plan, launch, 0, restored.iterations), method: "resume" } as const;
  return afterAttempt(restored, solveFrom(openInDoubles(problem, plan), restored.basis, options));
}

/** Refines the basis at which a solve gave up. */
function refineFailure(problem: Problem, failure: Solution, plan: Plan, launch: Launch<number>): Solution {
  const { rows, columns } = problem.matrix;
  const solver = openInDoubles(problem, plan);
  const values = new Float64Array(columns);
  const prices = new Float64Array(columns + rows);
  solver.setBasis(failure.basis);
  solver.readValues(values);
  solver.readReducedCosts(prices);
  const start = { ...failure, basis: solver.getBasis(), values, duals: prices.slice(columns) };
  return afterAttempt(failure, refine(problem, start, plan, launch));
}

/** Left to choose, the solver tries other paths before it gives up. A new seed keeps them from being the same. */
function tryOtherPaths(problem: Problem, failure: Solution, plan: Plan, launch: Launch<number>): Solution {
  let solution = failure;
  let seed = plan.setup.seed ?? 0;
  for (const { method, scaling } of OTHER_PATHS) {
    if (solution.status !== "numerical-failure") break;
    const solver = openInDoubles(
      problem,
      { ...plan, scaling: plan.scaling && scaling },
      { method, seed: ++seed },
    );
    solution = afterAttempt(solution, solver.solve(runOptions(plan, launch, 0, solution.iterations)));
  }
  return solution;
}

/** Does all that doubles can do for the checked answer of a solver: it retries a failure, and refines what is in doubt. */
export function finishInDoubles(
  problem: Problem,
  first: Solution,
  plan: Plan,
  launch: Launch<number>,
): Examined {
  let solution = first;
  if (solution.status === "numerical-failure") solution = refineFailure(problem, solution, plan, launch);
  if (plan.setup.method === "auto" && launch.start === undefined)
    solution = tryOtherPaths(problem, solution, plan, launch);
  return settle(problem, solution, plan, launch);
}

/** Presolves, pivots, checks the answer on the problem as given, and does more work where that leaves a doubt. */
export function solveInDoubles(problem: Problem, plan: Plan, launch: Launch<number> = {}): Examined {
  return finishInDoubles(problem, firstAttempt(problem, plan, launch), plan, launch);
}
