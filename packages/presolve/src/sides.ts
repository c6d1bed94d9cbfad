// A direction is a number whose sign alone counts: a positive one leads to the upper bound, any other to the lower.
import { AT_LOWER, AT_UPPER } from "@pivotkit/core";

/** The status of a variable that has gone as far as it can in a direction. */
export function sideOf(direction: number): number {
  return direction > 0 ? AT_UPPER : AT_LOWER;
}

/** The status of `factor` times a variable, given that of the variable. */
export function sideOfMultiple(status: number, factor: number): number {
  return status === AT_LOWER ? sideOf(-factor) : status === AT_UPPER ? sideOf(factor) : status;
}
