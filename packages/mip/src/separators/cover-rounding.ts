// The mixed-integer rounding that a cover suggests: its items are complemented, and the knapsack is divided by the heaviest
// of them (Marchand and Wolsey, 2001). That gives the flow cover with a weaker lifting than `cover.ts` has, but it is a
// split cut, which a certificate can prove.
import { findCover } from "./cover.js";
import { complement, type Item, type Knapsack, type KnapsackCut } from "./knapsack.js";
import { LEAST_FRACTION, roundBy } from "./mir.js";

export function roundCover(knapsack: Knapsack): KnapsackCut | undefined {
  const { cover, excess } = findCover(knapsack) ?? {};
  if (!cover || !excess) return undefined;
  const divisor = cover.reduce((most: number, { weight }: Item): number => Math.max(most, weight), 0);
  if (Math.min(excess, divisor - excess) < LEAST_FRACTION * divisor) return undefined;
  for (const item of cover) complement(knapsack, item);
  return roundBy(knapsack, divisor);
}
