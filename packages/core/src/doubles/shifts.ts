// Small changes to the working costs and bounds: they keep a loop's basis feasible, and break degenerate ties.
// Bounds only ever widen, so a proof of infeasibility with shifts holds without them too.
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { EITHER_WAY, type Point } from "./point.js";
import { BOUND_PERTURBATION, COST_PERTURBATION } from "./tolerances.js";

/** Widens each bound that its basic variable breaks. */
export function absorbPrimalErrors(point: Point, tolerance: number): void {
  const { basicValue, basicLower, basicUpper } = point;
  for (let p = 0; p < basicValue.length; p++) {
    if (basicValue[p] < basicLower[p] - tolerance) point.shiftBound(p, AT_LOWER, basicValue[p] - tolerance);
    else if (basicValue[p] > basicUpper[p] + tolerance)
      point.shiftBound(p, AT_UPPER, basicValue[p] + tolerance);
  }
}

/** Flips each variable whose reduced cost has the wrong sign, or else shifts its cost. Says whether any flipped. */
export function absorbDualErrors(point: Point, tolerance: number): boolean {
  const { lower, upper, direction, reducedCosts } = point;
  // Once the costs are shifted anyway, margins that differ from one variable to the next make no new ties.
  const margin = point.costsShifted ? tolerance : 0;
  let flipped = false;
  for (let j = 0; j < direction.length; j++) {
    if (!(point.gain(j) > tolerance)) continue;
    if (upper[j] - lower[j] < Infinity) {
      point.basis.status[j] = direction[j] > 0 ? AT_UPPER : AT_LOWER;
      point.place(j);
      flipped = true;
    } else {
      const way = direction[j] === EITHER_WAY ? 0 : direction[j];
      point.shiftCost(j, way * margin * (1 + ((j * 0.618034) % 1)) - reducedCosts[j]);
    }
  }
  return flipped;
}

/** Widens the bounds of the basic variables. Fixed ones are left: once they leave, they never come back. */
export function perturbBounds(point: Point, random: () => number): void {
  const { basicLower, basicUpper } = point;
  for (let p = 0; p < basicLower.length; p++) {
    const lower = basicLower[p];
    const upper = basicUpper[p];
    if (lower === upper) continue;
    const size = BOUND_PERTURBATION * (1 + random());
    point.shiftBound(p, AT_LOWER, lower - size * (1 + Math.abs(lower)));
    point.shiftBound(p, AT_UPPER, upper + size * (1 + Math.abs(upper)));
  }
}

/** Moves each nonbasic cost the way that keeps its variable at its bound. */
export function perturbCosts(point: Point, random: () => number): void {
  const { cost, direction } = point;
  for (let j = 0; j < cost.length; j++) {
    if (direction[j] === 0 || direction[j] === EITHER_WAY) continue;
    point.shiftCost(j, direction[j] * COST_PERTURBATION * (1 + Math.abs(cost[j])) * (1 + random()));
  }
}
