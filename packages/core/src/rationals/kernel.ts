import type { Factorization } from "@pivotkit/linalg";
import type { Arithmetic, Numbers } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { sumOfProducts } from "../products.js";
import type { BasisState } from "../simplex/basis-state.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { Kernel, KernelParts, RatioOutcome, Ties, WorkingForm } from "../simplex/kernel.js";
import type { Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import type { BulkOperations } from "./bulk.js";
import { ExactPoint } from "./point.js";
import { checkExactly, exactBoundsCross } from "./proof.js";
import { dualRatio, primalRatio } from "./ratio.js";
import { approximate, ExactVectors, Shadows } from "./vectors.js";

/** The kernel in exact numbers. With no rounding there is nothing to doubt, and every ratio test is plain. */
export class RationalKernel<N> implements Kernel<N> {
  readonly form: WorkingForm<N>;
  readonly basis: BasisState;
  readonly factorization: Factorization<N>;
  readonly gains: CandidateSet;
  readonly violations: CandidateSet;
  readonly ties: Ties;
  readonly inDoubles: Shadows<N>;
  readonly accidents: number = 0;
  readonly shiftedObjective: number = Number.NaN;
  tolerances: Tolerances;
  factored: boolean;
  degenerate: boolean = false;
  proof: Numbers<N> | undefined;
  private readonly vectors: ExactVectors<N>;
  private readonly point: ExactPoint<N>;
  private valuesKnown: boolean = false;
  private dualsKnown: boolean = false;
  private costsShifted: boolean = false;

  constructor(
    private readonly arithmetic: Arithmetic<N>,
    bulk: BulkOperations<N>,
    { form, basis, factorization, factored, tolerances }: KernelParts<N>,
  ) {
    this.form = form;
    this.basis = basis;
    this.factorization = factorization;
    this.factored = factored;
    this.tolerances = tolerances;
    this.gains = new CandidateSet(form.matrix.columns);
    this.violations = new CandidateSet(form.matrix.rows);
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

  preparePrimal(): void {
    const { arithmetic, point, gains } = this;
    this.refresh();
    for (const j of this.basis.variables) {
      const violation = point.violation(j);
      if (violation !== 0) (violation < 0 ? point.lower : point.upper)[j] = point.values[j];
    }
    for (let j = 0; j < point.cost.length; j++) {
      if (point.improves(j)) gains.add(j, Math.abs(approximate(arithmetic, point.reducedCosts[j])));
      else gains.remove(j);
    }
  }

  primalRatioTest(entering: number): RatioOutcome {
    const { arithmetic } = this;
    const column = this.vectors.loadColumn(entering);
    const sign = this.enteringSign(entering);
    const step = primalRatio(arithmetic, this.point, this.basis, column, sign, this.ties);
    if (this.point.isBoxed(entering) && arithmetic.compare(this.range(entering), step) <= 0) return "flip";
    this.degenerate = arithmetic.sign(step) === 0;
    if (this.ties.count > 0) return "ties";
    this.proof = this.vectors.tabulate(this.form.matrix.firstLogical, (j: number): N => {
      const position = this.basis.position[j];
      if (position >= 0) return this.signed(-sign, column.value[position]);
      return j === entering ? this.signed(sign, arithmetic.one) : arithmetic.zero;
    }).value;
    return "proof";
  }

  acceptLeaving(entering: number, position: number): number {
    const entry = this.vectors.loadColumn(entering).value[position];
    return this.enteringSign(entering) * this.arithmetic.sign(entry) > 0 ? AT_LOWER : AT_UPPER;
  }

  primalStepLength(variable: number): number {
    const { arithmetic, point } = this;
    const step = primalRatio(
      arithmetic,
      point,
      this.basis,
      this.vectors.column(variable),
      this.enteringSign(variable),
    );
    return Math.min(
      arithmetic.toNumber(step),
      point.isBoxed(variable) ? arithmetic.toNumber(this.range(variable)) : Infinity,
    );
  }

  flip(entering: number): void {
    const sign = this.enteringSign(entering);
    this.point.move(entering, this.vectors.loadColumn(entering), this.signed(sign, this.range(entering)));
    this.basis.status[entering] = sign > 0 ? AT_UPPER : AT_LOWER;
  }

  perturbBounds(random: () => number): void {
    const { arithmetic, point } = this;
    for (const j of this.basis.variables) {
      if (point.isFixed(j)) continue;
      const shift = this.smallShift(random);
      if (arithmetic.isFinite(point.lower[j])) point.lower[j] = arithmetic.subtract(point.lower[j], shift);
      if (arithmetic.isFinite(point.upper[j])) point.upper[j] = arithmetic.add(point.upper[j], shift);
    }
  }

  restoreBounds(): void {
    for (const j of this.variables()) this.setBounds(j, this.form.lower[j], this.form.upper[j]);
  }

  prepareDual(): void {
    const { arithmetic, point, basis, violations } = this;
    this.refresh();
    for (let j = 0; j < point.cost.length; j++) {
      if (!point.improves(j)) continue;
      if (point.isBoxed(j)) this.setStatus(j, basis.status[j] === AT_LOWER ? AT_UPPER : AT_LOWER);
      else this.shiftCost(j, arithmetic.negate(point.reducedCosts[j]));
    }
    this.refresh();
    basis.variables.forEach((j: number, position: number): void => {
      const violation = point.violation(j);
      if (violation === 0) violations.remove(position);
      else {
        const excess = arithmetic.subtract(point.values[j], (violation < 0 ? point.lower : point.upper)[j]);
        violations.add(position, Math.abs(approximate(arithmetic, excess)));
      }
    });
  }

  dualRatioTest(position: number): RatioOutcome {
    const sign = this.leavingSign(position);
    const step = dualRatio(this.arithmetic, this.point, this.vectors.loadRow(position), sign, this.ties);
    this.degenerate = this.arithmetic.sign(step) === 0;
    if (this.ties.count > 0) return "ties";
    const { value } = this.vectors.inverseRow(position);
    this.proof = this.vectors.tabulate(value.length, (i: number): N => this.signed(sign, value[i])).value;
    return "proof";
  }

  acceptEntering(_entering: number, position: number): number {
    return this.leavingSign(position) > 0 ? AT_UPPER : AT_LOWER;
  }

  dualStepLength(position: number): number {
    const { arithmetic } = this;
    return arithmetic.toNumber(
      dualRatio(arithmetic, this.point, this.vectors.row(position), this.leavingSign(position)),
    );
  }

  exceeds(cutoff: N): boolean {
    return !this.costsShifted && this.arithmetic.compare(this.objective(), cutoff) > 0;
  }

  perturbCosts(random: () => number): void {
    for (const j of this.variables()) {
      const sign = Number(this.point.canMove(j, 1)) - Number(this.point.canMove(j, -1));
      if (sign !== 0) this.shiftCost(j, this.signed(sign, this.smallShift(random)));
    }
  }

  restoreCosts(): void {
    if (this.costsShifted) for (const j of this.variables()) this.setCost(j, this.form.cost[j]);
    this.costsShifted = false;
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

  isUnsafe(): boolean {
    return false;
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

  private variables(): number[] {
    return Array.from(this.basis.status.keys());
  }

  private placeAll(): void {
    for (const j of this.variables()) if (this.point.place(j)) this.valuesKnown = false;
  }

  private slice(source: Numbers<N>, from: number, length: number): Numbers<N> {
    return this.vectors.tabulate(length, (k: number): N => source[from + k]).value;
  }

  private signed(sign: number, value: N): N {
    return sign < 0 ? this.arithmetic.negate(value) : value;
  }

  private range(variable: number): N {
    return this.arithmetic.subtract(this.point.upper[variable], this.point.lower[variable]);
  }

  private enteringSign(entering: number): number {
    return -this.arithmetic.sign(this.point.reducedCosts[entering]);
  }

  private leavingSign(position: number): number {
    return this.point.violation(this.basis.variables[position]);
  }

  private shiftCost(variable: number, shift: N): void {
    this.point.shiftCost(variable, shift);
    this.costsShifted = true;
  }

  /** Between one and two millionths, in few digits. */
  private smallShift(random: () => number): N {
    const { arithmetic } = this;
    return arithmetic.divide(
      arithmetic.fromNumber(Math.floor(1e4 * (1 + random()))),
      arithmetic.fromNumber(1e10),
    );
  }
}
