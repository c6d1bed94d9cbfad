// A knapsack is an inequality in which every variable is measured from one of its bounds, so that all are at least 0.
// Whole ones are its items, and the others its slacks.

/** A side's distance from its bound, as a term of a knapsack. */
export interface Item {
  side: number;
  weight: number;
  readonly range: number;
  /** At the relaxation's point. */
  value: number;
}

/** Σ weight·x + Σ weight·s ≤ capacity, over integers 0 ≤ x ≤ range and slacks s ≥ 0 with negative weights. */
export interface Knapsack {
  readonly items: readonly Item[];
  readonly slacks: readonly Item[];
  /** Σ weight·s at the point. */
  readonly slackValue: number;
  /** Σ weight² over the slacks. */
  readonly slackSquares: number;
  capacity: number;
}

/** A cut for a knapsack: Σ weights·x + slackFactor·Σ weight·s ≤ capacity. */
export interface KnapsackCut {
  readonly weights: readonly number[];
  readonly slackFactor: number;
  readonly capacity: number;
  /** What the knapsack was divided by, if the cut is its mixed-integer rounding. */
  readonly divisor?: number;
}

/** An item counts as used when the point lies this far from its bound. */
const USED = 1e-6;

/** Measures an integer from its other bound. */
export function complement(knapsack: Knapsack, item: Item): void {
  knapsack.capacity -= item.weight * item.range;
  item.side ^= 1;
  item.weight = -item.weight;
  item.value = item.range - item.value;
}

/** The items that the point uses, the most used first, and among equals the heaviest. */
export function usedItems({ items }: Knapsack): Item[] {
  return items
    .filter((item: Item): boolean => item.value > USED)
    .sort((a: Item, b: Item): number => b.value - a.value || b.weight - a.weight);
}
