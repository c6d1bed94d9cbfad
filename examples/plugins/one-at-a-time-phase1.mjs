// A Phase I that mends one violated bound at a time, and keeps every bound that already holds.
// It computes through `context.arithmetic`, so it works in doubles and in fractions.
//   pivotkit generate transport 3 | pivotkit solve - --phase1 ./examples/plugins/one-at-a-time-phase1.mjs
import { AT_LOWER, AT_UPPER } from "@pivotkit/core";

/** Pushes a basic variable to the bound that it breaks, and says whether it gets there. */
function mend(context, variable, lower, upper) {
  const { zero, one, infinity, negate, subtract } = context.arithmetic;
  const below = context.violation(variable) < 0;
  // The broken bound becomes the only one, seen from the wrong side, so the variable stops at it.
  context.setBounds(variable, below ? negate(infinity) : upper, below ? lower : infinity);
  context.setCost(variable, below ? negate(one) : one);
  const hasArrived = () => context.isNegligible(subtract(context.value(variable), below ? lower : upper));
  context.minimize(hasArrived);
  // The costs stay in place on failure: their duals are the proof of infeasibility.
  if (!hasArrived()) return false;
  context.setCost(variable, zero);
  context.setBounds(variable, lower, upper, below ? AT_LOWER : AT_UPPER);
  return true;
}

/** @type {import("pivotkit").Phase1} */
export default {
  name: "one-at-a-time",
  run(context) {
    const { infinity, negate } = context.arithmetic;
    const waiting = Array.from({ length: context.rowCount }, (_, position) => context.basicVariable(position))
      .filter((variable) => context.violation(variable) !== 0)
      .map((variable) => [variable, context.lower(variable), context.upper(variable)]);
    // Without bounds, a variable cannot block a step, so it stays basic until its turn.
    for (const [variable] of waiting) context.setBounds(variable, negate(infinity), infinity);
    for (const [variable, lower, upper] of waiting) {
      context.setBounds(variable, lower, upper);
      if (context.violation(variable) !== 0 && !mend(context, variable, lower, upper)) return "infeasible";
    }
    return "feasible";
  },
};
