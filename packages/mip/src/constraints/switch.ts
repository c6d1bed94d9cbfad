import { type Arithmetic, type Problem, toNumbers } from "@pivotkit/model";

/** A column that must be 0 while a binary variable is 0. No row can say so where the column has no bound. */
export interface Switch {
  readonly column: number;
  readonly binary: number;
}

/** What a search needs in order to keep a problem's switches. The columns are the user's. */
export interface Switching {
  readonly switches: readonly Switch[];
  /**
   * Settles the part of the problem in which every switch's binary has the given value. That part is an ordinary
   * integer problem. If it is unbounded, this ends the search; otherwise it returns its best points.
   */
  settle(isOn: (binary: number) => boolean): readonly ArrayLike<unknown>[];
}

/** The columns whose switches are off at a point with whole binaries. */
export function switchedOff(switching: Switching | undefined, isZero: (binary: number) => boolean): number[] {
  const off = switching?.switches.filter(({ binary }: Switch): boolean => isZero(binary)) ?? [];
  return off.map(({ column }: Switch): number => column);
}

/** The problem with these columns held at 0. Where a column's bounds exclude 0, they cross. */
export function withZeros<N>(
  arithmetic: Arithmetic<N>,
  problem: Problem<N>,
  columns: readonly number[],
): Problem<N> {
  if (columns.length === 0) return problem;
  const { sign, zero } = arithmetic;
  const [lower, upper] = [Array.from<N>(problem.lower), Array.from<N>(problem.upper)];
  for (const j of columns) {
    if (sign(lower[j]) < 0) lower[j] = zero;
    if (sign(upper[j]) > 0) upper[j] = zero;
  }
  return { ...problem, lower: toNumbers(arithmetic, lower), upper: toNumbers(arithmetic, upper) };
}
