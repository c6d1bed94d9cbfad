import type { OpenNode } from "./plug-ins.js";

/** A node is its parent and one more bound. */
export interface Node extends OpenNode {
  readonly parent: Node | undefined;
  /** The side that the branch raised. */
  readonly side: number;
  /** How far the branch lies from the parent's point. */
  readonly distance: number;
  bound: number;
}

export function rootNode(): Node & { readonly parent: undefined } {
  return { parent: undefined, side: 0, distance: 0, depth: 0, bound: -Infinity, estimate: -Infinity };
}

interface Entry<T> {
  /** Cleared when the node is taken, since the entry stays in the other heap for a while. */
  node: T | undefined;
  readonly bytes: number;
  readonly order: number;
  readonly priority: number;
  readonly bound: number;
}

class Heap<T> {
  items: T[] = [];

  constructor(private readonly precedes: (a: T, b: T) => boolean) {}

  push(item: T): void {
    const { items } = this;
    let at = items.length;
    for (; at > 0 && this.precedes(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop(): T | undefined {
    const { items } = this;
    const first = items[0];
    const last = items.pop() as T;
    if (items.length === 0) return first;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
}

/** Once the queue holds about this many bytes, new nodes are solved depth first, so that it stops growing. */
const MEMORY_BUDGET = 200e6;
/** An open node, its entry and its share of the solved nodes above it. */
const NODE_BYTES = 500;

/** The open nodes, in the order of their priorities, with the lowest bound always at hand. */
export class NodeQueue<T extends Node> {
  private readonly byPriority: Heap<Entry<T>> = new Heap(
    (a: Entry<T>, b: Entry<T>): boolean =>
      a.priority < b.priority || (a.priority === b.priority && a.order < b.order),
  );
  private readonly byBound: Heap<Entry<T>> = new Heap((a: Entry<T>, b: Entry<T>) => a.bound < b.bound);
  private pushed: number = 0;
  private bytes: number = 0;

  constructor(private readonly budget: number = MEMORY_BUDGET) {}

  get size(): number {
    return this.byPriority.items.length;
  }

  get bound(): number {
    const { byBound } = this;
    while (byBound.items.length > 0 && byBound.items[0].node === undefined) byBound.pop();
    return byBound.items.length > 0 ? byBound.items[0].bound : Infinity;
  }

  nodes(): T[] {
    return this.byPriority.items.map((entry: Entry<T>): T => entry.node as T);
  }

  clear(): void {
    this.byPriority.items = [];
    this.byBound.items = [];
  }

  /** `extraBytes` is what the node holds beyond its own fields. */
  push(node: T, priority: number, extraBytes: number): void {
    const full = this.bytes > this.budget;
    const entry = {
      node,
      bytes: NODE_BYTES + extraBytes,
      order: full ? -this.pushed++ : this.pushed++,
      priority: full ? -Infinity : priority,
      bound: node.bound,
    };
    this.bytes += entry.bytes;
    this.byPriority.push(entry);
    this.byBound.push(entry);
  }

  pop(): T | undefined {
    const entry = this.byPriority.pop();
    if (entry === undefined) return undefined;
    const { node } = entry;
    entry.node = undefined;
    this.bytes -= entry.bytes;
    if (this.byBound.items.length > 2 * this.size + 1000) {
      this.byBound.items = [];
      for (const open of this.byPriority.items) this.byBound.push(open);
    }
    return node;
  }
}
