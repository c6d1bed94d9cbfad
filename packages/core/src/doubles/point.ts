import {
  clearVector,
  createVector,
  type Factorization,
  indexVector,
  type SparseVector,
} from "@pivotkit/linalg";
import { doubles, integers } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, AT_ZERO } from "../basis.js";
import type { BasisState } from "../simplex/basis-state.js";
import type { KernelParts, WorkingForm } from "../simplex/kernel.js";

/** The `direction` of a nonbasic variable that may move either way. */
export const EITHER_WAY = 2;

function copyOf(source: Float64Array): Float64Array {
  const copy = doubles(source.length);
  copy.set(source);
  return copy;
}

/** The basic solution in doubles, primal and dual, with the shifted costs and bounds that it is computed from. */
export class Point {
  readonly form: WorkingForm<number>;
  readonly basis: BasisState;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Each nonbasic variable's value, and 0 for basic ones. */
  readonly resting: Float64Array;
  /** Which way a nonbasic variable may move: 1, -1 or `EITHER_WAY`. 0 if it is fixed or basic. */
  readonly direction: Int32Array;
  readonly reducedCosts: Float64Array;
  /** By position, so that the loops over a column read memory in order. */
  readonly basicValue: Float64Array;
  readonly basicLower: Float64Array;
  readonly basicUpper: Float64Array;
  readonly work: SparseVector;
  costsShifted: boolean = false;
  boundsShifted: boolean = false;
  private readonly factorization: Factorization;

  constructor({ form, basis, factorization }: KernelParts<number>) {
    const { rows, columns } = form.matrix;
    this.form = form;
    this.basis = basis;
    this.factorization = factorization;
    this.cost = copyOf(form.cost);
    this.lower = copyOf(form.lower);
    this.upper = copyOf(form.upper);
    this.resting = doubles(columns);
    this.direction = integers(columns);
    this.reducedCosts = doubles(columns);
    this.basicValue = doubles(rows);
    this.basicLower = doubles(rows);
    this.basicUpper = doubles(rows);
    this.work = createVector(rows);
  }

  /** Puts a variable where its status says, and corrects a status that names a missing bound. */
  place(variable: number): void {
    const lower = this.lower[variable];
    const upper = this.upper[variable];
    const { position, status } = this.basis;
    if (position[variable] >= 0) {
      this.basicLower[position[variable]] = lower;
      this.basicUpper[position[variable]] = upper;
      this.resting[variable] = 0;
      this.direction[variable] = 0;
    } else if (upper < Infinity && (status[variable] === AT_UPPER || lower === -Infinity)) {
      status[variable] = AT_UPPER;
      this.resting[variable] = upper;
      this.direction[variable] = lower === upper ? 0 : -1;
    } else if (lower > -Infinity) {
      status[variable] = AT_LOWER;
      this.resting[variable] = lower;
      this.direction[variable] = lower === upper ? 0 : 1;
    } else {
      status[variable] = AT_ZERO;
      this.resting[variable] = 0;
      this.direction[variable] = EITHER_WAY;
    }
  }

  placeAll(): void {
    for (let j = 0; j < this.resting.length; j++) this.place(j);
  }

  /** How fast the objective falls as the variable moves the way that it may. */
  gain(variable: number): number {
    const direction = this.direction[variable];
    const reducedCost = this.reducedCosts[variable];
    return direction === EITHER_WAY ? Math.abs(reducedCost) : -direction * reducedCost;
  }

  /** Moves a nonbasic variable to its other bound, and returns the change of its value. */
  flip(variable: number): number {
    const before = this.resting[variable];
    this.basis.status[variable] = this.direction[variable] > 0 ? AT_UPPER : AT_LOWER;
    this.place(variable);
    return this.resting[variable] - before;
  }

  shiftCost(variable: number, shift: number): void {
    this.cost[variable] += shift;
    this.reducedCosts[variable] += shift;
    this.costsShifted = true;
  }

