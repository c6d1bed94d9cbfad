import { doubles, integers } from "@pivotkit/model";
import { UNTRUSTED_PIVOT } from "../tolerances.js";
import { NONE } from "./factors.js";

/**
 * The part of the basis that has no pivots yet, in linked lists, so that no step has to search a long line.
 *
 * Rows and columns are both lines: row i is line i, and the column at position p is line `slots + p`, as in the
 * tables of `Factors`. An entry is an even number. Node `entry` is in the ring of its row and node `entry + 1` in
 * that of its column, and the ring of a line is headed by the node of the same number. Lines in turn are in rings
 * by rank: twice the count of entries, plus 1 for a row.
 */
export interface ActiveMatrix {
  /** The number of entries that are active, and of all since `reset`. */
  readonly tally: { active: number; created: number };
  readonly next: Int32Array;
  /** Node `firstLine + line` stands for a line in the ring that node `firstRank + rank` heads. */
  readonly firstLine: number;
  readonly firstRank: number;
  /** By node: the line that crosses its own there. So `crossing[entry]` is a column, and the next one a row. */
  readonly crossing: Int32Array;
  readonly value: Float64Array;
  /** The summed sizes of the terms that went into each entry, against which cancellation is judged. */
  readonly magnitude: Float64Array;
  /** By line: its active entries. */
  readonly count: Int32Array;
  /** By line: a chain, ended by 0, of its entries in the lines that have been retired. */
  readonly firstFinished: Int32Array;
  readonly nextFinished: Int32Array;
  reset(rows: number): void;
  /** Returns a new entry, whose value and magnitude are the caller's to set. */
  insert(row: number, column: number): number;
  discard(entry: number): void;
  /** Files a line under its present count. */
  rank(line: number): void;
  /** Hides a line from the search for pivots, until it is ranked again. */
  setAside(line: number): void;
  /** Takes a pivot's line out of the lines that cross it. Its own ring can still be walked. */
  retire(line: number): void;
  /** Makes `find` work, for the active entries and for `fill` more. */
  prepareToFind(fill: number): void;
  /** The entry in a row and a column, or else 0, whose value and magnitude are zero. */
  find(row: number, column: number): number;
  findOrInsert(row: number, column: number): number;
}

/** Room for fewer than `slots` rows, and `room` entries in all. */
export function createActiveMatrix(slots: number, room: number): ActiveMatrix {
  const firstLine = 2 * slots;
  const firstRank = 4 * slots;
  const firstEntry = 6 * slots;
  const nodes = firstEntry + 2 * room;
  const tally = { active: 0, created: 0 };
  const next = integers(nodes);
  const previous = integers(nodes);
  const crossing = integers(nodes);
  const value = doubles(nodes);
  // Interleaved, since the two are read together.
  const magnitude = value.subarray(1);
  const count = integers(2 * slots);
  const firstFinished = integers(2 * slots);
  // A retired line's ring is only walked forwards, which frees these links.
  const nextFinished = previous;
  // A hash table of the entries. It is not built while the pivots are singletons, which look nothing up.
  const firstInBucket = integers(4 * room);
  const nextInBucket = integers(nodes / 2);
  let bucketMask = 0;
  let rehashAt = 0;

  function link(node: number, head: number): void {
    const first = next[head];
    next[node] = first;
    previous[node] = head;
    next[head] = previous[first] = node;
  }

  function unlink(node: number): void {
    const before = previous[node];
    const after = next[node];
    next[before] = after;
    previous[after] = before;
  }

  /** Leaves a node in a ring of its own, so that unlinking it is harmless. */
  function isolate(node: number): void {
    next[node] = previous[node] = node;
  }

  function reset(rows: number): void {
    tally.active = tally.created = rehashAt = 0;
    value[0] = magnitude[0] = 0;
    for (let i = 0; i <= rows; i++) {
      count[i] = count[slots + i] = firstFinished[i] = firstFinished[slots + i] = 0;
      isolate(i);
      isolate(slots + i);
      isolate(firstLine + i);
      isolate(firstLine + slots + i);
      isolate(firstRank + 2 * i);
      isolate(firstRank + 2 * i + 1);
    }
  }

  function insert(row: number, column: number): number {
    const entry = firstEntry + 2 * tally.created++;
    crossing[entry] = column;
    crossing[entry + 1] = row;
    link(entry, row);
    link(entry + 1, column);
    count[row]++;
    count[column]++;
    tally.active++;
    return entry;
  }

  function detach(node: number): void {
    unlink(node);
    count[crossing[node ^ 1]]--;
  }

  function discard(entry: number): void {
    detach(entry);
    detach(entry + 1);
    crossing[entry] = NONE;
    tally.active--;
  }

  function rank(line: number): void {
    unlink(firstLine + line);
    link(firstLine + line, firstRank + 2 * count[line] + +(line < slots));
  }

  function setAside(line: number): void {
    unlink(firstLine + line);
    isolate(firstLine + line);
  }

  function retire(line: number): void {
    setAside(line);
    tally.active -= count[line];
    count[line] = 0;
    for (let node = next[line]; node !== line; node = next[node]) {
      detach(node ^ 1);
      nextFinished[node] = firstFinished[crossing[node]];
      firstFinished[crossing[node]] = node;
      // From here on the magnitude is what the entry passes to others. What comes of noise is noise; but passing
      // on every magnitude would compound along the elimination, until sound entries looked cancelled.
      const entry = node & -2;
      const size = Math.abs(value[entry]);
      if (size > UNTRUSTED_PIVOT * magnitude[entry]) magnitude[entry] = size;
    }
  }

  /** A column's entries stay near each other in the table, since they are looked up together. */
  function bucketOf(row: number, column: number): number {
    return (row + (Math.imul(column, 0x9e3779b1) >> 7)) & bucketMask;
  }

  function hash(entry: number): void {
    const bucket = bucketOf(crossing[entry + 1], crossing[entry]);
    nextInBucket[entry >> 1] = firstInBucket[bucket];
    firstInBucket[bucket] = entry;
  }

  function prepareToFind(fill: number): void {
    if (tally.created + fill < rehashAt) return;
    rehashAt = tally.created + tally.active + fill;
    bucketMask = -1 >>> Math.clz32(2 * (tally.active + fill));
    firstInBucket.fill(0, 0, bucketMask + 1);
    for (let entry = firstEntry; entry < firstEntry + 2 * tally.created; entry += 2) {
      if (crossing[entry] !== NONE && count[crossing[entry]] > 0 && count[crossing[entry + 1]] > 0)
        hash(entry);
    }
  }

  function find(row: number, column: number): number {
    let entry = firstInBucket[bucketOf(row, column)];
    while (entry > 0 && (crossing[entry] !== column || crossing[entry + 1] !== row)) {
      entry = nextInBucket[entry >> 1];
    }
    return entry;
  }

  function findOrInsert(row: number, column: number): number {
    let entry = find(row, column);
    if (entry === 0) {
      entry = insert(row, column);
      value[entry] = magnitude[entry] = 0;
      hash(entry);
    }
    return entry;
  }

  return {
    tally,
    next,
    firstLine,
    firstRank,
    crossing,
    value,
    magnitude,
    count,
    firstFinished,
    nextFinished,
    reset,
    insert,
    discard,
    rank,
    setAside,
    retire,
    prepareToFind,
    find,
    findOrInsert,
  };
}
