// Phase I with one extra variable: maximise y subject to Ax − by ≤ 0 and 0 ≤ y ≤ 1.
// The origin is first shifted to the current point, which lies within the variables' bounds. So b is each
// row's distance from its bound there, the point is feasible for y = 0, and y = 1 gives the model itself.
import { AT_LOWER, AT_UPPER, BASIC, type Phase1, type Phase1Context } from "@pivotkit/core";
import { largestEntry } from "./largest-entry.js";

/** A warm start may have basic columns out of bounds, and y can only move rows. Rows take their places. */
function bringColumnsWithinBounds<N>(context: Phase1Context<N>): void {
  const isLogical = (variable: number): boolean => variable >= context.columnCount;
  for (let changed = true; changed; ) {
    changed = false;
    for (let column = 0; column < context.columnCount; column++) {
      const side = context.status(column) === BASIC ? context.violation(column) : 0;
      if (side === 0) continue;
      const position = context.position(column);
      const entering = largestEntry(context.arithmetic, context.row(position), isLogical);
      if (entering < 0) continue;
      context.exchange(entering, position, side < 0 ? AT_LOWER : AT_UPPER);
      changed = true;
    }
  }
}

/** The row's b. A ranged row takes the side that it breaks, and is left alone if it breaks neither. */
function distanceToBound<N>(context: Phase1Context<N>, logical: number): N {
  const { isFinite: finite, subtract, zero } = context.arithmetic;
  const [lower, upper] = [context.lower(logical), context.upper(logical)];
  const side = context.violation(logical) || Number(finite(upper)) - Number(finite(lower));
  return side === 0 ? zero : subtract(side < 0 ? lower : upper, context.value(logical));
}

/** Adds y, and returns its index with the largest violation that it has to remove. */
function addScale<N>(context: Phase1Context<N>): [y: number, worst: N] {
  const { compare, isFinite: finite, negate, one, sign, subtract, zero } = context.arithmetic;
  const entries: [row: number, value: N][] = [];
  let worst = zero;
  for (let row = 0; row < context.rowCount; row++) {
    const logical = context.columnCount + row;
    const distance = distanceToBound(context, logical);
    if (sign(distance) === 0) continue;
    entries.push([row, negate(distance)]);
    const size = sign(distance) < 0 ? negate(distance) : distance;
    if (context.violation(logical) !== 0 && compare(size, worst) > 0) worst = size;
  }
  for (const [row, entry] of entries) {
    const logical = context.columnCount + row;
    const shift = (bound: N): N => (finite(bound) ? subtract(bound, negate(entry)) : bound);
    context.setBounds(logical, shift(context.lower(logical)), shift(context.upper(logical)));
  }
  return [context.addVariables([{ name: "y", lower: zero, upper: one, entries }]), worst];
}

function isFeasible<N>(context: Phase1Context<N>): boolean {
  for (let position = 0; position < context.rowCount; position++) {
    if (context.violation(context.basicVariable(position)) !== 0) return false;
  }
  return true;
}

/** Phase I with a single extra variable y, which scales the right-hand sides and is raised from 0 to 1. */
export const auxiliary: Phase1 = {
  name: "auxiliary",
  run<N>(context: Phase1Context<N>): "feasible" | "infeasible" {
    bringColumnsWithinBounds(context);
    if (isFeasible(context)) return "feasible";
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
