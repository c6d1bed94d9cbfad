// The backends in fractions. Both solve with fresh factors (`linear/basis.ts`), and differ in how they follow a change
// of basis: the sparse one appends an eta matrix (the product form of the inverse), and the dense one multiplies B⁻¹ by it.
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
/** The inverse has the square of this many entries, which is about what the heap will hold. */
const MOST_DENSE_ROWS = 3000;

/** What sets one backend apart from another. */
interface Inverse {
  readonly solve: Solve<Fraction>;
  /** Takes in a change of basis, and says whether to go on without fresh factors. */
  update(eta: Eta<Fraction>): boolean;
}

function toFactorization(keep: (solve: Solve<Fraction>) => Inverse): Factorization<Fraction> {
  let inverse: Inverse;
  function solveInPlace(vector: SparseVector<Fraction>, isTransposed: boolean): void {
    const answer = inverse.solve(Array.from(vector.value), isTransposed);
    vector.count = 0;
    for (let i = 0; i < answer.length; i++) {
      vector.value[i] = answer[i];
      if (!isZero(answer[i])) vector.index[vector.count++] = i;
    }
  }
  return {
    factor(matrix: WorkingMatrix<Fraction>, basis: Int32Array): number {
      const before = basis.slice();
      inverse = keep(factorBasis(matrix, basis, "certain"));
      return basis.filter((j: number, position: number): boolean => j !== before[position]).length;
    },
    solve: (vector: SparseVector<Fraction>): void => solveInPlace(vector, false),
    solveTransposed: (vector: SparseVector<Fraction>): void => solveInPlace(vector, true),
    update(pivot: number, column: SparseVector<Fraction>): boolean {
      const index = [...column.index.subarray(0, column.count)].filter((i: number): boolean => i !== pivot);
      const value = index.map((i: number): Fraction => column.value[i]);
      return inverse.update({ pivot, inversePivot: invert(column.value[pivot]), index, value });
    },
  };
}

function productForm(solveFresh: Solve<Fraction>): Inverse {
  const updates: Eta<Fraction>[] = [];
  return {
    solve: (rhs: Fraction[], isTransposed?: boolean): Fraction[] =>
      isTransposed ? solveFresh(backward(updates, rhs), true) : forward(updates, solveFresh(rhs)),
    update(eta: Eta<Fraction>): boolean {
      updates.push(eta);
      return updates.length < MOST_UPDATES && !isLong(eta.inversePivot);
    },
  };
}

function explicitInverse(solveFresh: Solve<Fraction>, rows: number): Inverse {
  const unitVector = (i: number): Fraction[] => zeros(rows).fill(ONE, i, i + 1);
  const columns = sequence(rows, (i: number): Fraction[] => solveFresh(unitVector(i)));
  return {
    solve(rhs: Fraction[], isTransposed?: boolean): Fraction[] {
      const nonzeros = indices(rows).filter((k: number): boolean => !isZero(rhs[k]));
      return mapInTime(rhs, (_: Fraction, i: number): Fraction => {
        let sum = ZERO;
        for (const k of nonzeros)
          sum = add(sum, multiply(rhs[k], isTransposed ? columns[i][k] : columns[k][i]));
        return sum;
      });
    },
    update(eta: Eta<Fraction>): boolean {
      for (const column of columns) forward([eta], column);
      return true;
    },
  };
}

/** Keeps the basis as a sparse LU factorisation in exact arithmetic. */
export const sparseFractionBackend: Backend<Fraction> = {
  name: "sparse",
  exact: true,
  create: (): Factorization<Fraction> => toFactorization(productForm),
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
    return toFactorization((solveFresh: Solve<Fraction>): Inverse => explicitInverse(solveFresh, rows));
  },
};
