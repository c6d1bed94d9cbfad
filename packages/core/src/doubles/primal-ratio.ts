// The primal ratio test in two passes (Harris, 1973). The first finds the longest step that breaks no bound by
// more than a slack; the second lists the rows that block within it. A tiny slack gives the textbook's ties.
import type { SparseVector } from "@pivotkit/linalg";
import type { Ties } from "../simplex/kernel.js";
import type { Point } from "./point.js";
import { TIE_RELATIVE, UNSAFE_FACTOR } from "./tolerances.js";

/** The longest step of the entering variable, which moves by `sign`. Entries up to `smallest` are ignored. */
export function longestStep(
  point: Point,
  column: SparseVector,
  sign: number,
  slack: number,
  smallest: number,
): number {
  const { basicValue, basicLower, basicUpper } = point;
  const { count, index, value } = column;
  let longest = Infinity;
  for (let k = 0; k < count; k++) {
    const p = index[k];
    const fall = sign * value[p];
    const size = Math.abs(fall);
    const room = (fall > 0 ? basicValue[p] - basicLower[p] : basicUpper[p] - basicValue[p]) + slack;
    if (room < longest * size && size > smallest) longest = room / size;
  }
  return Math.max(longest, 0) * (1 + TIE_RELATIVE);
}

/** Lists the positions that reach a bound within the step. */
export function listBlocking(
  point: Point,
  column: SparseVector,
  sign: number,
  step: number,
  smallest: number,
  ties: Ties,
): void {
  const { basicValue, basicLower, basicUpper } = point;
  const { count, index, value } = column;
  ties.count = 0;
  for (let k = 0; k < count; k++) {
    const p = index[k];
    const fall = sign * value[p];
    const size = Math.abs(fall);
    const room = fall > 0 ? basicValue[p] - basicLower[p] : basicUpper[p] - basicValue[p];
    if (room <= step * size && size > smallest) ties.items[ties.count++] = p;
  }
}

/** The tie with the largest entry. */
export function largestTie({ count, items }: Ties, entries: Float64Array): number {
  let best = items[0];
  for (let k = 1; k < count; k++) if (Math.abs(entries[items[k]]) > Math.abs(entries[best])) best = items[k];
  return best;
}

/** Whether a tie's entry is tiny, or tiny beside that of another tie. */
export function isUnsafeTie(tie: number, ties: Ties, entries: Float64Array): boolean {
  return (
    Math.abs(entries[tie]) * UNSAFE_FACTOR < Math.max(Math.abs(entries[largestTie(ties, entries)]), 0.01)
  );
}
