import type { IntegerProblem, Row } from "../types.js";

/** Marks a continuous column that is whole whenever the integer columns are. It is never branched on. */
export const IMPLIED = 2;

/** The problem's integer flags, and `IMPLIED` for each column that an equation makes whole. */
export function withImpliedIntegers(problem: IntegerProblem, rows: readonly Row[]): Uint8Array {
  const integer = problem.integer.slice();
  const wholeBound = (bound: number): boolean => Math.round(bound) === bound;
  for (const { index, value, lower, upper } of rows) {
    if (lower !== upper) continue;
    const k = index.findIndex((j: number): boolean => !integer[j]);
    if (k < 0 || !Number.isInteger(upper / value[k])) continue;
    const column = index[k];
    const whole = index.every(
      (j: number, other: number) => other === k || (integer[j] && Number.isInteger(value[other] / value[k])),
    );
    if (whole && wholeBound(problem.lower[column]) && wholeBound(problem.upper[column])) {
      integer[column] = IMPLIED;
    }
  }
  return integer;
}
