import type { Backend, Factorization, SparseVector, WorkingMatrix } from "@pivotkit/linalg";
import type { SparseMatrix } from "@pivotkit/model";
import { divide } from "../arithmetic.js";
import type { Fraction } from "../fraction.js";
import { submatrix } from "../linear/integer-matrix.js";
import { type EliminationStep, type Entries, eliminate } from "../linear/markowitz.js";
import { liftedFactors } from "./lifted.js";
import { type Factors, factorAndRepair, RationalLu, rationalField } from "./rational-lu.js";
import { pack, store, subtractDot, subtractMultiple } from "./vectors.js";

/** One change of basis, in product form. */
interface Update {
  readonly position: number;
  readonly pivot: Fraction;
  readonly others: Entries<Fraction>;
}

/** Updates hold far longer numbers than fresh factors do, so few are kept. */
const MOST_UPDATES = 8;

/** With parts this long, the gcds of an LU in fractions cost more than p-adic lifting does. */
const LONG = 0x10000000000000000000000000000000000000000n;

function isLong({ n, d }: Fraction): boolean {
  return n >= LONG || d >= LONG;
}

/** Undefined if the matrix seems singular. */
function quickFactors(square: SparseMatrix<Fraction>): Factors | undefined {
  const steps: EliminationStep<Fraction>[] = [];
  for (const step of eliminate(square, rationalField)) {
    if (isLong(step.inversePivot)) return liftedFactors(square);
    steps.push(step);
  }
  return steps.length === square.columns ? new RationalLu(steps) : undefined;
}

class SparseFactorization implements Factorization<Fraction> {
  private factors!: Factors;
  private updates: Update[] = [];

  factor(matrix: WorkingMatrix<Fraction>, basis: Int32Array): number {
    const quick = quickFactors(submatrix(matrix, basis));
    const { factors, repaired } = quick ? { factors: quick, repaired: 0 } : factorAndRepair(matrix, basis);
    this.factors = factors;
    this.updates = [];
    return repaired;
  }

  solve(vector: SparseVector<Fraction>): void {
    const answer = this.factors.solve(Array.from(vector.value));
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
    store(vector, this.factors.solveTransposed(rhs));
  }

  update(position: number, column: SparseVector<Fraction>): boolean {
    this.updates.push({ position, pivot: column.value[position], others: pack(column, position) });
    return this.updates.length < MOST_UPDATES && !isLong(column.value[position]);
  }
}

/** Keeps the basis as a sparse LU factorisation in exact arithmetic. */
export const sparseFractionBackend: Backend<Fraction> = {
  name: "sparse",
  exact: true,
  create: (): Factorization<Fraction> => new SparseFactorization(),
};
