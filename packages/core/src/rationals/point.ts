import type { SparseVector } from "@pivotkit/linalg";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../basis.js";
import type { BasisState } from "../simplex/basis-state.js";
import { copyNumbers } from "../simplex/form.js";
import type { WorkingForm } from "../simplex/kernel.js";
import type { ExactVectors } from "./vectors.js";

/** The basic solution in exact numbers, with the shifted costs and bounds that it is computed from. */
export class ExactPoint<N> {
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
  readonly values: Numbers<N>;
  readonly reducedCosts: Numbers<N>;
  private readonly arithmetic: Arithmetic<N>;

  constructor(
    form: WorkingForm<N>,
    private readonly basis: BasisState,
    private readonly vectors: ExactVectors<N>,
  ) {
    const { arithmetic } = vectors;
    this.arithmetic = arithmetic;
    this.cost = copyNumbers<N>(arithmetic, form.cost);
    this.lower = copyNumbers<N>(arithmetic, form.lower);
    this.upper = copyNumbers<N>(arithmetic, form.upper);
    this.values = arithmetic.array(form.cost.length);
    this.reducedCosts = arithmetic.array(form.cost.length);
  }

  /** Puts a nonbasic variable where its status says, or at a bound that exists. Says whether it moved. */
  place(variable: number): boolean {
    const { arithmetic, values } = this;
    const { status } = this.basis;
    if (status[variable] === BASIC) return false;
    const hasLower = arithmetic.isFinite(this.lower[variable]);
    const atUpper = arithmetic.isFinite(this.upper[variable]) && (status[variable] === AT_UPPER || !hasLower);
    const before = values[variable];
    status[variable] = atUpper ? AT_UPPER : hasLower ? AT_LOWER : AT_ZERO;
    values[variable] = atUpper ? this.upper[variable] : hasLower ? this.lower[variable] : arithmetic.zero;
    return arithmetic.compare(before, values[variable]) !== 0;
  }

  isFixed(variable: number): boolean {
    return this.arithmetic.compare(this.lower[variable], this.upper[variable]) === 0;
  }

  isBoxed(variable: number): boolean {
    return this.arithmetic.isFinite(this.lower[variable]) && this.arithmetic.isFinite(this.upper[variable]);
  }

  /** Whether the variable is nonbasic and has room to rise (1) or fall (-1). */
  canMove(variable: number, sign: number): boolean {
    const status = this.basis.status[variable];
    if (sign === 0 || status === BASIC || status === (sign > 0 ? AT_UPPER : AT_LOWER)) return false;
    return !this.isFixed(variable);
  }

  improves(variable: number): boolean {
    return this.canMove(variable, -this.arithmetic.sign(this.reducedCosts[variable]));
  }

  violation(variable: number): number {
    if (this.arithmetic.compare(this.values[variable], this.lower[variable]) < 0) return -1;
    return this.arithmetic.compare(this.values[variable], this.upper[variable]) > 0 ? 1 : 0;
  }

  shiftCost(variable: number, shift: N): void {
    this.cost[variable] = this.arithmetic.add(this.cost[variable], shift);
    this.reducedCosts[variable] = this.arithmetic.add(this.reducedCosts[variable], shift);
  }

  /** Moves a nonbasic variable with this column by `step`, and the basic ones with it. */
  move(variable: number, column: SparseVector<N>, step: N): void {
    const { arithmetic, values } = this;
    if (arithmetic.sign(step) === 0) return;
    values[variable] = arithmetic.add(values[variable], step);
    this.vectors.subtractMultiple(values, step, column, this.basis.variables);
  }

  computeValues(): void {
    const { arithmetic, values, basis, vectors } = this;
    const { rows, columns, start, index, value } = vectors.matrix;
    const sums = arithmetic.array(rows);
    for (let j = 0; j < columns; j++) {
      if (basis.position[j] >= 0 || arithmetic.sign(values[j]) === 0) continue;
      for (let k = start[j]; k < start[j + 1]; k++) {
        sums[index[k]] = arithmetic.subtract(sums[index[k]], arithmetic.multiply(value[k], values[j]));
      }
    }
    const basic = vectors.tabulate(rows, (i: number): N => sums[i]);
    vectors.factorization.solve(basic, "other");
    for (let p = 0; p < rows; p++) values[basis.variables[p]] = basic.value[p];
  }

  computeReducedCosts(): void {
    const { arithmetic, cost, basis, vectors } = this;
    const duals = vectors.tabulate(vectors.matrix.rows, (p: number): N => cost[basis.variables[p]]);
    vectors.factorization.solveTransposed(duals, "other");
    const prices = vectors.price(duals).value;
    for (let j = 0; j < cost.length; j++) {
      this.reducedCosts[j] =
        basis.position[j] >= 0 ? arithmetic.zero : arithmetic.subtract(cost[j], prices[j]);
    }
  }
}
