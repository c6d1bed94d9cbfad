/** A running mean for each side of each column. One that has no data is the mean of all. */
class Means {
  readonly sum: Float64Array;
  readonly count: Float64Array;
  private total: number = 0;
  private totalCount: number = 0;

  constructor(columns: number) {
    this.sum = new Float64Array(2 * columns);
    this.count = new Float64Array(2 * columns);
  }

  add(side: number, value: number): void {
    this.sum[side] += value;
    this.count[side]++;
    this.total += value;
    this.totalCount++;
  }

  mean(side: number): number {
    if (this.count[side] > 0) return this.sum[side] / this.count[side];
    return this.totalCount > 0 ? this.total / this.totalCount : 1;
  }
}

/** What tightening each bound has done so far, by side (see `sides.ts`). */
export class History {
  /** The rise of the objective per unit of change: the pseudocosts. */
  readonly gains: Means;
  readonly inferences: Means;

  constructor(columns: number) {
    this.gains = new Means(columns);
    this.inferences = new Means(columns);
  }

  /** The history of a problem that keeps only these columns. Each mean counts as one observation. */
  restrict(columns: Int32Array): History {
    const kept = new History(columns.length);
    for (let side = 0; side < 2 * columns.length; side++) {
      const old = 2 * columns[side >> 1] + (side & 1);
      if (this.gains.count[old] > 0) kept.gains.add(side, this.gains.mean(old));
      if (this.inferences.count[old] > 0) kept.inferences.add(side, this.inferences.mean(old));
    }
    return kept;
  }
}
