import { AT_LOWER, AT_UPPER } from "../basis.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { DualSide, RatioOutcome } from "../simplex/kernel.js";
import type { RationalKernel } from "./kernel.js";
import { dualRatio } from "./ratio.js";
import { approximate } from "./vectors.js";

export class ExactDualSide<N> implements DualSide<N> {
  readonly candidates: CandidateSet;
  private costsShifted: boolean = false;

  constructor(private readonly kernel: RationalKernel<N>) {
    this.candidates = new CandidateSet(kernel.form.matrix.rows);
  }

  prepare(): void {
    const { kernel } = this;
    const { arithmetic, point, basis } = kernel;
    kernel.refresh();
    for (let j = 0; j < point.cost.length; j++) {
      if (!point.improves(j)) continue;
      if (point.isBoxed(j)) kernel.setStatus(j, basis.status[j] === AT_LOWER ? AT_UPPER : AT_LOWER);
      else this.shiftCost(j, arithmetic.negate(point.reducedCosts[j]));
    }
    kernel.refresh();
    basis.variables.forEach((j: number, position: number): void => {
      const violation = point.violation(j);
      if (violation === 0) this.candidates.remove(position);
      else {
        const excess = arithmetic.subtract(point.values[j], (violation < 0 ? point.lower : point.upper)[j]);
        this.candidates.add(position, Math.abs(approximate(arithmetic, excess)));
      }
    });
  }

  ratioTest(position: number): RatioOutcome {
    const { kernel } = this;
    const sign = this.leavingSign(position);
    const step = dualRatio(
      kernel.arithmetic,
      kernel.point,
      kernel.vectors.loadRow(position),
      sign,
      kernel.ties,
    );
    kernel.degenerate = kernel.arithmetic.sign(step) === 0;
    if (kernel.ties.count > 0) return "ties";
    const { value } = kernel.vectors.inverseRow(position);
    kernel.proof = kernel.vectors.tabulate(
      value.length,
      (i: number): N => kernel.signed(sign, value[i]),
    ).value;
    return "proof";
  }

  isUnsafe(): boolean {
    return false;
  }

  accept(_entering: number, position: number): number {
    return this.leavingSign(position) > 0 ? AT_UPPER : AT_LOWER;
  }

  stepLength(position: number): number {
    const { kernel } = this;
    const { arithmetic } = kernel;
    return arithmetic.toNumber(
      dualRatio(arithmetic, kernel.point, kernel.vectors.row(position), this.leavingSign(position)),
    );
  }

  exceeds(cutoff: N): boolean {
    return !this.costsShifted && this.kernel.arithmetic.compare(this.kernel.objective(), cutoff) > 0;
  }

  perturb(random: () => number): void {
    const { kernel } = this;
    for (const j of kernel.variables()) {
      const sign = Number(kernel.point.canMove(j, 1)) - Number(kernel.point.canMove(j, -1));
      if (sign !== 0) this.shiftCost(j, kernel.signed(sign, kernel.smallShift(random)));
    }
  }

  restore(): void {
    const { kernel } = this;
    if (this.costsShifted) for (const j of kernel.variables()) kernel.setCost(j, kernel.form.cost[j]);
    this.costsShifted = false;
  }

  private leavingSign(position: number): number {
    return this.kernel.point.violation(this.kernel.basis.variables[position]);
  }

  private shiftCost(variable: number, shift: N): void {
    this.kernel.point.shiftCost(variable, shift);
    this.costsShifted = true;
  }
}
