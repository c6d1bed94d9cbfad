import { clearVector, type Factorization } from "@pivotkit/linalg";
import { doubles, integers, type Problem } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import type { BasisState } from "../simplex/basis-state.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { Kernel, KernelParts, RatioOutcome, Ties, WorkingForm } from "../simplex/kernel.js";
import type { Tolerances } from "../solution.js";
import type { ReadonlyVector } from "../tableau.js";
import { DualRatioTest } from "./dual-ratio.js";
import { finalDuals, finalValues } from "./final.js";
import { EITHER_WAY, Point } from "./point.js";
import { largestTie, listBlocking, longestStep } from "./primal-ratio.js";
import { boundsCross, cleanFarkas, cleanRay } from "./proof.js";
import { absorbDualErrors, absorbPrimalErrors, perturbBounds, perturbCosts } from "./shifts.js";
import {
  AGREEMENT,
  FRESH_AGREEMENT,
  pivotTolerance,
  TIE_SHARE,
  TRUSTED_ITERATIONS,
  UNSAFE_FACTOR,
} from "./tolerances.js";
import {
  listViolations,
  updateBasicValues,
  updateGain,
  updateReducedCosts,
  updateViolations,
} from "./updates.js";
import { addColumn, TableauVectors } from "./vectors.js";

/** Once a pivot changes this share of the basic values, listing the violations anew is cheaper. */
const DENSE_COLUMN = 0.4;

/** The kernel in doubles. It recomputes what a change has made stale at the next `refresh`, and no sooner. */
export class DoubleKernel implements Kernel<number> {
  readonly form: WorkingForm<number>;
  readonly basis: BasisState;
  readonly factorization: Factorization;
  readonly gains: CandidateSet;
  readonly violations: CandidateSet;
  readonly ties: Ties;
  readonly inDoubles: TableauVectors;
  tolerances: Tolerances;
  factored: boolean;
  accidents: number = 0;
  shiftedObjective: number = Number.NaN;
  degenerate: boolean = false;
  proof: Float64Array | undefined = undefined;
  private readonly point: Point;
  private readonly dualRatios: DualRatioTest;
  private valuesKnown: boolean = false;
  private dualsKnown: boolean = false;
  /** The loop whose candidates are being kept up to date. */
  private tracking: "primal" | "dual" | "none" = "none";
  /** Basis changes since the factorisation, and iterations since the values were computed afresh. */
  private updates: number;
  private drift: number = 0;

