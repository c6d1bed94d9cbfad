// Sets of open assumptions. A set is a linked list of constraint numbers, the latest first, and is known by its
// first *cell*. Lists are never changed and share their tails, so a line deep in a tree costs a cell or two
// rather than one for each branch above it.
import { checkHeld } from "./limits.js";

export const NO_ASSUMPTIONS = 0;
const BYTES_PER_CELL = 8;
const FIRST_CAPACITY = 1024;

function doubled(cells: Int32Array): Int32Array {
  const larger = new Int32Array(2 * cells.length);
  larger.set(cells);
  return larger;
}

export class Assumptions {
  private heads: Int32Array = new Int32Array(FIRST_CAPACITY);
  /** A cell's tail always has a smaller index than the cell. */
  private tails: Int32Array = new Int32Array(FIRST_CAPACITY);
  private size = 1;
  /** The cells that a walk has passed, to be put in front of where it ends. */
  private readonly passed: number[] = [];

  get bytes(): number {
    return BYTES_PER_CELL * this.size;
  }

  /** The latest assumption of a set, unless it is empty. */
  latest(set: number): number | undefined {
    return set === NO_ASSUMPTIONS ? undefined : this.heads[set];
  }

  only(assumption: number): number {
    return this.cell(assumption, NO_ASSUMPTIONS);
  }

  /** Takes the earliest sets first, so that each later one mostly goes in front. It reorders `sets`. */
  unionOf(sets: number[]): number {
    if (sets.length > 2) sets.sort((a: number, b: number) => this.heads[a] - this.heads[b]);
    let all = NO_ASSUMPTIONS;
    for (const set of sets) all = this.union(all, set);
    return all;
  }

  without(set: number, assumption: number): number {
    const { heads, tails, passed } = this;
    let rest = set;
    while (rest !== NO_ASSUMPTIONS && heads[rest] > assumption) rest = tails[rest];
    if (rest === NO_ASSUMPTIONS || heads[rest] !== assumption) return set;
    for (let cell = set; cell !== rest; cell = tails[cell]) passed.push(cell);
    return this.prependPassed(tails[rest]);
  }

  /** Frees every cell that none of these sets uses, and renumbers the sets in place. */
  keepOnly(lists: readonly Int32Array[]): void {
    const { heads, tails, size } = this;
    const moved = new Int32Array(size);
    for (const sets of lists) for (const set of sets) moved[set] = 1;
    for (let cell = size - 1; cell > 0; cell--) if (moved[cell]) moved[tails[cell]] = 1;
    moved[NO_ASSUMPTIONS] = NO_ASSUMPTIONS;
    this.size = 1;
    for (let cell = 1; cell < size; cell++) {
      if (moved[cell]) moved[cell] = this.cell(heads[cell], moved[tails[cell]]);
    }
    for (const sets of lists) for (let k = 0; k < sets.length; k++) sets[k] = moved[sets[k]];
  }

  private union(first: number, second: number): number {
    const { heads, tails, passed } = this;
    let a = first;
    let b = second;
    while (a !== b && a !== NO_ASSUMPTIONS && b !== NO_ASSUMPTIONS) {
      const lead = heads[a] - heads[b];
      passed.push(lead > 0 ? a : b);
      if (lead >= 0) a = tails[a];
      if (lead <= 0) b = tails[b];
    }
    return this.prependPassed(a === NO_ASSUMPTIONS ? b : a);
  }

  private prependPassed(tail: number): number {
    let set = tail;
    for (let cell = this.passed.pop(); cell !== undefined; cell = this.passed.pop()) {
      set = this.tails[cell] === set ? cell : this.cell(this.heads[cell], set);
    }
    return set;
  }

  private cell(head: number, tail: number): number {
    if (this.size === this.heads.length) {
      checkHeld(2 * this.bytes);
      this.heads = doubled(this.heads);
      this.tails = doubled(this.tails);
    }
    this.heads[this.size] = head;
    this.tails[this.size] = tail;
    return this.size++;
  }
}
