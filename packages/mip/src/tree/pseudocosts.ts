/** By side, the mean rise of the objective for each unit by which a branch raised that side. */
export class Pseudocosts {
  private readonly sums: Float64Array;
  private readonly counts: Float64Array;
  private totalSum = 0;
  private totalCount = 0;

  /** `origin` is the stage's. What an earlier tree has learned about a column counts as one observation. */
  constructor(
    private readonly origin: readonly number[],
    earlier?: Pseudocosts,
  ) {
    this.sums = new Float64Array(2 * origin.length);
    this.counts = new Float64Array(2 * origin.length);
    if (earlier) this.inherit(earlier);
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

  private inherit(earlier: Pseudocosts): void {
    const columnOf = new Map(earlier.origin.map((usersColumn: number, j: number) => [usersColumn, j]));
    for (let side = 0; side < this.sums.length; side++) {
      const earlierSide = 2 * (columnOf.get(this.origin[side >> 1]) as number) + (side & 1);
      if (earlier.counts[earlierSide] > 0) this.learn(side, earlier.mean(earlierSide));
    }
  }
}
