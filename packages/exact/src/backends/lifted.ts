import type { SparseMatrix } from "@pivotkit/model";
import type { Fraction } from "../fraction.js";
import { BlockSystem } from "../linear/block-system.js";
import { clearDenominators } from "../linear/integer-matrix.js";
import { lowestTerms } from "../linear/lowest-terms.js";
import { type Ratio, times, toRatio } from "../linear/ratio.js";
import type { Factors } from "./rational-lu.js";

/** Solves by p-adic lifting, which never forms the long entries of L and U. Undefined if the matrix seems singular. */
export function liftedFactors(square: SparseMatrix<Fraction>): Factors | undefined {
  const { matrix, scale } = clearDenominators(square);
  const system = BlockSystem.factor(matrix);
  if (system === undefined) return undefined;
  const scaled = (byRow: Ratio[]): Ratio[] => byRow.map((entry: Ratio, i: number) => times(entry, scale[i]));
  return {
    solve: (rhs: Fraction[]): Fraction[] => lowestTerms(system.solve(scaled(rhs.map(toRatio)), false)),
    solveTransposed: (rhs: Fraction[]): Fraction[] =>
      lowestTerms(scaled(system.solve(rhs.map(toRatio), true))),
  };
}