  constructor(parts: KernelParts<number>) {
    const { rows, columns } = parts.form.matrix;
    this.form = parts.form;
    this.basis = parts.basis;
    this.factorization = parts.factorization;
    this.factored = parts.factored;
    this.updates = parts.factored ? 1 : 0;
    this.tolerances = parts.tolerances;
    this.gains = new CandidateSet(columns);
    this.violations = new CandidateSet(rows);
    this.ties = { count: 0, items: integers(columns) };
    this.inDoubles = new TableauVectors(parts.form.matrix, parts.basis, parts.factorization);
    this.point = new Point(parts);
    this.dualRatios = new DualRatioTest(this.point);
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
    this.retrack(variable);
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
    this.tracking = "none";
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

  preparePrimal(): void {
    this.refresh();
    if (this.tracking === "primal") return;
    const { point, gains, tolerances } = this;
    absorbPrimalErrors(point, tolerances.feasibility);
    for (let j = 0; j < point.cost.length; j++) updateGain(point, gains, j, tolerances.optimality);
    this.dualRatios.flipCount = 0;
    this.shiftedObjective = point.objective(point.cost);
    this.tracking = "primal";
  }

  primalRatioTest(entering: number, stable: boolean): RatioOutcome {
    const { point, ties } = this;
    this.inDoubles.loadColumn(entering);
    const column = this.inDoubles.pivotColumn;
    const sign = this.enteringSign(entering);
    const slack = this.tolerances.feasibility * (stable ? 0.5 : TIE_SHARE);
    const range = point.upper[entering] - point.lower[entering];
    let smallest = pivotTolerance(this.updates);
    let step = longestStep(point, column, sign, slack, smallest);
    if (step === Infinity && range === Infinity) {
      if (this.acceptRay(entering, sign)) return "proof";
      // What blocks is tiny, but with a new factorisation it is the model's own doing.
      smallest = 0;
      if (this.updates === 0) step = longestStep(point, column, sign, slack, smallest);
      if (step === Infinity) return "doubt";
    }
    if (range <= step) return "flip";
    listBlocking(point, column, sign, step, smallest, ties);
    if (ties.count === 0) return "doubt";
    if (stable) {
      ties.items[0] = largestTie(ties, column.value);
      ties.count = 1;
    }
    return "ties";
  }

  acceptLeaving(entering: number, position: number): number {
    const { basicValue, basicLower, basicUpper } = this.point;
    const falls = this.enteringSign(entering) * this.inDoubles.pivotColumn.value[position] > 0;
    const room = falls
      ? basicValue[position] - basicLower[position]
      : basicUpper[position] - basicValue[position];
    this.degenerate = room <= this.tolerances.feasibility * TIE_SHARE;
    return falls ? AT_LOWER : AT_UPPER;
  }

  primalStepLength(variable: number): number {
    const { point } = this;
    const column = this.inDoubles.column(variable);
    const step = longestStep(point, column, this.enteringSign(variable), 0, pivotTolerance(0));
    const length = Math.min(step, point.upper[variable] - point.lower[variable]);
    return length <= this.tolerances.feasibility * TIE_SHARE ? 0 : length;
  }

  flip(entering: number): void {
    const change = this.moveToOtherBound(entering);
    updateBasicValues(this.point, this.inDoubles.pivotColumn, change);
    this.gains.remove(entering);
    this.drift++;
  }

  perturbBounds(random: () => number): void {
    perturbBounds(this.point, random);
  }

  restoreBounds(): void {
    const { point, form } = this;
    if (!point.boundsShifted) return;
    point.lower.set(form.lower);
    point.upper.set(form.upper);
    point.placeAll();
    point.boundsShifted = this.valuesKnown = false;
  }

  prepareDual(): void {
    if (this.tracking === "dual" && this.factored && this.valuesKnown && this.dualsKnown) return;
    const { point, violations, tolerances } = this;
    this.refreshDuals();
    // Flips move the values, so they come first.
    if (absorbDualErrors(point, tolerances.optimality) || !this.valuesKnown) point.computeValues();
    listViolations(point, violations, tolerances.feasibility);
    this.shiftedObjective = point.objective(point.cost);
    this.valuesKnown = true;
    this.tracking = "dual";
  }

  dualRatioTest(position: number, stable: boolean): RatioOutcome {
    const { dualRatios, ties } = this;
    this.inDoubles.loadRow(position);
    const row = this.inDoubles.pivotRow;
    const sign = this.leavingSign(position);
    const slack = this.tolerances.optimality * (stable ? 0.5 : TIE_SHARE);
    const violation = this.violations.value[position];
    let found = dualRatios.collect(row, sign, slack, pivotTolerance(this.updates));
    let entering = found && stable ? dualRatios.chooseWithFlips(violation, slack, false) : -1;
    if (!found || (stable && entering < 0)) {
      if (this.acceptRowAsFarkas(sign)) return "proof";
      // What could enter is tiny, but with a new factorisation it is the model's own doing.
      if (!found && this.updates === 0) found = dualRatios.collect(row, sign, slack, 0);
      if (!found) return "doubt";
      if (stable) entering = dualRatios.chooseWithFlips(violation, slack, true);
    }
    if (stable) {
      ties.items[0] = entering;
      ties.count = 1;
    } else dualRatios.listBlocking(ties);
    return ties.count > 0 ? "ties" : "doubt";
  }

  acceptEntering(entering: number, position: number): number {
    const sign = this.leavingSign(position);
    const step = (sign * this.point.reducedCosts[entering]) / this.inDoubles.pivotRow.value[entering];
    const size = Math.abs(this.point.reducedCosts[entering]);
    this.degenerate = step <= 0 || size <= this.tolerances.optimality * TIE_SHARE;
    return sign > 0 ? AT_UPPER : AT_LOWER;
  }

  dualStepLength(position: number): number {
    const { count, index, value } = this.inDoubles.row(position);
    const { direction, reducedCosts } = this.point;
    const sign = this.leavingSign(position);
    let step = Infinity;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      const rate = direction[j] === EITHER_WAY ? Math.abs(value[j]) : sign * value[j] * direction[j];
      if (rate > pivotTolerance(0)) step = Math.min(step, Math.abs(reducedCosts[j]) / rate);
    }
    return step <= this.tolerances.optimality * TIE_SHARE ? 0 : step;
  }

