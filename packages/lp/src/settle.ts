// What happens to an answer after the simplex method has given it: in doubt, more work.
import {
  afterAttempt,
  defaultTolerances,
  type Solution,
  type Tolerances,
  unitsOf,
  violationOf,
} from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { activitiesOf } from "@pivotkit/numerics";
import { type Examined, examine } from "./doubt.js";
import type { Launch } from "./launch.js";
import type { Plan } from "./plan.js";
import { refine } from "./refine.js";

/** A large bound that a program computed is off by this share, which may be more than the tolerance. */
const SIDE_ROUNDING = 1e-15;

export function isVerdict({ status }: Pick<Solution, "status">): boolean {
  return status === "optimal" || status === "infeasible" || status === "unbounded";
}

/** Whether no bound is broken by more than the tolerance itself, however large the numbers beside it are. */
function isFeasibleOutright(problem: Problem, values: Float64Array, { feasibility }: Tolerances): boolean {
  const { value: point, size } = activitiesOf(problem.matrix, values);
  const units = unitsOf(problem);
  return point.every(
    (x: number, j: number): boolean =>
      violationOf(problem, j, x) <=
      feasibility * Math.min(units[j], size[j] || 1) + SIDE_ROUNDING * Math.abs(x),
  );
}

/**
 * Chooses between a checked answer and the outcome of more work on it, and counts the work of both. The later verdict
 * wins, with one exception. Data that was rounded to a few digits often leaves a model infeasible by a hair, and the
 * feasibility tolerance is there to let such a model keep its point.
 */
export function afterMoreWork<Later extends Solution>(
  problem: Problem,
  earlier: Solution,
  later: Later,
  tolerances: Tolerances,
): Solution | Later {
  const total = afterAttempt(earlier, later) as Later;
  if (!isVerdict(earlier)) return total;
  const keepsPoint =
    later.status === "infeasible" &&
    earlier.status === "optimal" &&
    !!earlier.values &&
    isFeasibleOutright(problem, earlier.values, tolerances);
  if (later.status === "cancelled" || (isVerdict(later) && !keepsPoint)) return total;
  return { ...earlier, iterations: total.iterations, counts: total.counts };
}

/** Whoever loosens a tolerance asks for less work, and gets the first answer that passes the check. */
function isLoose({ feasibility, optimality }: Tolerances): boolean {
  return feasibility > defaultTolerances.feasibility || optimality > defaultTolerances.optimality;
}

/** Refines a checked solution if its proof leans on the tolerances, and says what doubt is left. */
export function settle(problem: Problem, solution: Solution, plan: Plan, launch: Launch<number>): Examined {
  const { tolerances } = plan.setup;
  if (isLoose(tolerances)) return { solution, doubt: "none" };
  const first = examine(problem, solution);
  if (first.doubt !== "inexact" || !solution.values) return first;
  return examine(
    problem,
    afterMoreWork(problem, solution, refine(problem, solution, plan, launch), tolerances),
  );
}
