/** Rows or columns, linked in one list per number of entries, so that the shortest are found at once. */
export class CountLists {
  /** By count, the first item, or -1. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** -1 for an item that is in no list. */
  private readonly count: Int32Array;

  constructor(size: number) {
    [this.first, this.next, this.previous, this.count] = [0, 1, 2, 3].map(
      (): Int32Array => new Int32Array(size + 1).fill(-1),
    );
  }

  remove(item: number): void {
    const { first, next, previous, count } = this;
    if (count[item] < 0) return;
    if (previous[item] < 0) first[count[item]] = next[item];
    else next[previous[item]] = next[item];
    if (next[item] >= 0) previous[next[item]] = previous[item];
    count[item] = -1;
  }

  place(item: number, count: number): void {
    this.remove(item);
    const head = this.first[count];
    if (head >= 0) this.previous[head] = item;
    this.next[item] = head;
    this.previous[item] = -1;
    this.first[count] = item;
    this.count[item] = count;
  }
}