  exceeds(cutoff: number): boolean {
    return this.shiftedObjective > cutoff && this.point.dualBound(this.tolerances.optimality) > cutoff;
  }

  perturbCosts(random: () => number): void {
    perturbCosts(this.point, random);
    this.shiftedObjective = this.point.objective(this.point.cost);
  }

  restoreCosts(): void {
    const { point } = this;
    if (!point.costsShifted) return;
    point.cost.set(this.form.cost);
    point.costsShifted = this.dualsKnown = false;
  }

  acceptFarkas(duals: Float64Array): boolean {
    this.proof = duals;
    return cleanFarkas(this.problem(), duals);
  }

  isUnsafe(tie: number, method: "primal" | "dual"): boolean {
    const entries = (method === "primal" ? this.inDoubles.pivotColumn : this.inDoubles.pivotRow).value;
    return (
      Math.abs(entries[tie]) * UNSAFE_FACTOR <
      Math.max(Math.abs(entries[largestTie(this.ties, entries)]), 0.01)
    );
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
    this.dualRatios.flipCount = 0;
    return 0;
  }

  exchange(entering: number, position: number, leavingStatus: number): void {
    const { point, basis, inDoubles, tolerances, tracking } = this;
    const { pivotColumn, pivotRow } = inDoubles;
    const leaving = basis.variables[position];
    const element = pivotColumn.value[position];
    const flipped = this.dualRatios.flipCount > 0;
    if (flipped) this.makePlannedFlips();
    this.preventBackwardStep(entering, position, leavingStatus);

    basis.exchange(entering, position, leavingStatus);
    point.place(leaving);
    const primalStep = (point.basicValue[position] - point.resting[leaving]) / element;
    const dualStep = point.reducedCosts[entering] / pivotRow.value[entering];
    const enteringValue = point.resting[entering] + primalStep;
    this.shiftedObjective += point.reducedCosts[entering] * primalStep;
    point.place(entering);

    const gains = tracking === "primal" ? this.gains : undefined;
    updateBasicValues(point, pivotColumn, primalStep);
    updateReducedCosts(point, pivotRow, dualStep, gains, tolerances.optimality);
    point.basicValue[position] = enteringValue;
    point.reducedCosts[entering] = 0;
    point.reducedCosts[leaving] = -dualStep;
    if (tracking === "dual") this.followViolations(flipped);
    if (gains !== undefined) {
      gains.remove(entering);
      updateGain(point, gains, leaving, tolerances.optimality);
    }

    inDoubles.rowMatrix.file(entering, true);
    inDoubles.rowMatrix.file(leaving, false);
    inDoubles.forget();
    this.factored = this.factorization.update(position, pivotColumn);
    this.updates++;
    this.drift++;
  }

  untrack(): void {
    this.tracking = "none";
    this.dualRatios.flipCount = 0;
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
    this.tracking = "none";
  }

  private refreshDuals(): void {
    if (!this.factored) this.factor();
    if (this.dualsKnown) return;
    if (!this.valuesKnown) this.drift = 0;
    this.point.computeReducedCosts();
    this.dualsKnown = true;
    this.tracking = "none";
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
    this.tracking = "none";
  }

  /** Follows a change of one variable's bounds or status. */
  private replace(variable: number): void {
    const before = this.point.resting[variable];
    this.point.place(variable);
    if (this.point.resting[variable] !== before) this.valuesKnown = false;
    this.retrack(variable);
  }

