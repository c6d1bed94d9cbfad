// Wilcoxon's signed-rank test (1945): could the signs of these differences have come from the toss of a coin?
import { normalTail, subsetSumAtMost } from "./distributions.js";
import { sum } from "./statistics.js";

/** The exact distribution takes time like the cube of the count. Beyond this many, the normal one is close. */
const MOST_FOR_EXACT = 200;

/** Twice the rank of each of these rising sizes. Equal sizes share their mean rank, which doubling keeps whole. */
function doubledRanks(sizes: readonly number[]): number[] {
  const ranks = new Array<number>(sizes.length);
  for (let first = 0, end = 0; first < sizes.length; first = end) {
    while (end < sizes.length && sizes[end] === sizes[first]) end++;
    ranks.fill(first + 1 + end, first, end);
  }
  return ranks;
}

/** The two-sided p-value. Differences of zero are left out, and it is 1 if there are no others. */
export function signedRankTest(differences: readonly number[]): number {
  const sorted = differences
    .filter((difference: number): boolean => difference !== 0)
    .sort((a: number, b: number): number => Math.abs(a) - Math.abs(b));
  const ranks = doubledRanks(sorted.map(Math.abs));
  const total = sum(ranks);
  const positive = sum(ranks.filter((_: number, k: number): boolean => sorted[k] > 0));
  const smaller = Math.min(positive, total - positive);
  if (ranks.length <= MOST_FOR_EXACT) return Math.min(1, 2 * subsetSumAtMost(ranks, smaller));
  const deviation = Math.sqrt(sum(ranks.map((rank: number): number => rank * rank))) / 2;
  return 2 * normalTail((total / 2 - smaller) / deviation);
}
