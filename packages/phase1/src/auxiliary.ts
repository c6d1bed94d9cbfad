// Phase I with one extra variable: maximise y subject to Ax − by ≤ 0 and 0 ≤ y ≤ 1.
// The origin is first shifted to the current point, which lies within the variables' bounds. So b is each
// row's distance from its bound there, the point is feasible for y = 0, and y = 1 gives the model itself.
import { AT_LOWER, AT_UPPER, BASIC, type Phase1, type Phase1Context } from "@pivotkit/core";
import { largestEntry } from "./largest-entry.js";
import { type Violated, violatedVariables } from "./violated.js";

/** A warm start may have basic columns out of bounds, and y can only move rows. Rows take their places. */
function bringColumnsWithinBounds<N>(context: Phase1Context<N>): void {
  const isLogical = (variable: number): boolean => variable >= context.columnCount;
  const replace = ({ variable, position, below }: Violated): boolean => {
    const entering = isLogical(variable)
      ? -1
      : largestEntry(context.arithmetic, context.row(position), isLogical);
    if (entering >= 0) context.exchange(entering, position, below ? AT_LOWER : AT_UPPER);
    return entering >= 0;
  };
  while (violatedVariables(context).some(replace));
}

/** Adds y, and returns its index with the largest violation that it has to remove. */
function addScale<N>(context: Phase1Context<N>): [y: number, worst: N] {
  const { compare, isFinite: finite, negate, one, sign, subtract, add, zero } = context.arithmetic;
  const entries: [row: number, value: N][] = [];
  let worst = zero;
  for (let row = 0; row < context.rowCount; row++) {
    const logical = context.columnCount + row;
    const [lower, upper, violation] = [
      context.lower(logical),
      context.upper(logical),
      context.violation(logical),
    ];
    // The entry is −b. A ranged row takes the side that it breaks, and is left alone if it breaks neither.
    const side = violation || Number(finite(upper)) - Number(finite(lower));
    const entry = side === 0 ? zero : subtract(context.value(logical), side < 0 ? lower : upper);
    if (sign(entry) !== 0) entries.push([row, entry]);
    const size = violation < 0 ? negate(entry) : entry;
    if (violation !== 0 && compare(size, worst) > 0) worst = size;
  }
  for (const [row, entry] of entries) {
    const logical = context.columnCount + row;
    const shift = (bound: N): N => (finite(bound) ? add(bound, entry) : bound);
    context.setBounds(logical, shift(context.lower(logical)), shift(context.upper(logical)));
  }
  return [context.addVariables([{ name: "y", lower: zero, upper: one, entries }]), worst];
}

/** Phase I with a single extra variable y, which scales the right-hand sides and is raised from 0 to 1. */
export const auxiliary: Phase1 = {
  name: "auxiliary",
  run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
    bringColumnsWithinBounds(context);
    if (violatedVariables(context).length === 0) return "feasible";
    const { arithmetic } = context;
    const { compare, exact, multiply, negate, one, subtract } = arithmetic;
    const [y, worst] = addScale(context);
    const reachedOne = (): boolean => context.isNegligible(multiply(worst, subtract(one, context.value(y))));
    const raise = (weight: N): void => {
      context.setCost(y, negate(weight));
      context.minimize(reachedOne);
    };
    raise(one);
    // Reduced costs shrink as b grows, so in doubles a large b can make any basis look optimal.
    if (!exact && !reachedOne() && compare(worst, one) > 0) raise(worst);
    if (!reachedOne()) return "infeasible";
    if (context.status(y) === BASIC) {
      const position = context.position(y);
      context.pivot(largestEntry(arithmetic, context.row(position)), position, AT_UPPER);
    }
    return "feasible";
  },
};
