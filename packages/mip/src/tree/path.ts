import type { Domain } from "../domain.js";
import type { TreeNode } from "./node-solver.js";

/** The nodes whose bounds the domain holds, from the root down. */
export class Path {
  /** By depth. */
  private readonly nodes: TreeNode[];
  /** The trail's length before each node, or -1 where the bounds above it had not been propagated. */
  private readonly marks: number[] = [0];

  constructor(
    private readonly domain: Domain,
    root: TreeNode,
  ) {
    this.nodes = [root];
  }

  /** Undoes the nodes from this depth down, and more if it must, to reach a propagated state. */
  climb(depth: number): void {
    if (depth >= this.nodes.length) return;
    let kept = depth;
    while (this.marks[kept] < 0) kept--;
    this.domain.backtrack(this.marks[kept]);
    this.nodes.length = kept;
  }

  /** Gives the domain the node's bounds. Returns how many others its branch tightened, or -1 if no point is left. */
  moveTo(node: TreeNode): number {
    let shared = node;
    while (this.nodes[shared.depth] !== shared) shared = shared.parent as TreeNode;
    this.climb(shared.depth + 1);
    const ancestors: TreeNode[] = [];
    for (
      let above = node.parent as TreeNode;
      above.depth >= this.nodes.length;
      above = above.parent as TreeNode
    ) {
      ancestors.push(above);
    }
    if (!this.descend(ancestors.reverse()) || !this.descend([node])) return -1;
    return Math.max(0, this.domain.trail.length - this.marks[node.depth] - 1);
  }

  /** Propagates only once, which on a long way down is much faster than doing so at each step. */
  private descend(steps: readonly TreeNode[]): boolean {
    const { domain, nodes, marks } = this;
    const first = nodes.length;
    let feasible = true;
    for (const step of steps) {
      const { side, value, fixings = [], depth } = step;
      marks[depth] = depth === first ? domain.trail.length : -1;
      nodes.push(step);
      feasible &&= domain.raise(side, value);
      for (let k = 0; k < fixings.length; k += 2) feasible &&= domain.raise(fixings[k], fixings[k + 1]);
    }
    if (steps.length === 0 || (domain.propagate() && feasible)) return true;
    this.climb(first);
    return false;
  }
}
