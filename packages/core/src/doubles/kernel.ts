import type { Factorization } from "@pivotkit/linalg";
import { integers, type Problem } from "@pivotkit/model";
import type { BasisState } from "../simplex/basis-state.js";
import type { Kernel, KernelParts, Ties, WorkingForm } from "../simplex/kernel.js";
import type { Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import { DoubleDualSide } from "./dual-side.js";
import { finalDuals, finalValues } from "./final.js";
import { Point } from "./point.js";
import { DoublePrimalSide } from "./primal-side.js";
import { boundsCross, cleanFarkas } from "./proof.js";
import { AGREEMENT, FRESH_AGREEMENT, TRUSTED_ITERATIONS } from "./tolerances.js";
import { updateBasicValues, updateReducedCosts } from "./updates.js";
import { TableauVectors } from "./vectors.js";

/** How the side whose loop is running keeps its candidates up to date. */
export interface Tracker {
  beforeExchange(entering: number, position: number, leavingStatus: number): void;
  afterExchange(leaving: number): void;
  /** Hears that a variable's cost, bounds or status changed, and says whether its candidates are still right. */
  follows(variable: number): boolean;
}

/** The kernel in doubles. It recomputes what a change has made stale at the next `refresh`, and no sooner. */
export class DoubleKernel implements Kernel<number> {
  readonly form: WorkingForm<number>;
  readonly basis: BasisState;
  readonly factorization: Factorization;
  readonly primal: DoublePrimalSide;
  readonly dual: DoubleDualSide;
  readonly ties: Ties;
  readonly inDoubles: TableauVectors;
  tolerances: Tolerances;
  factored: boolean;
  accidents: number = 0;
  shiftedObjective: number = Number.NaN;
  degenerate: boolean = false;
  proof: Float64Array | undefined = undefined;
  readonly point: Point;
  valuesKnown: boolean = false;
  dualsKnown: boolean = false;
  tracking: Tracker | undefined = undefined;
  /** Basis changes since the factorisation, and iterations since the values were computed afresh. */
  updates: number;
  drift: number = 0;

  constructor(parts: KernelParts<number>) {
    const { columns } = parts.form.matrix;
    this.form = parts.form;
    this.basis = parts.basis;
    this.factorization = parts.factorization;
    this.factored = parts.factored;
    this.updates = parts.factored ? 1 : 0;
    this.tolerances = parts.tolerances;
    this.ties = { count: 0, items: integers(columns) };
    this.inDoubles = new TableauVectors(parts.form.matrix, parts.basis, parts.factorization);
    this.point = new Point(parts);
    this.primal = new DoublePrimalSide(this);
    this.dual = new DoubleDualSide(this);
    this.followBasis();
  }

  setBounds(variable: number, lower: number, upper: number): void {
    const { form, point } = this;
    form.lower[variable] = point.lower[variable] = lower;
    form.upper[variable] = point.upper[variable] = upper;
    this.replace(variable);
  }

  setStatus(variable: number, status: number): void {
    this.basis.status[variable] = status;
    this.replace(variable);
  }

  setCost(variable: number, cost: number): void {
    const { point } = this;
    if (this.basis.position[variable] >= 0) this.dualsKnown = false;
    else point.reducedCosts[variable] += cost - point.cost[variable];
    this.form.cost[variable] = point.cost[variable] = cost;
    if (!this.tracking?.follows(variable)) this.tracking = undefined;
  }

  setBasis(statuses: Uint8Array): void {
    if (this.basis.assign(statuses)) this.factored = false;
    this.followBasis();
  }

  crossedVariable(): number {
    const { lower, upper } = this.form;
    for (let j = 0; j < lower.length; j++) if (boundsCross(lower[j], upper[j])) return j;
    return -1;
  }

  refresh(): void {
    this.refreshDuals();
    if (this.valuesKnown) return;
    this.point.computeValues();
    this.valuesKnown = true;
    this.tracking = undefined;
  }

  value(variable: number): number {
    const position = this.basis.position[variable];
    return position >= 0 ? this.point.basicValue[position] : this.point.resting[variable];
  }

  reducedCost(variable: number): number {
    return this.point.reducedCosts[variable];
  }

  readValues(target: Float64Array): void {
    for (let j = 0; j < target.length; j++) target[j] = this.value(j);
  }

  readReducedCosts(target: Float64Array): void {
    const { reducedCosts } = this.point;
    for (let j = 0; j < target.length; j++) target[j] = reducedCosts[j];
  }

  objective(): number {
    return this.point.objective(this.form.cost);
  }

  violation(variable: number): number {
    const value = this.value(variable);
    const { feasibility } = this.tolerances;
    if (value < this.point.lower[variable] - feasibility) return -1;
    return value > this.point.upper[variable] + feasibility ? 1 : 0;
  }

  column(variable: number): ReadonlyVector {
    return this.inDoubles.column(variable);
  }

  row(position: number): ReadonlyVector {
    return this.inDoubles.row(position);
  }

  finalValues(): Float64Array {
    return finalValues(this.point);
  }

  finalDuals(): Float64Array {
    return finalDuals(this.point);
  }

  isPrimalFeasible(): boolean {
    this.refresh();
    const { variables } = this.basis;
    for (let p = 0; p < variables.length; p++) if (this.violation(variables[p]) !== 0) return false;
    return true;
  }

  isDualFeasible(flipping: boolean): boolean {
    const { point } = this;
    const { optimality } = this.tolerances;
    this.refreshDuals();
    for (let j = 0; j < point.cost.length; j++) {
      if (point.gain(j) > optimality && !(flipping && point.upper[j] - point.lower[j] < Infinity))
        return false;
    }
    return true;
  }

  acceptFarkas(duals: Float64Array): boolean {
    this.proof = duals;
    return cleanFarkas(this.problem(), duals);
  }

  loadPivot(entering: number, position: number): number {
    const { inDoubles } = this;
    inDoubles.loadColumn(entering);
    inDoubles.loadRow(position);
    const byColumn = inDoubles.pivotColumn.value[position];
    const difference = Math.abs(byColumn - inDoubles.pivotRow.value[entering]);
    if (difference < Math.abs(byColumn) * (this.updates === 0 ? FRESH_AGREEMENT : AGREEMENT)) return byColumn;
    if (this.updates < 10) {
      this.accidents++;
      this.factorization.raiseAccuracy?.();
    }
    return 0;
  }

  exchange(entering: number, position: number, leavingStatus: number): void {
    const { point, basis, inDoubles, tracking } = this;
    const { pivotColumn, pivotRow } = inDoubles;
    const leaving = basis.variables[position];
    tracking?.beforeExchange(entering, position, leavingStatus);

    basis.exchange(entering, position, leavingStatus);
    point.place(leaving);
    const primalStep = (point.basicValue[position] - point.resting[leaving]) / pivotColumn.value[position];
    const dualStep = point.reducedCosts[entering] / pivotRow.value[entering];
    const enteringValue = point.resting[entering] + primalStep;
    this.shiftedObjective += point.reducedCosts[entering] * primalStep;
    point.place(entering);

    updateBasicValues(point, pivotColumn, primalStep);
    updateReducedCosts(point, pivotRow, dualStep);
    point.basicValue[position] = enteringValue;
    point.reducedCosts[entering] = 0;
    point.reducedCosts[leaving] = -dualStep;
    tracking?.afterExchange(leaving);

    inDoubles.rowMatrix.file(entering, true);
    inDoubles.rowMatrix.file(leaving, false);
    inDoubles.forget();
    this.factored = this.factorization.update(position, pivotColumn);
    this.updates++;
    this.drift++;
  }

  untrack(): void {
    this.tracking = undefined;
  }

  distrust(): boolean {
    if (this.updates === 0) return false;
    this.factored = false;
    return true;
  }

  confirm(): boolean {
    if (this.drift < TRUSTED_ITERATIONS) return true;
    this.valuesKnown = this.dualsKnown = false;
    return false;
  }

  polish(): void {
    if (this.drift > 0) this.valuesKnown = this.dualsKnown = false;
    this.refresh();
    this.point.refineValues();
    this.point.refineReducedCosts();
    this.tracking = undefined;
  }

  refreshDuals(): void {
    if (!this.factored) this.factor();
    if (this.dualsKnown) return;
    if (!this.valuesKnown) this.drift = 0;
    this.point.computeReducedCosts();
    this.dualsKnown = true;
    this.tracking = undefined;
  }

  /** The form without its logical and added variables, sharing its arrays. */
  problem(): Problem {
    const { matrix, cost, lower, upper } = this.form;
    const { rows, firstLogical: columns, start, index, value } = matrix;
    return {
      matrix: { rows, columns, start, index, value },
      cost: cost.subarray(0, columns),
      lower: lower.subarray(0, columns),
      upper: upper.subarray(0, columns),
      rowLower: lower.subarray(columns, columns + rows),
      rowUpper: upper.subarray(columns, columns + rows),
    };
  }

  private factor(): void {
    const { basis } = this;
    if (this.factorization.factor(this.form.matrix, basis.variables) > 0) {
      basis.adoptVariables();
      this.followBasis();
      this.accidents++;
    }
    this.inDoubles.forget();
    this.factored = true;
    this.updates = 0;
    this.valuesKnown = this.dualsKnown = false;
  }

  private followBasis(): void {
    this.point.placeAll();
    this.inDoubles.rowMatrix.follow(this.basis.position);
    this.inDoubles.forget();
    this.valuesKnown = false;
    this.tracking = undefined;
  }

  /** Follows a change of one variable's bounds or status. */
  private replace(variable: number): void {
    const before = this.point.resting[variable];
    this.point.place(variable);
    if (this.point.resting[variable] !== before) this.valuesKnown = false;
    if (!this.tracking?.follows(variable)) this.tracking = undefined;
  }
}
