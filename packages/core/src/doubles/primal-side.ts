import { doubles } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { PrimalSide, RatioOutcome } from "../simplex/kernel.js";
import type { DoubleKernel, Tracker } from "./kernel.js";
import { isUnsafeTie, largestTie, listBlocking, longestStep } from "./primal-ratio.js";
import { cleanRay } from "./proof.js";
import { absorbPrimalErrors, perturbBounds } from "./shifts.js";
import { pivotTolerance, TIE_SHARE } from "./tolerances.js";
import { updateBasicValues, updateGain } from "./updates.js";

export class DoublePrimalSide implements PrimalSide, Tracker {
  readonly candidates: CandidateSet;

  constructor(private readonly kernel: DoubleKernel) {
    this.candidates = new CandidateSet(kernel.form.matrix.columns);
  }

  prepare(): void {
    const { kernel } = this;
    kernel.refresh();
    if (kernel.tracking === this) return;
    const { point, tolerances } = kernel;
    absorbPrimalErrors(point, tolerances.feasibility);
    for (let j = 0; j < point.cost.length; j++) updateGain(point, this.candidates, j, tolerances.optimality);
    kernel.shiftedObjective = point.objective(point.cost);
    kernel.tracking = this;
  }

  ratioTest(entering: number, stable: boolean): RatioOutcome {
    const { kernel } = this;
    const { point, ties } = kernel;
    kernel.inDoubles.loadColumn(entering);
    const column = kernel.inDoubles.pivotColumn;
    const sign = this.enteringSign(entering);
    const slack = kernel.tolerances.feasibility * (stable ? 0.5 : TIE_SHARE);
    const range = point.upper[entering] - point.lower[entering];
    let smallest = pivotTolerance(kernel.updates);
    let step = longestStep(point, column, sign, slack, smallest);
    if (step === Infinity && range === Infinity) {
      if (this.acceptRay(entering, sign)) return "proof";
      // What blocks is tiny, but with a new factorisation it is the model's own doing.
      smallest = 0;
      if (kernel.updates === 0) step = longestStep(point, column, sign, slack, smallest);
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

  isUnsafe(tie: number): boolean {
    return isUnsafeTie(tie, this.kernel.ties, this.kernel.inDoubles.pivotColumn.value);
  }

  accept(entering: number, position: number): number {
    const { kernel } = this;
    const { basicValue, basicLower, basicUpper } = kernel.point;
    const falls = this.enteringSign(entering) * kernel.inDoubles.pivotColumn.value[position] > 0;
    const room = falls
      ? basicValue[position] - basicLower[position]
      : basicUpper[position] - basicValue[position];
    kernel.degenerate = room <= kernel.tolerances.feasibility * TIE_SHARE;
    return falls ? AT_LOWER : AT_UPPER;
  }

  stepLength(variable: number): number {
    const { kernel } = this;
    const { point } = kernel;
    const column = kernel.inDoubles.column(variable);
    const step = longestStep(point, column, this.enteringSign(variable), 0, pivotTolerance(0));
    const length = Math.min(step, point.upper[variable] - point.lower[variable]);
    return length <= kernel.tolerances.feasibility * TIE_SHARE ? 0 : length;
  }

  flip(entering: number): void {
    const { kernel } = this;
    const change = kernel.point.flip(entering);
    updateBasicValues(kernel.point, kernel.inDoubles.pivotColumn, change);
    this.candidates.remove(entering);
    kernel.drift++;
  }

  perturb(random: () => number): void {
    perturbBounds(this.kernel.point, random);
  }

  restore(): void {
    const { point, form } = this.kernel;
    if (!point.boundsShifted) return;
    point.lower.set(form.lower);
    point.upper.set(form.upper);
    point.placeAll();
    point.boundsShifted = this.kernel.valuesKnown = false;
  }

  /** Harris's test may pick a value that is already slightly past its bound. The bound then moves to the value. */
  beforeExchange(_entering: number, position: number, leavingStatus: number): void {
    const { point } = this.kernel;
    const value = point.basicValue[position];
    const past =
      leavingStatus === AT_LOWER ? value < point.basicLower[position] : value > point.basicUpper[position];
    if (!past) return;
    // A fixed variable must stay fixed, or it would enter again.
    if (point.basicLower[position] === point.basicUpper[position]) {
      point.shiftBound(position, AT_LOWER + AT_UPPER - leavingStatus, value);
    }
    point.shiftBound(position, leavingStatus, value);
  }

  afterExchange(leaving: number): void {
    const { point, inDoubles, tolerances } = this.kernel;
    const { count, index } = inDoubles.pivotRow;
    for (let k = 0; k < count; k++) updateGain(point, this.candidates, index[k], tolerances.optimality);
    updateGain(point, this.candidates, leaving, tolerances.optimality);
  }

  follows(variable: number): boolean {
    const { point, basis, tolerances } = this.kernel;
    updateGain(point, this.candidates, variable, tolerances.optimality);
    return basis.position[variable] < 0;
  }

  /** 1 if the entering variable is to rise, -1 if it is to fall. */
  private enteringSign(entering: number): number {
    return this.kernel.point.reducedCosts[entering] < 0 ? 1 : -1;
  }

  private acceptRay(entering: number, sign: number): boolean {
    const { kernel } = this;
    const { count, index, value } = kernel.inDoubles.pivotColumn;
    const ray = doubles(kernel.form.matrix.firstLogical);
    if (entering < ray.length) ray[entering] = sign;
    for (let k = 0; k < count; k++) {
      const j = kernel.basis.variables[index[k]];
      if (j < ray.length) ray[j] = -sign * value[index[k]];
    }
    kernel.proof = ray;
    return cleanRay(kernel.problem(), ray);
  }
}
