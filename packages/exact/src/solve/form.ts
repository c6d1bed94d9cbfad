// A problem's *working form* is [A −I]·x = 0: each row's logical becomes a column with the row's bounds, and every row
// is fixed at zero. Its *elastic form* has two more columns for each row, by which the row may be broken either way,
// and minimises their total. That always has an optimum, and if it is positive its duals are Farkas multipliers.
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

function workingColumns(problem: Problem<Fraction>): Column<Fraction>[] {
  const { rows, columns } = problem.matrix;
  return sequence(columns + rows, (j: number): Column<Fraction> => {
    const bounds = boundsOf(problem, j);
    if (j < columns) return { entries: entriesOf(problem.matrix, j), cost: problem.cost[j], bounds };
    return { entries: [[j - columns, negate(ONE)]], cost: ZERO, bounds };
  });
}

function withRowsAtZero(columns: readonly Column<Fraction>[], rows: number): Problem<Fraction> {
  const rowBounds = sequence(rows, (): Bounds<Fraction> => [ZERO, ZERO]);
  return problemOf(fractionArithmetic, columns, rowBounds);
}

export function workingForm(problem: Problem<Fraction>): Problem<Fraction> {
  return withRowsAtZero(workingColumns(problem), problem.matrix.rows);
}

export function elasticForm(problem: Problem<Fraction>): Problem<Fraction> {
  const { rows } = problem.matrix;
  const costless = workingColumns(problem).map(
    (column: Column<Fraction>): Column<Fraction> => ({ ...column, cost: ZERO }),
  );
  const breaches = (entry: Fraction): Column<Fraction>[] =>
    sequence(
      rows,
      (i: number): Column<Fraction> => ({ entries: [[i, entry]], cost: ONE, bounds: [ZERO, INFINITY] }),
    );
  return withRowsAtZero([...costless, ...breaches(negate(ONE)), ...breaches(ONE)], rows);
}

/**
 * Carries a basis between a problem and its working forms. Added variables are nonbasic, and one that is dropped
 * while basic leaves its place to its row's logical.
 */
export function fitBasis<N>(basis: Uint8Array, { matrix: { rows, columns } }: Problem<N>): Uint8Array {
  const fitted = new Uint8Array(columns + rows).fill(AT_LOWER);
  for (const [j, status] of basis.entries()) {
    if (j < columns + rows) fitted[j] = status;
    else if (status === BASIC) fitted[columns + ((j - columns) % rows)] = BASIC;
  }
  return fitted;
}
