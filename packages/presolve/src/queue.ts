import { integers } from "@pivotkit/model";

const LAST = -1;
const ABSENT = 0;

/** A first-in, first-out queue of indices that holds each at most once. */
export class Queue {
  size = 0;
  /** One more than the index that follows, or `LAST`, or `ABSENT`. */
  private readonly links: Int32Array;
  private first = 0;
  private last = 0;

  constructor(indices: number) {
    this.links = integers(indices);
  }

  add(index: number): void {
    if (this.links[index] !== ABSENT) return;
    this.links[index] = LAST;
    if (this.size++ === 0) this.first = index;
    else this.links[this.last] = index + 1;
    this.last = index;
  }

  take(): number {
    const index = this.first;
    this.first = this.links[index] - 1;
    this.links[index] = ABSENT;
    this.size--;
    return index;
  }
}