  /** Moves one bound of a basic variable. */
  shiftBound(position: number, side: number, bound: number): void {
    const variable = this.basis.variables[position];
    (side === AT_LOWER ? this.lower : this.upper)[variable] = bound;
    this.place(variable);
    this.boundsShifted = true;
  }

  computeValues(): void {
    this.basicValue.fill(0);
    this.refineValues();
  }

  /** One step of iterative refinement: corrects the basic values by the residual of the equations. */
  refineValues(): void {
    const { columns, start, index, value } = this.form.matrix;
    const { resting, basicValue, work } = this;
    const { position } = this.basis;
    clearVector(work);
    const residual = work.value;
    for (let j = 0; j < columns; j++) {
      const x = position[j] >= 0 ? basicValue[position[j]] : resting[j];
      if (x === 0) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) residual[index[k]] -= x * value[k];
    }
    indexVector(work);
    this.factorization.solve(work, "other");
    for (let p = 0; p < basicValue.length; p++) basicValue[p] += residual[p];
  }

  computeReducedCosts(): void {
    const { cost, work } = this;
    const { variables } = this.basis;
    clearVector(work);
    for (let p = 0; p < variables.length; p++) work.value[p] = cost[variables[p]];
    indexVector(work);
    this.factorization.solveTransposed(work, "other");
    this.subtractPrices(cost);
  }

  /** One step of iterative refinement: corrects the duals by the reduced costs that they give basic variables. */
  refineReducedCosts(): void {
    const { firstLogical, start, index, value } = this.form.matrix;
    const { cost, reducedCosts, work } = this;
    const { variables } = this.basis;
    clearVector(work);
    for (let p = 0; p < variables.length; p++) {
      const j = variables[p];
      let residual = cost[j];
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const logical = firstLogical + index[k];
        residual -= value[k] * (reducedCosts[logical] - cost[logical]);
      }
      work.value[p] = residual;
    }
    indexVector(work);
    this.factorization.solveTransposed(work, "other");
    if (work.count > 0) this.subtractPrices(reducedCosts);
  }

  /** Sets the nonbasic reduced costs to `from` minus the columns' prices under the duals in `work`. */
  private subtractPrices(from: Float64Array): void {
    const { columns, start, index, value } = this.form.matrix;
    const { reducedCosts } = this;
    const { position } = this.basis;
    const duals = this.work.value;
    for (let j = 0; j < columns; j++) {
      let reducedCost = 0;
      if (position[j] < 0) {
        reducedCost = from[j];
        for (let k = start[j], end = start[j + 1]; k < end; k++) reducedCost -= value[k] * duals[index[k]];
      }
      reducedCosts[j] = reducedCost;
    }
  }

  objective(cost: Float64Array): number {
    const { resting, basicValue } = this;
    const { variables } = this.basis;
    let sum = 0;
    for (let j = 0; j < resting.length; j++) sum += cost[j] * resting[j];
    for (let p = 0; p < variables.length; p++) sum += cost[variables[p]] * basicValue[p];
    return sum;
  }

  /** The bound on the true objective that the current duals give, whatever shifts they were computed with. */
  dualBound(tolerance: number): number {
    const { form, cost, reducedCosts, resting, basicValue } = this;
    const { position } = this.basis;
    let sum = 0;
    for (let j = 0; j < cost.length; j++) {
      const reducedCost = reducedCosts[j] + (form.cost[j] - cost[j]);
      if (reducedCost === 0) continue;
      const bound = reducedCost > 0 ? form.lower[j] : form.upper[j];
      if (Number.isFinite(bound)) sum += reducedCost * bound;
      else if (Math.abs(reducedCost) > tolerance) return -Infinity;
      else sum += reducedCost * (position[j] >= 0 ? basicValue[position[j]] : resting[j]);
    }
    return sum;
  }
}
