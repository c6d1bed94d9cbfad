import { AT_LOWER, AT_UPPER } from "../basis.js";
import { CandidateSet } from "../simplex/candidates.js";
import type { PrimalSide, RatioOutcome } from "../simplex/kernel.js";
import type { RationalKernel } from "./kernel.js";
import { primalRatio } from "./ratio.js";
import { approximate } from "./vectors.js";

export class ExactPrimalSide<N> implements PrimalSide {
  readonly candidates: CandidateSet;

  constructor(private readonly kernel: RationalKernel<N>) {
    this.candidates = new CandidateSet(kernel.form.matrix.columns);
  }

  prepare(): void {
    const { kernel } = this;
    const { arithmetic, point } = kernel;
    kernel.refresh();
    for (const j of kernel.basis.variables) {
      const violation = point.violation(j);
      if (violation !== 0) (violation < 0 ? point.lower : point.upper)[j] = point.values[j];
    }
    for (let j = 0; j < point.cost.length; j++) {
      if (point.improves(j)) this.candidates.add(j, Math.abs(approximate(arithmetic, point.reducedCosts[j])));
      else this.candidates.remove(j);
    }
  }

  ratioTest(entering: number): RatioOutcome {
    const { kernel } = this;
    const { arithmetic } = kernel;
    const column = kernel.vectors.loadColumn(entering);
    const sign = this.enteringSign(entering);
    const step = primalRatio(arithmetic, kernel.point, kernel.basis, column, sign, kernel.ties);
    if (kernel.point.isBoxed(entering) && arithmetic.compare(this.range(entering), step) <= 0) return "flip";
    kernel.degenerate = arithmetic.sign(step) === 0;
    if (kernel.ties.count > 0) return "ties";
    kernel.proof = kernel.vectors.tabulate(kernel.form.matrix.firstLogical, (j: number): N => {
      const position = kernel.basis.position[j];
      if (position >= 0) return kernel.signed(-sign, column.value[position]);
      return j === entering ? kernel.signed(sign, arithmetic.one) : arithmetic.zero;
    }).value;
    return "proof";
  }

  isUnsafe(): boolean {
    return false;
  }

  accept(entering: number, position: number): number {
    const entry = this.kernel.vectors.loadColumn(entering).value[position];
    return this.enteringSign(entering) * this.kernel.arithmetic.sign(entry) > 0 ? AT_LOWER : AT_UPPER;
  }

  stepLength(variable: number): number {
    const { kernel } = this;
    const { arithmetic, point } = kernel;
    const step = primalRatio(
      arithmetic,
      point,
      kernel.basis,
      kernel.vectors.column(variable),
      this.enteringSign(variable),
    );
    return Math.min(
      arithmetic.toNumber(step),
      point.isBoxed(variable) ? arithmetic.toNumber(this.range(variable)) : Infinity,
    );
  }

  flip(entering: number): void {
    const { kernel } = this;
    const sign = this.enteringSign(entering);
    kernel.point.move(
      entering,
      kernel.vectors.loadColumn(entering),
      kernel.signed(sign, this.range(entering)),
    );
    kernel.basis.status[entering] = sign > 0 ? AT_UPPER : AT_LOWER;
  }

  perturb(random: () => number): void {
    const { kernel } = this;
    const { arithmetic, point } = kernel;
    for (const j of kernel.basis.variables) {
      if (point.isFixed(j)) continue;
      const shift = kernel.smallShift(random);
      if (arithmetic.isFinite(point.lower[j])) point.lower[j] = arithmetic.subtract(point.lower[j], shift);
      if (arithmetic.isFinite(point.upper[j])) point.upper[j] = arithmetic.add(point.upper[j], shift);
    }
  }

  restore(): void {
    const { kernel } = this;
    for (const j of kernel.variables()) kernel.setBounds(j, kernel.form.lower[j], kernel.form.upper[j]);
  }

  private range(variable: number): N {
    const { kernel } = this;
    return kernel.arithmetic.subtract(kernel.point.upper[variable], kernel.point.lower[variable]);
  }

  private enteringSign(entering: number): number {
    return -this.kernel.arithmetic.sign(this.kernel.point.reducedCosts[entering]);
  }
}
