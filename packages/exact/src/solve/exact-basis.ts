// A basis of a working form (`form.ts`), factored in exact arithmetic, and the two kinds of vector that follow from it:
// a solution x of [A −I]·x = 0 from its nonbasic entries (FTRAN), and a combination of rows yᵀ[A −I] from its basic
// entries (BTRAN).
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "@pivotkit/core";
import { indices, type Problem } from "@pivotkit/model";
import { isBounded, isZero, sign, subtractProduct, zeros } from "../arithmetic.js";
import { forEachInTime } from "../clock.js";
import { type Fraction, ZERO } from "../fraction.js";
import { factorBasis } from "../linear/basis.js";
import type { Solve } from "../linear/elimination.js";
import { price } from "../price.js";

/** The status that was suggested if the variable has that bound, and otherwise one that it can have. */
function nonbasicStatus(suggested: number, lower: Fraction, upper: Fraction): number {
  if (isBounded(upper) && (suggested === AT_UPPER || !isBounded(lower))) return AT_UPPER;
  return isBounded(lower) ? AT_LOWER : AT_ZERO;
}

export class ExactBasis {
  readonly firstLogical: number;
  /** By variable. They differ from the suggested ones where those made no basis. */
  readonly statuses: Uint8Array;
  /** By position, the basic variables. */
  private readonly basic: Int32Array;
  private readonly solve: Solve<Fraction>;

  constructor(
    readonly form: Problem<Fraction>,
    suggested: Uint8Array,
  ) {
    const { matrix, lower, upper } = form;
    const firstLogical = matrix.columns - matrix.rows;
    const chosen = indices(matrix.columns).filter((j: number): boolean => suggested[j] === BASIC);
    // Missing variables are filled in as repeats of one logical. Factoring replaces those with the right logicals, as
    // it does the columns that only looked independent in doubles.
    this.basic = new Int32Array(matrix.rows).fill(firstLogical);
    this.basic.set(chosen.slice(0, matrix.rows));
    this.solve = factorBasis({ ...matrix, firstLogical }, this.basic, "probable");
    this.firstLogical = firstLogical;
    this.statuses = Uint8Array.from(lower, (_: Fraction, j: number): number =>
      nonbasicStatus(suggested[j], lower[j], upper[j]),
    );
    for (const j of this.basic) this.statuses[j] = BASIC;
  }

  isBasic(variable: number): boolean {
    return this.statuses[variable] === BASIC;
  }

  /** The bound that a variable meets when it moves at this rate, or zero if it stays. */
  boundAhead(rate: Fraction, variable: number): Fraction {
    if (isZero(rate)) return ZERO;
    return sign(rate) > 0 ? this.form.upper[variable] : this.form.lower[variable];
  }

  /** −[A −I]·x. Entries that `x` lacks at its end are zero. */
  residual(x: readonly Fraction[]): Fraction[] {
    const { rows, start, index, value } = this.form.matrix;
    const sums = zeros(rows);
    forEachInTime(x, (entry: Fraction, j: number): void => {
      for (let k = start[j]; k < start[j + 1]; k++)
        sums[index[k]] = subtractProduct(sums[index[k]], entry, value[k]);
    });
    return sums;
  }

  /** Fills in the basic entries, which must be zero, so that [A −I]·x = 0. */
  complete(x: Fraction[]): Fraction[] {
    for (const [position, entry] of this.solve(this.residual(x)).entries()) x[this.basic[position]] = entry;
    return x;
  }

  /** The value of each variable when the nonbasic ones are at their bounds. */
  basicSolution(): Fraction[] {
    const { lower, upper } = this.form;
    const nonbasicValue = (status: number, j: number): Fraction => {
      if (status === AT_LOWER) return lower[j];
      return status === AT_UPPER ? upper[j] : ZERO;
    };
    return this.complete(Array.from(this.statuses, nonbasicValue));
  }

  /** yᵀ[A −I] for the y that makes it agree with `targets` on the basic variables. */
  combineRows(targets: readonly Fraction[]): Fraction[] {
    const basicTargets = Array.from(this.basic, (j: number): Fraction => targets[j]);
    const y = this.solve(basicTargets, true);
    const sums = price(this.form.matrix, y, (j: number): boolean => !this.isBasic(j));
    for (const j of this.basic) sums[j] = targets[j];
    return sums;
  }
}
