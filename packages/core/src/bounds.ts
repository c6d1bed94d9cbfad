import type { Arithmetic } from "@pivotkit/model";

/** Whether no number lies between the bounds. None does between two equal infinite ones. */
export function boundsCross<N>(arithmetic: Arithmetic<N>, lower: N, upper: N): boolean {
  const order = arithmetic.compare(lower, upper);
  return order > 0 || (order === 0 && !arithmetic.isFinite(lower));
}

/** How far a value lies above its upper bound or, as a negative number, below its lower. Zero between them. */
export function excess<N>({ compare, subtract, zero }: Arithmetic<N>, value: N, lower: N, upper: N): N {
  if (compare(value, lower) < 0) return subtract(value, lower);
  return compare(value, upper) > 0 ? subtract(value, upper) : zero;
}
