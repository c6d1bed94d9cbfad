/** Once the queue holds about this many bytes, new nodes are solved depth first, so that it stops growing. */
const MEMORY_BUDGET = 200e6;

/** The budget where nodes keep their proofs. Exact sums leave so much garbage that the heap grows to several times this. */
export const RECORDING_BUDGET: number = 70e6;

/** The open nodes, in the order of their priorities. */
export interface Queue<T> {
  /** In no particular order. */
  readonly entries: readonly { readonly node: T }[];
  push(node: T, priority: number, bytes: number): void;
  pop(): T | undefined;
}

interface Entry<T> {
  readonly node: T;
  readonly priority: number;
  readonly order: number;
  readonly bytes: number;
}

function precedes<T>(a: Entry<T>, b: Entry<T>): boolean {
  return (a.priority - b.priority || a.order - b.order) < 0;
}

/** A binary heap. */
export function createQueue<T>(budget: number = MEMORY_BUDGET): Queue<T> {
  const entries: Entry<T>[] = [];
  let pushed = 0;
  let held = 0;

  /** Puts the entry in the free place, or as far above it as it belongs. */
  const lift = (entry: Entry<T>, free: number): void => {
    let at = free;
    for (; at > 0 && precedes(entry, entries[(at - 1) >> 1]); at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1];
    entries[at] = entry;
  };

  return {
    entries,
    push(node: T, priority: number, bytes: number): void {
      const order = pushed++;
      const place = held > budget ? { priority: -Infinity, order: -order } : { priority, order };
      lift({ node, bytes, ...place }, entries.length);
      held += bytes;
    },
    pop(): T | undefined {
      const first = entries[0];
      const last = entries.pop();
      if (!last) return undefined;
      // The first entry's place sinks to a leaf, and the last entry rises from there.
      let at = 0;
      for (let child = 1; child < entries.length; child = 2 * at + 1) {
        if (entries[child + 1] && precedes(entries[child + 1], entries[child])) child++;
        entries[at] = entries[child];
        at = child;
      }
      if (last !== first) lift(last, at);
      held -= first.bytes;
      return first.node;
    },
  };
}
