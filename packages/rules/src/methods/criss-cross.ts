// The least-index criss-cross method (Terlaky, 1985; Wang, 1987). It takes the variable of least index that is primal
// or dual infeasible, and pivots with the one of least index whose entry has the right sign. It has no ratio test and
// no phases, keeps neither kind of feasibility, and yet always ends.
//
// The proof is for standard form. A variable with two bounds stands for itself and for the slack of its upper bound,
// with neighbouring indices, so a bound flip is the pivot between those two. A free variable never leaves and a fixed
// one never enters, so each of those moves once at most.
import {
  type MethodContext,
  type MethodRun,
  type PivotMethod,
  type Proposal,
  saveable,
} from "@pivotkit/core";
import type { Numbers } from "@pivotkit/model";
import { blockersOf, helpersOf, isBoxed, pivot, seekFeasiblePoint, verdict } from "./edges.js";

function leastIndex<Item extends { readonly variable: number }>(items: readonly Item[]): Item | undefined {
  let least: Item | undefined;
  for (const item of items) if (least === undefined || item.variable < least.variable) least = item;
  return least;
}

function start<N>(context: MethodContext<N>): MethodRun<N> {
  let ray: Numbers<N> | undefined;

  function mendValue(position: number, side: number): Proposal<N> {
    const helper = leastIndex(helpersOf(context, position, side));
    if (helper === undefined) return { kind: "infeasible", farkas: context.farkas(position, side) };
    return pivot(helper.variable, position, side < 0 ? "lower" : "upper", "dual");
  }

  function mendReducedCost(variable: number, direction: number): Proposal<N> {
    const blocker = leastIndex(blockersOf(context, variable, direction));
    if (isBoxed(context, variable) && variable < (blocker?.variable ?? Infinity))
      return { kind: "flip", variable };
    if (blocker !== undefined) return pivot(variable, blocker.position, blocker.bound, "primal");
    ray = seekFeasiblePoint(context, variable, direction);
    return next();
  }

  function next(): Proposal<N> {
    for (let variable = 0; variable < context.variableCount; variable++) {
      const position = context.position(variable);
      const fault = position >= 0 ? context.violation(variable) : context.improvement(variable);
      if (fault !== 0) return position >= 0 ? mendValue(position, fault) : mendReducedCost(variable, fault);
    }
    return verdict(ray);
  }

  return saveable(
    { next },
    {
      save: (): unknown => ray,
      restore(saved: Numbers<N> | undefined): void {
        ray = saved;
      },
    },
  );
}

/** Pivots by least indices alone, from any basis. It is finite, and far slower than the simplex method. */
export const crissCross: PivotMethod = { name: "criss-cross", start };
