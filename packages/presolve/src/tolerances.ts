// Every number in presolve comes with a bound on its error (see `Tracked`), and a comparison is decided by that bound.
// A *margin* is the amount by which an inequality holds. This file says what happens when it is within the error.

/** An error up to this, a hundredth of the solver's default tolerances, cannot matter to whoever checks a point. */
export const NEGLIGIBLE = 1e-9;

/** Data that a program summed can be off by this many times its last digits, and no verdict should hang on that. */
const DUST_FACTOR = 128;

/** The error bound, widened for computed data as far as that is negligible. Exact numbers get nothing. */
export function lenient(error: number): number {
  return error + Math.min(DUST_FACTOR * error, NEGLIGIBLE);
}

/** Whether the inequality surely holds, or is a tie that is off by a negligible amount, even times `leverage`. */
export function holds(margin: number, error: number, leverage: number = 1): boolean {
  if (margin >= error) return error < Infinity;
  return margin >= -lenient(error) && (error - margin) * leverage <= NEGLIGIBLE;
}

/** Whether the inequality surely fails. */
export function fails(margin: number, error: number): boolean {
  return margin < -lenient(error);
}
