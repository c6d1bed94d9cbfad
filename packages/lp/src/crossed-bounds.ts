// A program that computes both bounds of a variable, such as 0.1 + 0.2 and 0.3, can leave them crossed by round-off.
// In doubles such bounds are taken as equal.
import type { Problem } from "@pivotkit/model";

/** What a few operations can lose, as a share of their operands. Where the result should be 0, those count as 1. */
const ROUND_OFF = 4 * Number.EPSILON;

function crossesByRoundOff(lower: number, upper: number): boolean {
  if (!(lower > upper) || (Number.isSafeInteger(lower) && Number.isSafeInteger(upper))) return false;
  const size = lower === 0 || upper === 0 ? 1 : Math.min(Math.abs(lower), Math.abs(upper));
  return Number.isFinite(lower - upper) && lower - upper <= ROUND_OFF * size;
}

function uncrossed(lower: Float64Array, upper: Float64Array): [Float64Array, Float64Array] {
  let mended: [Float64Array, Float64Array] | undefined;
  for (let k = 0; k < lower.length; k++) {
    if (!crossesByRoundOff(lower[k], upper[k])) continue;
    mended ??= [lower.slice(), upper.slice()];
    // The one with fewer digits is the one that was meant.
    const meant = String(lower[k]).length < String(upper[k]).length ? lower[k] : upper[k];
    mended[0][k] = meant;
    mended[1][k] = meant;
  }
  return mended ?? [lower, upper];
}

/** The problem with the bounds that cross by round-off made equal. It is the same object if there are none. */
export function uncrossBounds(problem: Problem): Problem {
  const [lower, upper] = uncrossed(problem.lower, problem.upper);
  const [rowLower, rowUpper] = uncrossed(problem.rowLower, problem.rowUpper);
  if (lower === problem.lower && rowLower === problem.rowLower) return problem;
  return { ...problem, lower, upper, rowLower, rowUpper };
}
