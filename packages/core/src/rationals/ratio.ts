// The textbook ratio tests, with no tolerance. Each returns the smallest ratio, and lists where it is reached.
import type { SparseVector } from "@pivotkit/linalg";
import type { Arithmetic } from "@pivotkit/model";
import type { BasisState } from "../simplex/basis-state.js";
import type { Ties } from "../simplex/kernel.js";
import type { ExactPoint } from "./point.js";

function smallestRatio<N>(
  arithmetic: Arithmetic<N>,
  vector: SparseVector<N>,
  ratioAt: (item: number) => N | undefined,
  ties?: Ties,
): N {
  let smallest = arithmetic.infinity;
  let tied: number[] = [];
  for (const item of vector.index.subarray(0, vector.count)) {
    const ratio = arithmetic.sign(vector.value[item]) === 0 ? undefined : ratioAt(item);
    const order = ratio === undefined ? 1 : arithmetic.compare(ratio, smallest);
    if (order < 0) [smallest, tied] = [ratio as N, []];
    if (order <= 0) tied.push(item);
  }
  if (ties !== undefined) {
    ties.items.set(tied);
    ties.count = tied.length;
  }
  return smallest;
}

function absolute<N>(arithmetic: Arithmetic<N>, value: N): N {
  return arithmetic.sign(value) < 0 ? arithmetic.negate(value) : value;
}

/** How far the variable with this column can move by `sign` before a basic one reaches a bound. */
export function primalRatio<N>(
  arithmetic: Arithmetic<N>,
  point: ExactPoint<N>,
  basis: BasisState,
  column: SparseVector<N>,
  sign: number,
  ties?: Ties,
): N {
  const ratioAt = (position: number): N | undefined => {
    const j = basis.variables[position];
    const bound = sign * arithmetic.sign(column.value[position]) > 0 ? point.lower[j] : point.upper[j];
    if (!arithmetic.isFinite(bound)) return undefined;
    return absolute(
      arithmetic,
      arithmetic.divide(arithmetic.subtract(point.values[j], bound), column.value[position]),
    );
  };
  return smallestRatio(arithmetic, column, ratioAt, ties);
}

/** How far the duals can move along this row before a reduced cost reaches zero. */
export function dualRatio<N>(
  arithmetic: Arithmetic<N>,
  point: ExactPoint<N>,
  row: SparseVector<N>,
  sign: number,
  ties?: Ties,
): N {
  const ratioAt = (j: number): N | undefined =>
    point.canMove(j, sign * arithmetic.sign(row.value[j]))
      ? absolute(arithmetic, arithmetic.divide(point.reducedCosts[j], row.value[j]))
      : undefined;
  return smallestRatio(arithmetic, row, ratioAt, ties);
}
