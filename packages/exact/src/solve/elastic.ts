import { AT_LOWER } from "@pivotkit/core";
import type { Problem } from "@pivotkit/model";
import { zeros } from "../arithmetic.js";
import { type Fraction, INFINITY, MINUS_ONE, ONE } from "../fraction.js";
import { foldCopies } from "./doubles.js";
import { joined, withIdentity } from "./working-form.js";

/**
 * Minimises the total by which the rows are broken, with two more columns for each row. It always has an
 * optimum, and if that is positive its duals are Farkas multipliers of the problem.
 */
export function elasticProblem(problem: Problem<Fraction>): Problem<Fraction> {
  const { matrix, lower, upper } = problem;
  const added = 2 * matrix.rows;
  return {
    ...problem,
    matrix: withIdentity(withIdentity(matrix, ONE), MINUS_ONE),
    cost: joined(zeros(matrix.columns), zeros(added).fill(ONE)),
    lower: joined(lower, zeros(added)),
    upper: joined(upper, zeros(added).fill(INFINITY)),
  };
}

export function toElasticBasis(basis: Uint8Array, columns: number, rows: number): Uint8Array {
  const wider = new Uint8Array(columns + 3 * rows).fill(AT_LOWER);
  wider.set(basis.subarray(0, columns));
  wider.set(basis.subarray(columns), columns + 2 * rows);
  return wider;
}

export function fromElasticBasis(basis: Uint8Array, columns: number, rows: number): Uint8Array {
  const logicalsFirst = basis.slice();
  logicalsFirst.set(basis.subarray(columns + 2 * rows), columns);
  logicalsFirst.set(basis.subarray(columns, columns + 2 * rows), columns + rows);
  return foldCopies(logicalsFirst, columns, rows);
}
