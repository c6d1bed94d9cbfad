import { clearVector } from "@pivotkit/linalg";
import { doubles } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { DualSide, RatioOutcome } from "../simplex/kernel.js";
import { DualRatioTest } from "./dual-ratio.js";
import type { DoubleKernel, Tracker } from "./kernel.js";
import { EITHER_WAY } from "./point.js";
import { isUnsafeTie } from "./primal-ratio.js";
import { absorbDualErrors, perturbCosts } from "./shifts.js";
import { pivotTolerance, TIE_SHARE } from "./tolerances.js";
import { listViolations, updateBasicValues, updateViolations } from "./updates.js";
import { addColumn } from "./vectors.js";

/** Once a pivot changes this share of the basic values, listing the violations anew is cheaper. */
const DENSE_COLUMN = 0.4;

export class DoubleDualSide implements DualSide<number>, Tracker {
  readonly candidates: CandidateSet;
  private readonly dualRatios: DualRatioTest;
  private flipped: boolean = false;

  constructor(private readonly kernel: DoubleKernel) {
    this.candidates = new CandidateSet(kernel.form.matrix.rows);
    this.dualRatios = new DualRatioTest(kernel.point);
  }

  prepare(): void {
    const { kernel } = this;
    if (kernel.tracking === this && kernel.factored && kernel.valuesKnown && kernel.dualsKnown) return;
    const { point, tolerances } = kernel;
    kernel.refreshDuals();
    // Flips move the values, so they come first.
    if (absorbDualErrors(point, tolerances.optimality) || !kernel.valuesKnown) point.computeValues();
    listViolations(point, this.candidates, tolerances.feasibility);
    kernel.shiftedObjective = point.objective(point.cost);
    kernel.valuesKnown = true;
    kernel.tracking = this;
  }

  ratioTest(position: number, stable: boolean): RatioOutcome {
    const { kernel, dualRatios } = this;
    const { ties } = kernel;
    kernel.inDoubles.loadRow(position);
    const row = kernel.inDoubles.pivotRow;
    const sign = this.leavingSign(position);
    const slack = kernel.tolerances.optimality * (stable ? 0.5 : TIE_SHARE);
    const violation = this.candidates.value[position];
    let found = dualRatios.collect(row, sign, slack, pivotTolerance(kernel.updates));
    let entering = found && stable ? dualRatios.chooseWithFlips(violation, slack, false) : -1;
    if (!found || (stable && entering < 0)) {
      if (this.acceptRowAsFarkas(sign)) return "proof";
      // What could enter is tiny, but with a new factorisation it is the model's own doing.
      if (!found && kernel.updates === 0) found = dualRatios.collect(row, sign, slack, 0);
      if (!found) return "doubt";
      if (stable) entering = dualRatios.chooseWithFlips(violation, slack, true);
    }
    if (stable) {
      ties.items[0] = entering;
      ties.count = 1;
    } else dualRatios.listBlocking(ties);
    return ties.count > 0 ? "ties" : "doubt";
  }

  isUnsafe(tie: number): boolean {
    return isUnsafeTie(tie, this.kernel.ties, this.kernel.inDoubles.pivotRow.value);
  }

  accept(entering: number, position: number): number {
    const { kernel } = this;
    const sign = this.leavingSign(position);
    const step = (sign * kernel.point.reducedCosts[entering]) / kernel.inDoubles.pivotRow.value[entering];
    const size = Math.abs(kernel.point.reducedCosts[entering]);
    kernel.degenerate = step <= 0 || size <= kernel.tolerances.optimality * TIE_SHARE;
    return sign > 0 ? AT_UPPER : AT_LOWER;
  }

  stepLength(position: number): number {
    const { kernel } = this;
    const { count, index, value } = kernel.inDoubles.row(position);
    const { direction, reducedCosts } = kernel.point;
    const sign = this.leavingSign(position);
    let step = Infinity;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      const rate = direction[j] === EITHER_WAY ? Math.abs(value[j]) : sign * value[j] * direction[j];
      if (rate > pivotTolerance(0)) step = Math.min(step, Math.abs(reducedCosts[j]) / rate);
    }
    return step <= kernel.tolerances.optimality * TIE_SHARE ? 0 : step;
  }

  exceeds(cutoff: number): boolean {
    const { kernel } = this;
    return kernel.shiftedObjective > cutoff && kernel.point.dualBound(kernel.tolerances.optimality) > cutoff;
  }

  perturb(random: () => number): void {
    const { kernel } = this;
    perturbCosts(kernel.point, random);
    kernel.shiftedObjective = kernel.point.objective(kernel.point.cost);
  }

  restore(): void {
    const { kernel } = this;
    const { point } = kernel;
    if (!point.costsShifted) return;
    point.cost.set(kernel.form.cost);
    point.costsShifted = kernel.dualsKnown = false;
  }

  /** Harris's test may pick a reduced cost that is already slightly past zero. The cost then shifts to make it zero. */
  beforeExchange(entering: number, _position: number, leavingStatus: number): void {
    const { point, inDoubles } = this.kernel;
    this.flipped = this.dualRatios.flipCount > 0;
    if (this.flipped) this.makePlannedFlips();
    const reducedCost = point.reducedCosts[entering];
    const sign = leavingStatus === AT_UPPER ? 1 : -1;
    if (sign * reducedCost * inDoubles.pivotRow.value[entering] < 0) point.shiftCost(entering, -reducedCost);
  }

  follows(): boolean {
    return false;
  }

  /** After flips, the point's work vector still holds the column that they moved the values by. */
  afterExchange(): void {
    const { kernel, candidates: violations, flipped } = this;
    const { point } = kernel;
    const { pivotColumn } = kernel.inDoubles;
    const { feasibility } = kernel.tolerances;
    if (pivotColumn.count + (flipped ? point.work.count : 0) > DENSE_COLUMN * point.basicValue.length) {
      listViolations(point, this.candidates, feasibility);
      return;
    }
    updateViolations(point, violations, pivotColumn, feasibility);
    if (flipped) updateViolations(point, violations, point.work, feasibility);
  }

  /** 1 if the leaving variable must fall to its upper bound, -1 if it must rise to its lower. */
  private leavingSign(position: number): number {
    return this.kernel.point.basicValue[position] > this.kernel.point.basicUpper[position] ? 1 : -1;
  }

  private makePlannedFlips(): void {
    const { kernel, dualRatios } = this;
    const { point } = kernel;
    const { work } = point;
    clearVector(work);
    for (let f = 0; f < dualRatios.flipCount; f++) {
      const j = dualRatios.variable[f];
      const change = kernel.point.flip(j);
      kernel.shiftedObjective += change * point.reducedCosts[j];
      addColumn(work, kernel.form.matrix, j, change);
    }
    kernel.factorization.solve(work, "flips");
    updateBasicValues(point, work, 1);
  }

  private acceptRowAsFarkas(sign: number): boolean {
    const { count, index, value } = this.kernel.inDoubles.pivotInverseRow;
    const farkas = doubles(value.length);
    for (let k = 0; k < count; k++) farkas[index[k]] = sign * value[index[k]];
    return this.kernel.acceptFarkas(farkas);
  }
}
