// What the ratio tests share in fractions, where there is no tolerance and ties are true ties.
import type { Breakpoints, ExactBreakpoints } from "../ratio-test.js";

export function ratioOf<N>({ arithmetic, room, rate }: ExactBreakpoints<N>, item: number): N {
  return arithmetic.divide(room(item), rate(item));
}

/** The textbook's step and its ties. There are none if the entering variable's own range sets the step. */
export function smallestRatio<N>(
  { count, item }: Breakpoints,
  exact: ExactBreakpoints<N>,
): { step: N; ties: number[] } {
  const { compare, infinity } = exact.arithmetic;
  let step = infinity;
  let ties: number[] = [];
  for (let k = 0; k < count; k++) {
    const ratio = ratioOf(exact, item[k]);
    const order = compare(ratio, step);
    if (order < 0) {
      step = ratio;
      ties = [];
    }
    if (order <= 0) ties.push(item[k]);
  }
  return compare(exact.ownRange, step) <= 0 ? { step: exact.ownRange, ties: [] } : { step, ties };
}

/** The first of the items with the largest pivot. */
export function largestExactPivot<N>(
  { arithmetic, rate }: ExactBreakpoints<N>,
  items: readonly number[],
): number {
  return items.reduce((best: number, item: number): number =>
    arithmetic.compare(rate(item), rate(best)) > 0 ? item : best,
  );
}
