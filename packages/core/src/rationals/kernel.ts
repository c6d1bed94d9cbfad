import type { Factorization } from "@pivotkit/linalg";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { sumOfProducts } from "../products.js";
import type { BasisState } from "../simplex/basis-state.js";
import type { Kernel, KernelParts, Ties, WorkingForm } from "../simplex/kernel.js";
import type { Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { BulkOperations } from "./bulk.js";
import { ExactDualSide } from "./dual-side.js";
import { ExactPoint } from "./point.js";
import { ExactPrimalSide } from "./primal-side.js";
import { checkExactly, exactBoundsCross } from "./proof.js";
import { approximate, ExactVectors, Shadows } from "./vectors.js";

/** The kernel in exact numbers. With no rounding there is nothing to doubt, and every ratio test is plain. */
export class RationalKernel<N> implements Kernel<N> {
  readonly form: WorkingForm<N>;
  readonly basis: BasisState;
  readonly factorization: Factorization<N>;
  readonly primal: ExactPrimalSide<N>;
  readonly dual: ExactDualSide<N>;
  readonly ties: Ties;
  readonly inDoubles: Shadows<N>;
  readonly accidents: number = 0;
  readonly shiftedObjective: number = Number.NaN;
  tolerances: Tolerances;
  factored: boolean;
  degenerate: boolean = false;
  proof: Numbers<N> | undefined;
  readonly vectors: ExactVectors<N>;
  readonly point: ExactPoint<N>;
  private valuesKnown: boolean = false;
  private dualsKnown: boolean = false;

  constructor(
    readonly arithmetic: Arithmetic<N>,
    bulk: BulkOperations<N>,
    { form, basis, factorization, factored, tolerances }: KernelParts<N>,
  ) {
    this.form = form;
    this.basis = basis;
    this.factorization = factorization;
    this.factored = factored;
    this.tolerances = tolerances;
    this.primal = new ExactPrimalSide(this);
    this.dual = new ExactDualSide(this);
    this.ties = { count: 0, items: new Int32Array(form.matrix.columns) };
    this.vectors = new ExactVectors(arithmetic, bulk, form.matrix, basis, factorization);
    this.inDoubles = new Shadows(this.vectors);
    this.point = new ExactPoint(form, basis, this.vectors);
    this.placeAll();
  }

  setBounds(variable: number, lower: N, upper: N): void {
    this.form.lower[variable] = this.point.lower[variable] = lower;
    this.form.upper[variable] = this.point.upper[variable] = upper;
    if (this.point.place(variable)) this.valuesKnown = false;
  }

  setStatus(variable: number, status: number): void {
    this.basis.status[variable] = status;
    if (this.point.place(variable)) this.valuesKnown = false;
  }

  setCost(variable: number, cost: N): void {
    const shift = this.arithmetic.subtract(cost, this.point.cost[variable]);
    if (this.basis.position[variable] >= 0 && this.arithmetic.sign(shift) !== 0) this.dualsKnown = false;
    this.point.shiftCost(variable, shift);
    this.form.cost[variable] = cost;
  }

  setBasis(statuses: Uint8Array): void {
    if (this.basis.assign(statuses)) this.factored = this.valuesKnown = this.dualsKnown = false;
    this.placeAll();
  }

  crossedVariable(): number {
    const { lower, upper } = this.form;
    return this.variables().findIndex((j: number) => exactBoundsCross(this.arithmetic, lower[j], upper[j]));
  }

  refresh(): void {
    if (!this.factored) {
      if (this.factorization.factor(this.form.matrix, this.basis.variables) > 0) {
        this.basis.adoptVariables();
        this.valuesKnown = this.dualsKnown = false;
        this.placeAll();
      }
      this.vectors.forget();
      this.factored = true;
    }
    if (!this.valuesKnown) this.point.computeValues();
    if (!this.dualsKnown) this.point.computeReducedCosts();
    this.valuesKnown = this.dualsKnown = true;
  }

  value(variable: number): N {
    return this.point.values[variable];
  }

  reducedCost(variable: number): N {
    return this.point.reducedCosts[variable];
  }

  readValues(target: Numbers<N>): void {
    for (let j = 0; j < target.length; j++) target[j] = this.point.values[j];
  }

  readReducedCosts(target: Numbers<N>): void {
    for (let j = 0; j < target.length; j++) target[j] = this.point.reducedCosts[j];
  }

  objective(): N {
    return sumOfProducts<N>(this.arithmetic, this.form.cost, this.point.values);
  }

  violation(variable: number): number {
    return this.point.violation(variable);
  }

  column(variable: number): ReadonlyVector<N> {
    return this.vectors.column(variable);
  }

  row(position: number): ReadonlyVector<N> {
    return this.vectors.row(position);
  }

  finalValues(): Numbers<N> {
    return this.slice(this.point.values, 0, this.form.matrix.firstLogical);
  }

  finalDuals(): Numbers<N> {
    return this.slice(this.point.reducedCosts, this.form.matrix.firstLogical, this.form.matrix.rows);
  }

  isPrimalFeasible(): boolean {
    this.refresh();
    return this.basis.variables.every((j: number): boolean => this.point.violation(j) === 0);
  }

  isDualFeasible(flipping: boolean): boolean {
    this.refresh();
    return this.variables().every(
      (j: number) => !this.point.improves(j) || (flipping && this.point.isBoxed(j)),
    );
  }

  acceptFarkas(farkas: Numbers<N>): boolean {
    const { matrix, cost, lower, upper } = this.form;
    const { rows, firstLogical: columns } = matrix;
    const problem = {
      matrix: { ...matrix, columns },
      cost: this.slice(cost, 0, columns),
      lower: this.slice(lower, 0, columns),
      upper: this.slice(upper, 0, columns),
      rowLower: this.slice(lower, columns, rows),
      rowUpper: this.slice(upper, columns, rows),
    };
    this.proof = farkas;
    return checkExactly(this.arithmetic, problem, { status: "infeasible", farkas });
  }

  loadPivot(entering: number, position: number): number {
    this.vectors.loadRow(position);
    return approximate(this.arithmetic, this.vectors.loadColumn(entering).value[position]);
  }

  exchange(entering: number, position: number, leavingStatus: number): void {
    const { arithmetic, point, basis, vectors } = this;
    const { values, reducedCosts } = point;
    const column = vectors.loadColumn(entering);
    const row = vectors.loadRow(position);
    const leaving = basis.variables[position];
    const before = values[leaving];
    basis.status[leaving] = leavingStatus;
    point.place(leaving);
    const step = arithmetic.divide(arithmetic.subtract(before, values[leaving]), column.value[position]);
    values[leaving] = before;
    point.move(entering, column, step);

    const dualStep = arithmetic.divide(reducedCosts[entering], row.value[entering]);
    vectors.subtractMultiple(reducedCosts, dualStep, row);
    reducedCosts[leaving] = arithmetic.negate(dualStep);
    basis.exchange(entering, position, basis.status[leaving]);
    vectors.forget();
    this.factored = this.factorization.update(position, column);
  }

  untrack(): void {}

  distrust(): boolean {
    return false;
  }

  confirm(): boolean {
    return true;
  }

  polish(): void {
    this.refresh();
  }

  variables(): number[] {
    return Array.from(this.basis.status.keys());
  }

  private placeAll(): void {
    for (const j of this.variables()) if (this.point.place(j)) this.valuesKnown = false;
  }

  private slice(source: Numbers<N>, from: number, length: number): Numbers<N> {
    return this.vectors.tabulate(length, (k: number): N => source[from + k]).value;
  }

  signed(sign: number, value: N): N {
    return sign < 0 ? this.arithmetic.negate(value) : value;
  }

  /** Between one and two millionths, in few digits. */
  smallShift(random: () => number): N {
    const { arithmetic } = this;
    return arithmetic.divide(
      arithmetic.fromNumber(Math.floor(1e4 * (1 + random()))),
      arithmetic.fromNumber(1e10),
    );
  }
}
