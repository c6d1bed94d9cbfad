import type { Solution, Solver } from "@pivotkit/core";
import { type Launch, openInDoubles, solveInDoubles } from "@pivotkit/lp";
import type { Instance, Problem } from "@pivotkit/model";
import type { Plan } from "./plan.js";
import type { Toolkit } from "./toolkit.js";

export function doubleToolkit(instance: Instance, plan: Plan): Toolkit<number> {
  return {
    instance,
    plan,
    setup: plan.setup,
    open: (problem: Problem): Solver => openInDoubles(problem, plan),
    solve: (problem: Problem, launch?: Launch<number>): Solution => solveInDoubles(problem, plan, launch),
  };
}
