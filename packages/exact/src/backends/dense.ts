import type { Backend, Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import { InputError } from "@pivotkit/model";
import { divide, negate, zeros } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, ONE, ZERO } from "../fraction.js";
import { factorAndRepair } from "./rational-lu.js";
import { pack, store, subtractDot, subtractMultiple } from "./vectors.js";

const MOST_ROWS = 3000;

class DenseInverse implements Factorization<Fraction> {
  /** B⁻¹ by columns. */
  private columns: Fraction[][] = [];

  factor(matrix: WorkingMatrix<Fraction>, basis: Int32Array): number {
    const { factors, repaired } = factorAndRepair(matrix, basis);
    this.columns = Array.from(basis, (_: number, row: number): Fraction[] => {
      checkClock();
      const unit = zeros(basis.length);
      unit[row] = ONE;
      return factors.solve(unit);
    });
    return repaired;
  }

  solve(vector: SparseVector<Fraction>): void {
    const answer = zeros(this.columns.length);
    const index = Array.from(answer.keys());
    for (const row of vector.index.subarray(0, vector.count)) {
      subtractMultiple(answer, negate(vector.value[row]), { index, value: this.columns[row] });
    }
    store(vector, answer);
  }

  solveTransposed(vector: SparseVector<Fraction>): void {
    const entries = pack(vector);
    const dot = (column: Fraction[]): Fraction => {
      checkClock();
      return negate(subtractDot(ZERO, entries, column));
    };
    store(vector, this.columns.map(dot));
  }

  update(position: number, entering: SparseVector<Fraction>): boolean {
    const others = pack(entering, position);
    for (const column of this.columns) {
      column[position] = divide(column[position], entering.value[position]);
      subtractMultiple(column, column[position], others);
    }
    return true;
  }
}

/** Keeps B⁻¹ itself in fractions, with a rank-one update at each pivot. For at most 3,000 rows. */
export const denseFractionBackend: Backend<Fraction> = {
  name: "dense",
  exact: true,
  create(rows: number): Factorization<Fraction> {
    if (rows <= MOST_ROWS) return new DenseInverse();
    throw new InputError(
      `The dense backend takes at most 3,000 rows, and this model has ${rows}. Use the sparse backend.`,
    );
  },
};
