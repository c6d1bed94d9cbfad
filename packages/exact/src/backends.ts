import type { Backend, Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { InputError, indices, sequence } from "@pivotkit/model";
import { add, invert, isZero, multiply, zeros } from "./arithmetic.js";
import { mapInTime } from "./clock.js";
import { type Fraction, ONE, ZERO } from "./fraction.js";
import { factorBasis, isLong } from "./linear/basis.js";
import type { Solve } from "./linear/elimination.js";
import { backward, type Eta, forward } from "./linear/etas.js";

/** Updates hold far longer numbers than fresh factors do, so few are kept. */
const MOST_UPDATES = 8;
const MOST_DENSE_ROWS = 3000;

/** What sets one backend apart from another. */
interface Inverse {
  readonly solve: Solve<Fraction>;
  /** Takes in a change of basis, and says whether to go on without fresh factors. */
  update(eta: Eta<Fraction>): boolean;
}

function toFactorization(keep: (solve: Solve<Fraction>) => Inverse): Factorization<Fraction> {
  let inverse: Inverse;
  const solveInPlace =
    (transposed: boolean) =>
    (vector: SparseVector<Fraction>): void => {
      const answer = inverse.solve(Array.from(vector.value), transposed);
      vector.count = 0;
      answer.forEach((entry: Fraction, i: number): void => {
        vector.value[i] = entry;
        if (!isZero(entry)) vector.index[vector.count++] = i;
      });
    };
  return {
    factor(matrix: WorkingMatrix<Fraction>, basis: Int32Array): number {
      const before = basis.slice();
      inverse = keep(factorBasis(matrix, basis));
      return basis.filter((j: number, position: number): boolean => j !== before[position]).length;
    },
    solve: solveInPlace(false),
    solveTransposed: solveInPlace(true),
    update(pivot: number, column: SparseVector<Fraction>): boolean {
      const index = [...column.index.subarray(0, column.count)].filter((i: number): boolean => i !== pivot);
      const value = index.map((i: number): Fraction => column.value[i]);
      return inverse.update({ pivot, inversePivot: invert(column.value[pivot]), index, value });
    },
  };
}

/** Keeps the basis as a sparse LU factorisation in exact arithmetic. */
export const sparseFractionBackend: Backend<Fraction> = {
  name: "sparse",
  exact: true,
  create: (): Factorization<Fraction> =>
    toFactorization((solve: Solve<Fraction>): Inverse => {
      const updates: Eta<Fraction>[] = [];
      return {
        solve: (rhs: Fraction[], transposed?: boolean): Fraction[] =>
          transposed ? solve(backward(updates, rhs), true) : forward(updates, solve(rhs)),
        update: (eta: Eta<Fraction>): boolean =>
          updates.push(eta) < MOST_UPDATES && !isLong(eta.inversePivot),
      };
    }),
};

/** Keeps B⁻¹ itself in fractions, with a rank-one update at each pivot. For at most 3,000 rows. */
export const denseFractionBackend: Backend<Fraction> = {
  name: "dense",
  exact: true,
  create(rows: number): Factorization<Fraction> {
    if (rows > MOST_DENSE_ROWS) {
      throw new InputError(
        `The dense backend takes at most 3,000 rows, and this model has ${rows}. Use the sparse backend.`,
      );
    }
    return toFactorization((solve: Solve<Fraction>): Inverse => {
      const columns = sequence(rows, (i: number): Fraction[] => solve(zeros(rows).fill(ONE, i, i + 1)));
      return {
        solve(rhs: Fraction[], transposed?: boolean): Fraction[] {
          const listed = indices(rows).filter((k: number): boolean => !isZero(rhs[k]));
          return mapInTime(
            rhs,
            (_: Fraction, i: number): Fraction =>
              listed.reduce(
                (sum: Fraction, k: number): Fraction =>
                  add(sum, multiply(rhs[k], transposed ? columns[i][k] : columns[k][i])),
                ZERO,
              ),
          );
        },
        update(eta: Eta<Fraction>): boolean {
          for (const column of columns) forward([eta], column);
          return true;
        },
      };
    });
  },
};
