import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "@pivotkit/core";
import { compare, isBounded } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { BlockSystem } from "../linear/block-system.js";
import { type IntegerMatrix, submatrix, transposeIntegers } from "../linear/integer-matrix.js";
import { replaceDependent } from "../linear/markowitz.js";
import { PRIMES } from "../linear/modular.js";
import { eliminateModulo } from "../linear/modular-lu.js";
import { gapTo, minusDot, NOTHING, type Ratio, signOf, toRatio } from "../linear/ratio.js";
import type { WorkingForm } from "./working-form.js";

/** One variable for each row: the basic ones, made up with logicals if they are too few. */
function listBasic({ matrix, columnCount }: WorkingForm, statuses: Uint8Array): Int32Array {
  const basic: number[] = [];
  for (let j = 0; j < matrix.columns; j++) if (statuses[j] === BASIC) basic.push(j);
  for (let j = columnCount; j < matrix.columns; j++) if (statuses[j] !== BASIC) basic.push(j);
  return new Int32Array(basic.slice(0, matrix.rows));
}

/** Columns that looked independent in doubles may not be. Those give way to logicals. */
function factorRegular({ matrix, columnCount }: WorkingForm, basic: Int32Array): BlockSystem {
  const square = submatrix(matrix, basic);
  const system = BlockSystem.factor(square);
  if (system !== undefined) return system;
  replaceDependent(basic, eliminateModulo(square, PRIMES[0]), columnCount);
  return BlockSystem.factor(submatrix(matrix, basic)) as BlockSystem;
}

function restingStatus({ lower, upper }: WorkingForm, variable: number, wanted: number): number {
  const hasLower = isBounded(lower[variable]);
  if (isBounded(upper[variable]) && (wanted === AT_UPPER || !hasLower)) return AT_UPPER;
  return hasLower ? AT_LOWER : AT_ZERO;
}

/** A basis with its exact point and reduced costs, feasible or not. Each is worked out when first read. */
export class Vertex {
  readonly basis: Uint8Array;
  private readonly basic: Int32Array;
  private readonly system: BlockSystem;
  private byRows?: IntegerMatrix;
  private knownValues?: Ratio[];
  private knownReducedCosts?: Ratio[];

  constructor(
    readonly form: WorkingForm,
    statuses: Uint8Array,
  ) {
    this.basic = listBasic(form, statuses);
    this.system = factorRegular(form, this.basic);
    this.basis = new Uint8Array(form.matrix.columns).map((_: number, j: number): number =>
      restingStatus(form, j, statuses[j]),
    );
    for (const j of this.basic) this.basis[j] = BASIC;
  }

  /** Fills in the basic entries, which must be zero, so that [A −I]·x = 0. */
  complete(x: Ratio[]): Ratio[] {
    this.byRows ??= transposeIntegers(this.form.matrix);
    const { byRows } = this;
    const rhs = Array.from(this.basic, (_: number, row: number): Ratio => minusDot(NOTHING, byRows, row, x));
    this.system.solve(rhs, false).forEach((value: Ratio, position: number): void => {
      x[this.basic[position]] = value;
    });
    return x;
  }

  /** cost − [A −I]ᵀy for the y that makes it zero on the basis. A logical's entry is its row's dual. */
  price(cost: readonly Ratio[]): Ratio[] {
    const basicCosts = Array.from(this.basic, (j: number): Ratio => cost[j]);
    const duals = this.system.solve(basicCosts, true);
    return cost.map(
      (own: Ratio, j: number): Ratio =>
        this.basis[j] === BASIC ? NOTHING : minusDot(own, this.form.matrix, j, duals),
    );
  }

  get values(): Ratio[] {
    const { lower, upper } = this.form;
    this.knownValues ??= this.complete(
      Array.from(this.basis, (status: number, j: number): Ratio => {
        return status === AT_LOWER ? toRatio(lower[j]) : status === AT_UPPER ? toRatio(upper[j]) : NOTHING;
      }),
    );
    return this.knownValues;
  }

  get reducedCosts(): Ratio[] {
    this.knownReducedCosts ??= this.price(this.form.cost.map(toRatio));
    return this.knownReducedCosts;
  }

  /** For each variable that is out of bounds, the move that would bring it back. */
  primalViolations(): Ratio[] {
    const { lower, upper } = this.form;
    const violations: Ratio[] = [];
    for (const j of this.basic) {
      checkClock();
      const rise = isBounded(lower[j]) ? gapTo(lower[j], this.values[j]) : NOTHING;
      const fall = isBounded(upper[j]) ? gapTo(upper[j], this.values[j]) : NOTHING;
      if (signOf(rise) > 0) violations.push(rise);
      if (signOf(fall) < 0) violations.push(fall);
    }
    return violations;
  }

  /** The reduced costs of the variables that could improve the objective. */
  dualViolations(): Ratio[] {
    const { lower, upper } = this.form;
    return this.reducedCosts.filter(
      ({ num }: Ratio, j: number): boolean =>
        num !== 0n && this.basis[j] !== (num > 0n ? AT_LOWER : AT_UPPER) && compare(lower[j], upper[j]) !== 0,
    );
  }
}
