/** By side, the mean rise of the objective for each unit by which a branch raised that side. */
export class Pseudocosts {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private totalSum = 0;
  private totalCount = 0;

  constructor(sides: number) {
    this.sums = new Float64Array(sides);
    this.counts = new Float64Array(sides);
  }

  learn(side: number, rate: number): void {
    if (!(rate < Infinity)) return;
    this.sums[side] += Math.max(0, rate);
    this.counts[side]++;
    this.totalSum += Math.max(0, rate);
    this.totalCount++;
  }

  observations(side: number): number {
    return this.counts[side];
  }

  /** A side that has not been seen gets the mean of all. */
  mean(side: number): number {
    if (this.counts[side] > 0) return this.sums[side] / this.counts[side];
    return this.totalCount > 0 ? this.totalSum / this.totalCount : 1;
  }
}
