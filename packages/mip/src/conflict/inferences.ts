import { type Deduction, isAssumption } from "../search/deductions.js";

/** Counts, by side, how many bounds propagation tightens after a branch or a guess has raised it. */
export class Inferences {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  /** The side of the latest branch or guess, or -1. */
  private assumed = -1;

  constructor(sides: number) {
    this.sums = new Float64Array(sides);
    this.counts = new Float64Array(sides);
  }

  hear(deduction: Deduction): void {
    if (deduction.kind !== "bound") return;
    const { side, reason } = deduction;
    if (reason.kind === "row") {
      if (this.assumed >= 0) this.sums[this.assumed]++;
    } else if (isAssumption(reason) && reason.kind !== "replay") {
      this.assumed = side;
      this.counts[side]++;
    } else this.assumed = -1;
  }

  mean(side: number): number {
    return this.sums[side] / (this.counts[side] || 1);
  }
}
