// Complemented mixed-integer rounding, after Marchand and Wolsey.
import type { Knapsack, KnapsackCut } from "./knapsack.js";

/** The scaled capacity must lie this far from a whole number, or rounding would magnify errors. */
const LEAST_FRACTION = 0.01;
/** Beyond this, the scaled capacity's fraction has too few correct digits. */
const LARGEST_QUOTIENT = 1e7;
const MOST_DIVISORS = 8;
const MOST_COMPLEMENTS = 20;
const INSIDE = 1e-6;

function roundedWeight(quotient: number, fraction: number): number {
  const whole = Math.floor(quotient + 1e-12);
  return whole + Math.max(0, quotient - whole - fraction) / (1 - fraction);
}

/** The distance by which the cut for this divisor cuts off the point, measured on the listed terms. */
function efficacy(knapsack: Knapsack, terms: readonly number[], divisor: number): number {
  const { weight, value, capacity } = knapsack;
  const quotient = capacity / divisor;
  const fraction = quotient - Math.floor(quotient);
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION) return 0;
  if (Math.abs(quotient) > LARGEST_QUOTIENT) return 0;
  const slackFactor = 1 / (divisor * (1 - fraction));
  let violation = -Math.floor(quotient) - slackFactor * knapsack.slackValue;
  let squares = slackFactor * slackFactor * knapsack.slackSquares;
  for (const k of terms) {
    const rounded = roundedWeight(weight[k] / divisor, fraction);
    violation += rounded * value[k];
    squares += rounded * rounded;
  }
  return squares > 0 ? violation / Math.sqrt(squares) : 0;
}

/** Looks for the divisor and the complements that give the deepest cut. False if none cuts off the point. */
export function roundKnapsack(knapsack: Knapsack, cut: KnapsackCut): boolean {
  const { weight, value, count } = knapsack;
  const inside: number[] = [];
  for (let k = 0; k < count; k++) {
    if (value[k] > INSIDE) inside.push(k);
  }
  if (inside.length === 0) return false;
  inside.sort((a: number, b: number): number => value[b] - value[a]);
  const sizes = inside.map((k: number): number => Math.abs(weight[k]));
  const divisors = [...new Set(sizes)].filter((size: number): boolean => size > 1e-6).slice(0, MOST_DIVISORS);
  let [divisor, best] = [0, 1e-6];
  const improves = (candidate: number): boolean => {
    const found = efficacy(knapsack, inside, candidate);
    if (found <= best * (1 + 1e-9)) return false;
    [divisor, best] = [candidate, found];
    return true;
  };
  for (const candidate of [1, ...divisors, Math.max(...divisors, 0) + 1]) improves(candidate);
  if (divisor === 0) return false;
  for (const candidate of [divisor / 2, divisor / 4, divisor / 8]) improves(candidate);
  for (const k of inside.slice(0, MOST_COMPLEMENTS)) {
    if (knapsack.range[k] > 1e4) continue;
    const { capacity } = knapsack;
    knapsack.complement(k);
    if (improves(divisor)) continue;
    knapsack.complement(k);
    knapsack.capacity = capacity;
  }
  const quotient = knapsack.capacity / divisor;
  cut.capacity = Math.floor(quotient);
  const fraction = quotient - cut.capacity;
  for (let k = 0; k < count; k++) cut.weight[k] = roundedWeight(weight[k] / divisor, fraction);
  cut.slackFactor = 1 / (divisor * (1 - fraction));
  return true;
}
