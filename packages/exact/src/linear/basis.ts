import type { WorkingMatrix } from "@pivotkit/linalg";
import { entriesOf } from "@pivotkit/model";
import { LONG } from "../bulk.js";
import type { Fraction } from "../fraction.js";
import { type Column, eliminate, type Solve } from "./elimination.js";
import { rationals } from "./etas.js";
import { liftedFactors } from "./lifting.js";

/** With parts this long, the gcds of an LU in fractions cost more than p-adic lifting does. */
export function isLong({ n, d }: Fraction): boolean {
  return n >= LONG || d >= LONG;
}

/**
 * Factors a basis, after putting logicals in the places of its dependent columns. Only elimination in fractions
 * can be sure of those, and it is slow. A caller for whom `anyBasis` will do accepts the word of the prime.
 */
export function factorBasis(
  matrix: WorkingMatrix<Fraction>,
  basis: Int32Array,
  anyBasis?: boolean,
): Solve<Fraction> {
  const square = (): Column<Fraction>[] =>
    Array.from(basis, (j: number): Column<Fraction> => new Map(entriesOf(matrix, j)));
  let factors = eliminate(rationals, square(), isLong) ?? liftedFactors(square());
  if (!anyBasis && factors.pivotRows.includes(-1)) factors = eliminate(rationals, square());
  const taken = new Set(factors.pivotRows);
  if (!taken.has(-1)) return factors.solve;
  for (let position = 0, row = 0; position < basis.length; position++) {
    if (factors.pivotRows[position] >= 0) continue;
    while (taken.has(row)) row++;
    basis[position] = matrix.firstLogical + row++;
  }
  return factorBasis(matrix, basis, anyBasis);
}
