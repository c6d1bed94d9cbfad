import { type Arithmetic, type Logic, type Numbers, type Problem, toNumbers } from "@pivotkit/model";

/** The ordinary problem that is left when each logical constraint's choice is made as it is at a feasible point. */
export function settledAt<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  logic: Logic,
  values: Numbers<N>,
): Problem<N> {
  const { sign, negate, infinity, zero } = arithmetic;
  const [lower, upper, rowLower, rowUpper] = [
    problem.lower,
    problem.upper,
    problem.rowLower,
    problem.rowUpper,
  ].map((bounds: Numbers<N>): N[] => Array.from<N>(bounds));
  for (const { row, column, value } of logic.indicators) {
    if (sign(values[column]) === value) continue;
    rowLower[row] = negate(infinity);
    rowUpper[row] = infinity;
  }
  for (const j of [...logic.orZero, ...logic.sets.flatMap(({ columns }) => columns)]) {
    if (sign(values[j]) !== 0) continue;
    lower[j] = zero;
    upper[j] = zero;
  }
  const packed = (bounds: N[]): Numbers<N> => toNumbers(arithmetic, bounds);
  return {
    ...problem,
    lower: packed(lower),
    upper: packed(upper),
    rowLower: packed(rowLower),
    rowUpper: packed(rowUpper),
  };
}
