// A *direction* is a number whose sign alone counts: a positive one leads to the upper bound, any other to the lower.
import { AT_LOWER, AT_UPPER } from "@pivotkit/core";

/** Where an array with two places for each line keeps the one for a direction. */
export function endOf(line: number, direction: number): number {
  return direction > 0 ? 2 * line + 1 : 2 * line;
}

/** The status of a variable that has gone as far as it can in a direction. The two statuses are distinct bits. */
export function statusAt(direction: number): number {
  return direction > 0 ? AT_UPPER : AT_LOWER;
}

/** The status of `factor` times a variable, given that of the variable. */
export function statusOfMultiple(status: number, factor: number): number {
  if (status === AT_LOWER) return statusAt(-factor);
  return status === AT_UPPER ? statusAt(factor) : status;
}
