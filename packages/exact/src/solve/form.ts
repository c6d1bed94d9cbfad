import { AT_LOWER, BASIC } from "@pivotkit/core";
import {
  type Bounds,
  boundsOf,
  type Column,
  entriesOf,
  type Problem,
  problemOf,
  sequence,
} from "@pivotkit/model";
import { fractionArithmetic, negate } from "../arithmetic.js";
import { type Fraction, INFINITY, ONE, ZERO } from "../fraction.js";

/**
 * The problem as [A −I]·x = 0: each row's logical becomes a column, and every row is fixed at zero.
 * The `elastic` form has two more columns for each row, and minimises the total by which the rows are broken.
 * It always has an optimum, and if that is positive its duals are Farkas multipliers of the problem.
 */
export function workingForm(problem: Problem<Fraction>, elastic?: boolean): Problem<Fraction> {
  const { matrix, cost } = problem;
  const { rows, columns } = matrix;
  const variable = (j: number): Column<Fraction> => {
    const entries: Column<Fraction>["entries"] =
      j < columns
        ? entriesOf(matrix, j)
        : [[(j - columns) % rows, j < columns + 2 * rows ? negate(ONE) : ONE]];
    return j < columns + rows
      ? { entries, cost: j < columns && !elastic ? cost[j] : ZERO, bounds: boundsOf(problem, j) }
      : { entries, cost: ONE, bounds: [ZERO, INFINITY] };
  };
  return problemOf(
    fractionArithmetic,
    sequence(columns + (elastic ? 3 : 1) * rows, variable),
    sequence(rows, (): Bounds<Fraction> => [ZERO, ZERO]),
  );
}

/**
 * Carries a basis between a problem and its working forms. Added variables are nonbasic, and one that is dropped
 * while basic leaves its place to its row's logical.
 */
export function fitBasis<N>(basis: Uint8Array, { matrix: { rows, columns } }: Problem<N>): Uint8Array {
  const fitted = new Uint8Array(columns + rows).fill(AT_LOWER);
  basis.forEach((status: number, j: number): void => {
    if (j < columns + rows) fitted[j] = status;
    else if (status === BASIC) fitted[columns + ((j - columns) % rows)] = BASIC;
  });
  return fitted;
}
