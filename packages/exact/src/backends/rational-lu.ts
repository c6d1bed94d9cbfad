import type { WorkingMatrix } from "@pivotkit/linalg";
import { divide, isZero, multiply, subtractProduct, zeros } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, ONE, ZERO } from "../fraction.js";
import { submatrix } from "../linear/integer-matrix.js";
import { type EliminationStep, eliminate, type Field, replaceDependent } from "../linear/markowitz.js";
import { subtractDot, subtractMultiple } from "./vectors.js";

/** Solves with a basis matrix. Both methods may overwrite `rhs`. */
export interface Factors {
  solve(rhs: Fraction[]): Fraction[];
  solveTransposed(rhs: Fraction[]): Fraction[];
}

export const rationalField: Field<Fraction> = {
  zero: ZERO,
  isZero,
  invert: (value: Fraction): Fraction => divide(ONE, value),
  multiply,
  subtractMultiple(target: Fraction[], places: Int32Array, factor: Fraction, source: Fraction[]): boolean {
    checkClock();
    let cancelled = false;
    for (let k = 0; k < source.length; k++) {
      target[places[k]] = subtractProduct(target[places[k]], factor, source[k]);
      cancelled ||= isZero(target[places[k]]);
    }
    return cancelled;
  },
};

/** An LU factorisation in fractions. */
export class RationalLu implements Factors {
  constructor(private readonly steps: EliminationStep<Fraction>[]) {}

  solve(rhs: Fraction[]): Fraction[] {
    const answer = zeros(rhs.length);
    for (const { row, lower } of this.steps) subtractMultiple(rhs, rhs[row], lower);
    for (let k = rhs.length - 1; k >= 0; k--) {
      const { row, column, inversePivot, upper } = this.steps[k];
      answer[column] = multiply(subtractDot(rhs[row], upper, answer), inversePivot);
    }
    return answer;
  }

  solveTransposed(rhs: Fraction[]): Fraction[] {
    const answer = zeros(rhs.length);
    for (const { row, column, inversePivot, upper } of this.steps) {
      answer[row] = multiply(rhs[column], inversePivot);
      subtractMultiple(rhs, answer[row], upper);
    }
    for (let k = rhs.length - 1; k >= 0; k--) {
      const { row, lower } = this.steps[k];
      answer[row] = subtractDot(answer[row], lower, answer);
    }
    return answer;
  }
}

/** Factors a basis after replacing its dependent columns with logicals, and says how many there were. */
export function factorAndRepair(
  matrix: WorkingMatrix<Fraction>,
  basis: Int32Array,
): { factors: Factors; repaired: number } {
  const allSteps = (): EliminationStep<Fraction>[] => [...eliminate(submatrix(matrix, basis), rationalField)];
  const steps = allSteps();
  const repaired = basis.length - steps.length;
  if (repaired > 0) replaceDependent(basis, steps, matrix.firstLogical);
  return { factors: new RationalLu(repaired > 0 ? allSteps() : steps), repaired };
}
