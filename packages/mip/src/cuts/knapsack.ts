/**
 * Σ weight·x − Σ slackWeight·s ≤ capacity, over integers 0 ≤ x ≤ range and continuous s ≥ 0 with positive
 * weights. Each x and s is a side's distance from a bound. A cut for it has the same form.
 */
export class Knapsack {
  count: number = 0;
  readonly side: Int32Array;
  readonly weight: Float64Array;
  readonly range: Float64Array;
  /** At the relaxation's point. */
  readonly value: Float64Array;
  slackCount: number = 0;
  readonly slackSide: Int32Array;
  readonly slackWeight: Float64Array;
  /** Σ slackWeight·s at the point. */
  slackValue: number = 0;
  /** Σ slackWeight². */
  slackSquares: number = 0;
  capacity: number = 0;

  constructor(length: number) {
    this.side = new Int32Array(length);
    this.weight = new Float64Array(length);
    this.range = new Float64Array(length);
    this.value = new Float64Array(length);
    this.slackSide = new Int32Array(length);
    this.slackWeight = new Float64Array(length);
  }

  /** Measures an integer from its other bound. */
  complement(k: number): void {
    this.side[k] ^= 1;
    this.capacity -= this.weight[k] * this.range[k];
    this.weight[k] = -this.weight[k];
    this.value[k] = this.range[k] - this.value[k];
  }
}

/** A cut for a knapsack: Σ weight·x − slackFactor·Σ slackWeight·s ≤ capacity. */
export interface KnapsackCut {
  readonly weight: Float64Array;
  slackFactor: number;
  capacity: number;
}