  private retrack(variable: number): void {
    if (this.tracking === "primal" && this.basis.position[variable] < 0) {
      updateGain(this.point, this.gains, variable, this.tolerances.optimality);
    } else this.tracking = "none";
  }

  /** 1 if the entering variable is to rise, -1 if it is to fall. */
  private enteringSign(entering: number): number {
    return this.point.reducedCosts[entering] < 0 ? 1 : -1;
  }

  /** 1 if the leaving variable must fall to its upper bound, -1 if it must rise to its lower. */
  private leavingSign(position: number): number {
    return this.point.basicValue[position] > this.point.basicUpper[position] ? 1 : -1;
  }

  /** Harris's test may pick a value or reduced cost that is already slightly past zero: shift it to zero. */
  private preventBackwardStep(entering: number, position: number, leavingStatus: number): void {
    const { point } = this;
    if (!this.degenerate) return;
    if (this.tracking === "dual") {
      const reducedCost = point.reducedCosts[entering];
      const sign = leavingStatus === AT_UPPER ? 1 : -1;
      if (sign * reducedCost * this.inDoubles.pivotRow.value[entering] < 0)
        point.shiftCost(entering, -reducedCost);
    } else if (this.tracking === "primal") {
      const value = point.basicValue[position];
      const fixed = point.basicLower[position] === point.basicUpper[position];
      const past =
        leavingStatus === AT_LOWER ? value < point.basicLower[position] : value > point.basicUpper[position];
      if (past) point.shiftBound(position, leavingStatus, value);
      // A fixed variable must stay fixed, or it would enter again.
      if (past && fixed) point.shiftBound(position, AT_LOWER + AT_UPPER - leavingStatus, value);
    }
  }

  /** Returns the change of the variable's value. */
  private moveToOtherBound(variable: number): number {
    const { point } = this;
    const before = point.resting[variable];
    this.basis.status[variable] = point.direction[variable] > 0 ? AT_UPPER : AT_LOWER;
    point.place(variable);
    return point.resting[variable] - before;
  }

  private makePlannedFlips(): void {
    const { point, dualRatios } = this;
    const { work } = point;
    clearVector(work);
    for (let f = 0; f < dualRatios.flipCount; f++) {
      const j = dualRatios.variable[f];
      const change = this.moveToOtherBound(j);
      this.shiftedObjective += change * point.reducedCosts[j];
      addColumn(work, this.form.matrix, j, change);
    }
    dualRatios.flipCount = 0;
    this.factorization.solve(work, "flips");
    updateBasicValues(point, work, 1);
  }

  /** After flips, the point's work vector still holds the column that they moved the values by. */
  private followViolations(flipped: boolean): void {
    const { point, violations } = this;
    const { pivotColumn } = this.inDoubles;
    const { feasibility } = this.tolerances;
    if (pivotColumn.count + (flipped ? point.work.count : 0) > DENSE_COLUMN * point.basicValue.length) {
      listViolations(point, violations, feasibility);
      return;
    }
    updateViolations(point, violations, pivotColumn, feasibility);
    if (flipped) updateViolations(point, violations, point.work, feasibility);
  }

  private acceptRowAsFarkas(sign: number): boolean {
    const { count, index, value } = this.inDoubles.pivotInverseRow;
    const farkas = doubles(value.length);
    for (let k = 0; k < count; k++) farkas[index[k]] = sign * value[index[k]];
    return this.acceptFarkas(farkas);
  }

  private acceptRay(entering: number, sign: number): boolean {
    const { count, index, value } = this.inDoubles.pivotColumn;
    const ray = doubles(this.form.matrix.firstLogical);
    if (entering < ray.length) ray[entering] = sign;
    for (let k = 0; k < count; k++) {
      const j = this.basis.variables[index[k]];
      if (j < ray.length) ray[j] = -sign * value[index[k]];
    }
    this.proof = ray;
    return cleanRay(this.problem(), ray);
  }

  /** The form without its logical and added variables, sharing its arrays. */
  private problem(): Problem {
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
}
