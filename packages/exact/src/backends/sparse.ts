import type { Backend, Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { divide } from "../arithmetic.js";
import type { Fraction } from "../fraction.js";
import { RationalLu } from "./rational-lu.js";
import { type Entries, pack, store, subtractDot, subtractMultiple } from "./vectors.js";

/** One change of basis, in product form. */
interface Update {
  readonly position: number;
  readonly pivot: Fraction;
  readonly others: Entries;
}

/** Updates hold far longer numbers than fresh factors do, so few are kept. */
const MOST_UPDATES = 8;

class SparseFactorization implements Factorization<Fraction> {
  private lu!: RationalLu;
  private updates: Update[] = [];

  factor(matrix: WorkingMatrix<Fraction>, basis: Int32Array): number {
    this.lu = new RationalLu(matrix, basis);
    this.updates = [];
    return this.lu.repaired;
  }

  solve(vector: SparseVector<Fraction>): void {
    const answer = this.lu.solve(Array.from(vector.value));
    for (const { position, pivot, others } of this.updates) {
      answer[position] = divide(answer[position], pivot);
      subtractMultiple(answer, answer[position], others);
    }
    store(vector, answer);
  }

  solveTransposed(vector: SparseVector<Fraction>): void {
    const rhs = Array.from(vector.value);
    for (let k = this.updates.length - 1; k >= 0; k--) {
      const { position, pivot, others } = this.updates[k];
      rhs[position] = divide(subtractDot(rhs[position], others, rhs), pivot);
    }
    store(vector, this.lu.solveTransposed(rhs));
  }

  update(position: number, column: SparseVector<Fraction>): boolean {
    this.updates.push({ position, pivot: column.value[position], others: pack(column, position) });
    return this.updates.length < MOST_UPDATES;
  }
}

/** Keeps the basis as a sparse LU factorisation in exact arithmetic. */
export const sparseFractionBackend: Backend<Fraction> = {
  name: "sparse",
  create: (): Factorization<Fraction> => new SparseFactorization(),
};
