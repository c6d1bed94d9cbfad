// Complemented mixed-integer rounding (Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs",
// 2001). The knapsack is divided by a divisor, its capacity is rounded down, and each weight by a function of the
// capacity's fraction.
import { highest } from "../numbers.js";
import { complement, type Item, type Knapsack, type KnapsackCut, usedItems } from "./knapsack.js";

/** The scaled capacity must lie this far from a whole number, or rounding would magnify errors. */
export const LEAST_FRACTION = 0.01;
/** Beyond this, the scaled capacity's fraction has too few correct digits. */
const LARGEST_QUOTIENT = 1e7;
const MOST_DIVISORS = 8;
const MOST_COMPLEMENTS = 20;
/** A weight smaller than this is no divisor, and a cut shallower than this is none. */
const NEGLIGIBLE = 1e-6;
/** An item with a wider range is not measured from its other bound, which would swell the capacity. */
const WIDEST_COMPLEMENT = 1e4;

/**
 * The function is continuous, so a quotient that round-off has left just short of a whole number needs no epsilon.
 * Counting from the ceiling keeps all digits of a tiny negative quotient, whose item may have a huge range.
 */
function roundedWeight(quotient: number, fraction: number): number {
  const ceiling = Math.ceil(quotient);
  return ceiling - Math.min(1, (ceiling - quotient) / (1 - fraction));
}

export function roundBy({ capacity, items }: Knapsack, divisor: number): KnapsackCut {
  const quotient = capacity / divisor;
  const fraction = quotient - Math.floor(quotient);
  const weights = items.map((item: Item): number => roundedWeight(item.weight / divisor, fraction));
  return { weights, slackFactor: 1 / (divisor * (1 - fraction)), capacity: Math.floor(quotient), divisor };
}

/** The distance by which the cut for this divisor cuts off the point, measured on the used items alone. */
function depthOf(
  { capacity, slackValue, slackSquares }: Knapsack,
  used: readonly Item[],
  divisor: number,
): number {
  const quotient = capacity / divisor;
  const fraction = quotient - Math.floor(quotient);
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || Math.abs(quotient) > LARGEST_QUOTIENT)
    return 0;
  const slackFactor = 1 / (divisor * (1 - fraction));
  let violation = slackFactor * slackValue - Math.floor(quotient);
  let squares = slackFactor * slackFactor * slackSquares;
  for (const item of used) {
    const weight = roundedWeight(item.weight / divisor, fraction);
    violation += weight * item.value;
    squares += weight * weight;
  }
  return squares && violation / Math.sqrt(squares);
}

/** Looks for the divisor and the complements that give the deepest cut, if any cuts off the point. */
export function roundKnapsack(knapsack: Knapsack): KnapsackCut | undefined {
  const used = usedItems(knapsack);
  const depth = (divisor: number): number => depthOf(knapsack, used, divisor);
  const sizes = new Set(used.map((item: Item): number => Math.abs(item.weight)));
  const divisors = [...sizes].filter((size: number): boolean => size > NEGLIGIBLE).slice(0, MOST_DIVISORS);
  const first = highest([1, ...divisors, Math.max(0, ...divisors) + 1], depth);
  if (!(depth(first) > NEGLIGIBLE)) return undefined;
  const divisor = highest([first, first / 2, first / 4, first / 8], depth);
  for (const item of used.slice(0, MOST_COMPLEMENTS)) {
    if (item.range > WIDEST_COMPLEMENT) continue;
    const { capacity } = knapsack;
    const before = depth(divisor);
    complement(knapsack, item);
    if (depth(divisor) > before + 1e-9) continue;
    complement(knapsack, item);
    knapsack.capacity = capacity;
  }
  return roundBy(knapsack, divisor);
}
