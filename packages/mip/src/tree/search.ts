import { distanceToWhole, highest, nonzeros } from "../numbers.js";
import type { Ending, Session, Stage } from "../session.js";
import { createQueue } from "./queue.js";
import type { Node, Space } from "./space.js";
import { startPlugIns } from "./view.js";

/** After this many failed relaxations, nodes that fail are given up rather than split blindly. */
const MOST_FAILURES = 200;
/** Trials could go on tightening a column that has no bound for ever, so a node is split after this many. */
const MOST_PASSES = 50;
/** A column without a bound can be split for ever, so that is given up this far below the depth of binaries. */
const MOST_DEPTH = 1e4;
/** A dive rounds up from this fraction. Raising a variable tends to decide more than lowering it. */
const UP_THRESHOLD = 0.4;
/** An open node, its entry in the queue and its share of the solved nodes above it. */
const NODE_BYTES = 1000;
const TIGHTENING_BYTES = 50;
/** Plug-ins see a bound that is renewed after this share of the open nodes has been taken. */
const STALE_SHARE = 0.02;

/** Branch and bound on one stage, in either number type.  */
export function searchTree<N>(session: Session<N>, stage: Stage<N>, space: Space<N>): Ending {
  const { numbers, options, closesGap } = session;
  const { add, subtract, negate, compare, min, max, floor, toNumber, one, infinity } = numbers;
  const { lp, bound, trail, raise, backtrack, prove } = space;
  const integers = nonzeros(stage.integer);
  const queue = createQueue<Node<N>>();
  const root: Node<N> = {
    tightenings: [],
    distance: 0,
    depth: 0,
    objective: negate(infinity),
    bound: -Infinity,
    estimate: -Infinity,
    mark: 0,
  };
  /** The node being solved. It covers its children until they are filed. */
  let node = root;
  /** The children of the latest split that are held back from the queue, for a dive. */
  let held: Node<N>[] = [];
  /** The lowest objective among nodes that were put aside, because the gap was small or they failed. */
  let shelved = infinity;
  let failures = 0;
  let hasLostNodes = false;
  let roughBound = -Infinity;
  let divesUntilRenewal = 0;
  let isFinished = false;

  const lowestOpen = (): N => {
    let lowest = min(node.objective, held[0]?.objective ?? infinity);
    for (const entry of queue.entries) lowest = min(lowest, entry.node.objective);
    return lowest;
  };

  const fix = (side: number, value: N): void => {
    raise(side, value);
    node.tightenings.push([side, value]);
  };

  const { selector, choose, learn, meanRate } = startPlugIns(session, stage, space, () => roughBound, fix);

  const shelve = (): undefined => {
    shelved = min(shelved, node.objective);
  };

  const isDropped = (): boolean => {
    const dropped = closesGap(prove(node.objective));
    if (dropped) shelve();
    return dropped;
  };

  const giveUp = (): undefined => {
    hasLostNodes = true;
    shelve();
  };

  const error = (column: number): number => distanceToWhole(toNumber(lp.values[column]));

  /** The least whole column that is not fixed, for when the relaxation gives no fractional one. */
  const anyColumn = (): number | undefined =>
    highest(
      integers.filter((j: number): boolean => compare(bound[2 * j], negate(bound[2 * j + 1])) < 0),
      error,
    );

  /** Solves the node. Gives the column on which to split it, unless it is done with. */
  const solveNode = (startsDive: boolean): number | "unbounded" | undefined => {
    for (let pass = 0; ; pass++) {
      session.poll();
      const outcome = lp.solve();
      if (pass === 0 && node.distance > 1e-6) {
        const reached = outcome === "optimal" ? toNumber(lp.objective) : space.cutoff();
        learn(node.tightenings[0][0], (reached - node.bound) / node.distance);
      }
      if (outcome === "infeasible") return undefined;
      if (outcome === "unbounded" && node === root) return outcome;
      if (outcome !== "optimal") return (++failures <= MOST_FAILURES ? anyColumn() : undefined) ?? giveUp();
      node.objective = max(node.objective, lp.objective);
      node.bound = toNumber(node.objective);
      if (isDropped()) return undefined;
      const fractional = space.fractional();
      if (fractional.length === 0) {
        // Rounding may yet spoil the point or raise its objective, and the next best may lie in the same node.
        const verdict = session.offer(stage.restoreValues(lp.values));
        if (stage.isHeuristic || isDropped()) return undefined;
        if (verdict === "lazy") continue;
        const isOptimum = verdict === "feasible" && !toNumber(lp.doubt) && !integers.some(error);
        if (isOptimum && (options.solutions ?? 1) === 1) return undefined;
        return anyColumn() ?? (verdict === "unsure" ? giveUp() : undefined);
      }
      if (pass < MOST_PASSES && space.improve?.(fix, startsDive && pass === 0)) continue;
      const known = node.tightenings.length;
      const column = choose(fractional, node.depth);
      if (node.tightenings.length === known || pass >= MOST_PASSES) return column;
    }
  };

  /** The node's children, the more promising first. */
  const split = (column: number): Node<N>[] => {
    const lower = bound[2 * column];
    const upper = negate(bound[2 * column + 1]);
    const [hasLower, hasUpper] = [lower, upper].map(numbers.isFinite);
    if (!(hasLower && hasUpper) && node.depth > MOST_DEPTH + integers.length) return giveUp() ?? [];
    const value = lp.values[column];
    let below = max(lower, floor(value));
    if (compare(below, upper) >= 0) below = subtract(upper, one);
    const fraction = toNumber(subtract(value, below));
    const basis = lp.solver.getBasis();
    let estimate = node.bound;
    for (const j of space.fractional()) {
      const part = toNumber(subtract(lp.values[j], floor(lp.values[j])));
      estimate += Math.min(part * meanRate(2 * j + 1), (1 - part) * meanRate(2 * j));
    }
    const child = (side: number, limit: N, distance: number): Node<N> => ({
      parent: node,
      tightenings: [[side, limit]],
      distance,
      depth: node.depth + 1,
      objective: node.objective,
      bound: node.bound,
      estimate,
      mark: 0,
      basis,
    });
    const down = child(2 * column + 1, negate(below), fraction);
    const up = child(2 * column, add(below, one), 1 - fraction);
    // A dive that heads for a missing bound might never end.

    const prefersUp =
      hasLower !== hasUpper ? hasUpper : hasLower ? fraction > UP_THRESHOLD : toNumber(value) < 0;
    return prefersUp ? [up, down] : [down, up];
  };

  const fileHeld = (): void => {
    for (const child of held) {
      const bytes =
        NODE_BYTES + bound.length + TIGHTENING_BYTES * (child.parent as Node<N>).tightenings.length;
      queue.push(child, selector.priority(child), bytes);
    }
    held = [];
  };

  if (!stage.isOver) session.follow((): N => prove(isFinished ? shelved : min(shelved, lowestOpen())));
  for (let column = solveNode(false); ; ) {
    if (column === "unbounded") return column;
    node.mark = trail.length;
    if (column !== undefined) {
      fileHeld();
      held = split(column);
    }
    // The root's children go through the queue, so that what the root has proved is kept for all.
    const startsDive = node === root || !held[0] || !selector.dive?.(held[0]);
    if (startsDive) fileHeld();
    const next = held.shift() ?? queue.pop();
    if (!next || stage.isOver?.()) break;
    const hasBasis = !startsDive && next.parent === node;
    node = next;
    column = undefined;
    if (isDropped()) continue;
    if (startsDive && --divesUntilRenewal < 0) {
      roughBound = toNumber(lowestOpen());
      divesUntilRenewal = STALE_SHARE * queue.entries.length;
    }
    const from = startsDive ? root : (node.parent as Node<N>);
    backtrack(from.mark);
    if (startsDive) {
      space.revisitRoot?.();
      root.mark = trail.length;
    }
    for (let above = node; above !== from; above = above.parent as Node<N>) {
      for (const [side, value] of above.tightenings) raise(side, value);
    }
    if (!hasBasis) lp.restore(node.basis as Uint8Array);
    node.basis = undefined;
    if (!stage.isHeuristic) session.countNode();
    column = solveNode(startsDive);
  }
  isFinished = true;
  return hasLostNodes && !closesGap(prove(shelved)) ? "numerical-failure" : "finished";
}
