export const EXIT_VERDICT = 0;
/** Stopped without a verdict, or a proof failed. */
export const EXIT_NO_VERDICT = 1;
/** Bad usage or input. */
export const EXIT_REFUSED = 2;

export function exitCodeOf(status: string): number {
  return ["optimal", "infeasible", "unbounded"].includes(status) ? EXIT_VERDICT : EXIT_NO_VERDICT;
}
