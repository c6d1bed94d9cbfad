// Factors a basis exactly: by an LU in fractions while its entries stay short, and otherwise by blocks and lifting.
import type { WorkingMatrix } from "@pivotkit/linalg";
import { entriesOf } from "@pivotkit/model";
import { mapInTime } from "../clock.js";
import type { Fraction } from "../fraction.js";
import { LONG } from "../integers.js";
import { blockFactors } from "./block-factors.js";
import { type Column, eliminate, eliminateUnless, NO_PIVOT, type Solve } from "./elimination.js";
import { rationals } from "./etas.js";

/**
 * Which columns may be replaced as dependent. Lifting tells those that are so modulo its prime, which by a rare chance
 * includes others. Only elimination in fractions is certain, and it is slow. A caller for whom any basis will do spares it.
 */
export type Dependence = "certain" | "probable";

/** With parts this long, the gcds of an LU in fractions cost more than p-adic lifting does. */
export function isLong({ n, d }: Fraction): boolean {
  return n >= LONG || d >= LONG;
}

/** Gives each column that has no pivot the logical of a row that has none. */
function replaceDependent(basis: Int32Array, pivotRows: readonly number[], firstLogical: number): void {
  const taken = new Set(pivotRows);
  let row = 0;
  for (let position = 0; position < basis.length; position++) {
    if (pivotRows[position] !== NO_PIVOT) continue;
    while (taken.has(row)) row++;
    basis[position] = firstLogical + row;
    row++;
  }
}

/** Factors a basis, after putting logicals in the places of its dependent columns. */
export function factorBasis(
  matrix: WorkingMatrix<Fraction>,
  basis: Int32Array,
  dependence: Dependence,
): Solve<Fraction> {
  const columns = (): Column<Fraction>[] =>
    mapInTime(Array.from(basis), (j: number): Column<Fraction> => new Map(entriesOf(matrix, j)));
  let factors = eliminateUnless(isLong, rationals, columns()) ?? blockFactors(columns());
  if (dependence === "certain" && factors.pivotRows.includes(NO_PIVOT))
    factors = eliminate(rationals, columns());
  if (!factors.pivotRows.includes(NO_PIVOT)) return factors.solve;
  replaceDependent(basis, factors.pivotRows, matrix.firstLogical);
  return factorBasis(matrix, basis, dependence);
}
