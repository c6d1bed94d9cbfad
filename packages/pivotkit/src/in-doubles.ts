import type { Derived, Solution, Solver } from "@pivotkit/core";
import { finishInDoubles, type Launch, openInDoubles, solveInDoubles, uncrossBounds } from "@pivotkit/lp";
import type { Instance, Problem } from "@pivotkit/model";
import { finishInFractions } from "./last-resort.js";
import type { Plan } from "./plan.js";
import type { Toolkit } from "./toolkit.js";

export function doubleToolkit(given: Instance, plan: Plan): Toolkit<number> {
  function solve(problem: Problem, launch: Launch<number> = {}): Solution & Derived<number> {
    const uncrossed = uncrossBounds(problem);
    return finishInFractions(given, uncrossed, solveInDoubles(uncrossed, plan, launch), plan, launch);
  }

  function finish(
    problem: Problem,
    solution: Solution,
    launch: Launch<number> = {},
  ): Solution & Derived<number> {
    if (solution.crossed !== undefined && uncrossBounds(problem) !== problem) return solve(problem, launch);
    return finishInFractions(given, problem, finishInDoubles(problem, solution, plan, launch), plan, launch);
  }

  return {
    instance: { ...given, problem: uncrossBounds(given.problem) },
    plan,
    setup: plan.setup,
    open: (problem: Problem): Solver => openInDoubles(problem, plan),
    solve,
    finish,
  };
}
