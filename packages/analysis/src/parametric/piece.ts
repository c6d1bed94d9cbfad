import { inModelSense } from "@pivotkit/core";
import { type Arithmetic, byName, type Instance } from "@pivotkit/model";
import type { OptimalPiece, OtherPiece, Piece } from "./types.js";

/** An optimal piece by index and in the sense of minimising, without the objective's constant. */
export interface Segment<N> {
  readonly from: N;
  readonly to: N;
  readonly at: N;
  /** The optimum at `at`. */
  readonly minimum: N;
  readonly slope: N;
  /** The line at t = 0. It is not derived from `at`, which may be so far away that all its digits would cancel. */
  readonly intercept: N;
  readonly values: ArrayLike<N>;
  readonly rates?: ArrayLike<N>;
}

/** Adding zero turns -0 into 0. */
function shown<N>({ isFinite: finite, add, sign, zero }: Arithmetic<N>, value: N): N | number {
  return finite(value) ? add(value, zero) : sign(value) * Infinity;
}

export function otherPiece<N>(
  arithmetic: Arithmetic<N>,
  status: OtherPiece["status"],
  from: N,
  to: N,
): OtherPiece<N> {
  return { from: shown(arithmetic, from), to: shown(arithmetic, to), status };
}

export function optimalPiece<N>(instance: Instance<N>, segment: Segment<N>): OptimalPiece<N> {
  const { arithmetic, model, offset } = instance;
  const { add, isFinite: finite, sign, zero } = arithmetic;
  const { from, to, at, values, rates } = segment;
  const named = (numbers: ArrayLike<N>): Record<string, N> =>
    byName(model.variableNames, (j: number): N => add(numbers[j], zero));
  const optimum = add(inModelSense(instance, segment.minimum), offset);
  const slope = add(inModelSense(instance, segment.slope), zero);
  return {
    from: shown(arithmetic, from),
    to: shown(arithmetic, to),
    status: "optimal",
    objective: finite(from) || sign(slope) === 0 ? optimum : -sign(slope) * Infinity,
    slope,
    intercept: add(inModelSense(instance, segment.intercept), offset),
    at: add(at, zero),
    values: named(values),
    ...(rates && { rates: named(rates) }),
  };
}

/** The pieces of the stretch `inner`, and on either side one of this status for what that leaves of `outer`. */
export function flanked<N>(
  arithmetic: Arithmetic<N>,
  pieces: readonly Piece<N>[],
  status: OtherPiece["status"],
  inner: readonly [N, N],
  outer: readonly [N, N],
): Piece<N>[] {
  const flank = (from: N, to: N): Piece<N>[] =>
    arithmetic.compare(from, to) < 0 ? [otherPiece(arithmetic, status, from, to)] : [];
  return [...flank(outer[0], inner[0]), ...pieces, ...flank(inner[1], outer[1])];
}
