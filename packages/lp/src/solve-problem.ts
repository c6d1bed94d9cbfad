import { afterAttempt, type Solution } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import type { Examined } from "./doubt.js";
import { firstAttempt } from "./first-attempt.js";
import { type Launch, runOptions } from "./launch.js";
import { openInDoubles } from "./open.js";
import type { Plan } from "./plan.js";
import { refine } from "./refine.js";
import { settle } from "./settle.js";

const OTHER_PATHS = [
  { method: "dual", scaling: true },
  { method: "primal", scaling: true },
  { method: "primal", scaling: false },
] as const;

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
    solution = afterAttempt(solution, solver.solve(runOptions(plan, launch, solution.iterations)));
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
  plan.tracker?.enter("check");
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
