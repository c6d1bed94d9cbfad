import { complement, type Item, type Knapsack, type KnapsackCut, usedItems } from "./knapsack.js";

/** A cover must exceed the capacity by this share of it, since the cut is divided by that excess. */
const LEAST_EXCESS = 1e-5;

/** A cover is a set of binaries whose weights exceed the capacity. It is sought among those that the point uses most. */
export function findCover(knapsack: Knapsack): { cover: Item[]; excess: number } | undefined {
  const { items } = knapsack;
  if (items.some((item: Item): boolean => item.range !== 1)) return undefined;
  for (const item of items) if (item.weight < 0) complement(knapsack, item);
  const leastExcess = LEAST_EXCESS * Math.max(1, knapsack.capacity);
  const cover: Item[] = [];
  let excess = -knapsack.capacity;
  for (const item of usedItems(knapsack)) {
    if (excess > leastExcess) break;
    cover.push(item);
    excess += item.weight;
  }
  return excess > leastExcess ? { cover, excess } : undefined;
}

/** Lifts a cover's other items by Marchand and Wolsey's superadditive function. With slacks, this yields the flow covers. */
export function coverKnapsack(knapsack: Knapsack): KnapsackCut | undefined {
  const found = findCover(knapsack);
  if (!found) return undefined;
  const { cover, excess } = found;
  const { items } = knapsack;
  const heavy = cover
    .map((item: Item): number => item.weight)
    .filter((weight: number): boolean => weight > excess)
    .sort((a: number, b: number): number => b - a);
  if (heavy.length === 0) return undefined;
  const inCover = new Set(cover);
  let capacity = -1;
  const weights = items.map((item: Item): number => {
    let rest = item.weight;
    if (inCover.has(item)) {
      capacity += Math.min(1, rest / excess);
      return Math.min(1, rest / excess);
    }
    let steps = 0;
    for (; steps < heavy.length - 1 && rest > heavy[steps]; steps++) rest -= heavy[steps];
    return steps + Math.max(0, rest - heavy[steps] + excess) / excess;
  });
  return { weights, slackFactor: 1 / excess, capacity };
}
