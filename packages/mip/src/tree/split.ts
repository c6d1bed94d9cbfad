import type { SearchNumbers } from "../numbers.js";
import type { Pseudocosts } from "./pseudocosts.js";
import type { Node, Space } from "./space.js";

/** A dive rounds up from this fraction. Raising a variable tends to decide more than lowering it. */
const UP_THRESHOLD = 0.4;

/** A guess at the best objective in the node: each fractional column takes its cheaper direction. */
function estimateOf<N>(
  numbers: SearchNumbers<N>,
  space: Space<N>,
  node: Node<N>,
  pseudocosts: Pseudocosts,
): number {
  const { subtract, floor, toNumber } = numbers;
  const { values } = space.lp;
  let estimate = node.objective;
  for (const j of space.fractional()) {
    const part = toNumber(subtract(values[j], floor(values[j])));
    estimate += Math.min(part * pseudocosts.mean(2 * j + 1), (1 - part) * pseudocosts.mean(2 * j));
  }
  return estimate;
}

/** The children of the node that has just been solved, the more promising first. The column must not be fixed. */
export function split<N>(
  numbers: SearchNumbers<N>,
  space: Space<N>,
  node: Node<N>,
  column: number,
  pseudocosts: Pseudocosts,
): Node<N>[] {
  const { add, subtract, negate, min, max, floor, toNumber, one } = numbers;
  const lower = space.bound[2 * column];
  const upper = negate(space.bound[2 * column + 1]);
  const [hasLower, hasUpper] = [lower, upper].map(numbers.isFinite);
  const value = space.lp.values[column];
  const below = min(max(lower, floor(value)), hasUpper ? subtract(upper, one) : upper);
  const fraction = toNumber(subtract(value, below));
  const basis = space.lp.save();
  const estimate = estimateOf(numbers, space, node, pseudocosts);
  const child = (side: number, limit: N, distance: number): Node<N> => ({
    parent: node,
    tightenings: [[side, limit]],
    distance,
    depth: node.depth + 1,
    proved: node.proved,
    bound: node.bound,
    objective: node.objective,
    estimate,
    doubts: node.doubts,
    mark: 0,
    basis,
  });
  const down = child(2 * column + 1, negate(below), fraction);
  const up = child(2 * column, add(below, one), 1 - fraction);
  // A dive that heads for a missing bound might never end.
  let prefersUp = fraction > UP_THRESHOLD;
  if (!hasLower || !hasUpper) prefersUp = hasUpper || (!hasLower && toNumber(value) < 0);
  return prefersUp ? [up, down] : [down, up];
}
