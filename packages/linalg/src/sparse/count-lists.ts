import { integers } from "@pivotkit/model";

/** Rows or columns in rings by their number of entries. Node `heads + count` heads the ring of that count. */
export class CountLists {
  readonly heads: number = 0;
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(items: number) {
    this.heads = items;
    this.next = integers(2 * items + 1);
    this.previous = integers(2 * items + 1);
  }

  clear(largestCount: number): void {
    const { heads, next, previous } = this;
    for (let head = heads; head <= heads + largestCount; head++) next[head] = previous[head] = head;
  }

  insert(item: number, count: number): void {
    const { next, previous } = this;
    const head = this.heads + count;
    const first = next[head];
    next[item] = first;
    previous[item] = head;
    next[head] = previous[first] = item;
  }

  /** Leaves the item in a ring of its own, so that removing it again is harmless. */
  remove(item: number): void {
    this.unlink(item);
    this.next[item] = this.previous[item] = item;
  }

  move(item: number, count: number): void {
    this.unlink(item);
    this.insert(item, count);
  }

  private unlink(item: number): void {
    const { next, previous } = this;
    const before = previous[item];
    const after = next[item];
    next[before] = after;
    previous[after] = before;
  }
}
