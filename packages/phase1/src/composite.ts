import { AT_LOWER, AT_UPPER, type Phase1, type Phase1Context } from "@pivotkit/core";
import { violatedVariables } from "./violated.js";

/**
 * Minimises the sum of the bound violations, from any basis and with no extra variables. Each violated variable
 * is held on its wrong side at a cost of 1 a unit, and gets its own bounds back when it reaches the one it broke.
 */
export const composite: Phase1 = {
  name: "composite",
  run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
    const { arithmetic } = context;
    const { zero, one, infinity } = arithmetic;
    const held = new Map<number, { lower: N; upper: N; below: boolean }>();
    for (const { variable, below } of violatedVariables(context)) {
      held.set(variable, { lower: context.lower(variable), upper: context.upper(variable), below });
    }
    for (const [variable, { lower, upper, below }] of held) {
      context.setBounds(variable, below ? arithmetic.negate(infinity) : upper, below ? lower : infinity);
      context.setCost(variable, below ? arithmetic.negate(one) : one);
    }

    /** Says whether that was the last one. */
    const release = (variable: number): boolean => {
      const own = held.get(variable);
      if (own === undefined) return false;
      held.delete(variable);
      context.setBounds(variable, own.lower, own.upper, own.below ? AT_LOWER : AT_UPPER);
      context.setCost(variable, zero);
      return held.size === 0;
    };

    while (held.size > 0) {
      context.minimize(release);
      // A variable can also reach its bound in a tie, and stay basic.
      const arrived = [...held].filter(([variable, { lower, upper, below }]) =>
        context.isNegligible(arithmetic.subtract(context.value(variable), below ? lower : upper)),
      );
      if (held.size > 0 && arrived.length === 0) return "infeasible";
      for (const [variable] of arrived) release(variable);
    }
    return "feasible";
  },
};
