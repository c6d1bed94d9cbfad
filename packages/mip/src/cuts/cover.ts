// Lifted cover inequalities. A cover is a set of binaries whose weights exceed the capacity, by `excess`.
// Both lifting functions are superadditive, so the order of lifting does not matter.
import type { Knapsack, KnapsackCut } from "./knapsack.js";

/** Weights are compared with this share of the capacity to spare, always in favour of the weaker cut. */
const MARGIN = 1e-9;

/** Letchford and Souli's lifting, for a knapsack of binaries alone. `weights` are the cover's, falling. */
function liftPure(knapsack: Knapsack, cover: number[], weights: number[], cut: KnapsackCut): void {
  const { weight, capacity, count } = knapsack;
  // `level` is the height at which the cover's weights must be clipped to fill the capacity exactly.
  let rest = weights.reduce((sum: number, entry: number): number => sum + entry, 0);
  let level = 0;
  for (let clipped = 1; clipped <= weights.length; clipped++) {
    rest -= weights[clipped - 1];
    level = (capacity - rest) / clipped;
    if (level >= (weights[clipped] ?? 0)) break;
  }
  let sum = MARGIN * capacity;
  const sums = weights.map((entry: number): number => {
    sum += Math.min(entry, level);
    return sum;
  });
  for (let k = 0; k < count; k++) {
    let passed = 0;
    while (passed < sums.length && weight[k] > sums[passed]) passed++;
    cut.weight[k] = passed;
  }
  for (const k of cover) cut.weight[k] = Math.max(1, cut.weight[k]);
  cut.capacity = cover.length - 1;
  cut.slackFactor = 0;
}

/** Marchand and Wolsey's lifting, for a knapsack with a continuous part. It yields the flow covers. */
function liftMixed(
  knapsack: Knapsack,
  cover: number[],
  heavy: number[],
  excess: number,
  cut: KnapsackCut,
): void {
  const { weight, count } = knapsack;
  for (let k = 0; k < count; k++) {
    let [rest, steps] = [weight[k], 0];
    for (; steps < heavy.length - 1 && rest > heavy[steps]; steps++) rest -= heavy[steps];
    cut.weight[k] = steps + Math.max(0, rest - heavy[steps] + excess) / excess;
  }
  cut.capacity = -1;
  for (const k of cover) {
    cut.weight[k] = Math.min(1, weight[k] / excess);
    cut.capacity += cut.weight[k];
  }
  cut.slackFactor = 1 / excess;
}

/** Finds a cover among the binaries that the point uses most, and lifts it. False if there is none. */
export function coverKnapsack(knapsack: Knapsack, cut: KnapsackCut): boolean {
  const { weight, value, range, count } = knapsack;
  for (let k = 0; k < count; k++) if (range[k] !== 1) return false;
  const used: number[] = [];
  for (let k = 0; k < count; k++) {
    if (weight[k] < 0) knapsack.complement(k);
    if (value[k] > 1e-6) used.push(k);
  }
  const { capacity } = knapsack;
  if (capacity <= 1e-5) return false;
  used.sort((a: number, b: number): number => value[b] - value[a] || weight[b] - weight[a]);
  const leastExcess = 1e-5 * Math.max(1, capacity);
  const cover: number[] = [];
  let excess = -capacity;
  for (let k = 0; k < used.length && excess <= leastExcess; k++) {
    cover.push(used[k]);
    excess += weight[used[k]];
  }
  if (excess <= leastExcess) return false;
  const weights = cover.map((k: number): number => weight[k]).sort((a: number, b: number): number => b - a);
  const heavy = weights.filter((entry: number): boolean => entry > excess);
  if (knapsack.slackCount === 0) liftPure(knapsack, cover, weights, cut);
  else if (heavy.length > 0) liftMixed(knapsack, cover, heavy, excess, cut);
  else return false;
  return true;
}
