import { CANCELLED_ENTRY, difference } from "./tolerances.js";

/** No entry has this number, which belongs to the head of the first line. */
export const NONE = 0;

/**
 * A sparse matrix whose rows and columns are rings of nodes, so that an entry comes or goes in constant time.
 * Lines are numbered as variables are: column j is j, and row i is n + i. The node with a line's own number heads
 * its ring. An entry has a node `k` in one of its lines, and the twin `k ^ 1` in the other.
 *
 * Nodes are never reused. A line that is removed therefore keeps its ring as it was, for postsolve to read.
 */
export interface LinkedMatrix {
  /** By node. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The entry's other line: its row if the node is in a column, and its column if the node is in a row. */
  readonly crossing: Int32Array;
  /** Zero at a head. */
  readonly value: Float64Array;
  /** By line. */
  readonly length: Int32Array;
  usedNodes: number;
}

function append(matrix: LinkedMatrix, line: number, other: number, entry: number): void {
  const { next, crossing, value, length, previous } = matrix;
  const k = matrix.usedNodes++;
  crossing[k] = other;
  value[k] = entry;
  next[k] = line;
  previous[k] = previous[line];
  next[previous[k]] = k;
  previous[line] = k;
  length[line]++;
}

export function insert(matrix: LinkedMatrix, row: number, column: number, entry: number): void {
  append(matrix, column, row, entry);
  append(matrix, row, column, entry);
}

/** Takes a node out of its ring. Its twin stays. */
export function unlink(matrix: LinkedMatrix, k: number): void {
  const { next, crossing, length, previous } = matrix;
  next[previous[k]] = next[k];
  previous[next[k]] = previous[k];
  length[crossing[k ^ 1]]--;
}

export function hasRoom(matrix: LinkedMatrix, entries: number): boolean {
  return matrix.usedNodes + 2 * entries <= matrix.next.length;
}

/** A node of the entry at a place, or `NONE`. Searches the shorter of the two lines. */
export function find(matrix: LinkedMatrix, row: number, column: number): number {
  const { next, crossing, length } = matrix;
  const line = length[row] < length[column] ? row : column;
  for (let k = next[line]; k !== line; k = next[k]) if (crossing[k] === row + column - line) return k;
  return NONE;
}

/** Lowers an entry, which may thereby appear or vanish. */
export function subtract(matrix: LinkedMatrix, row: number, column: number, amount: number): void {
  const { value } = matrix;
  const k = find(matrix, row, column);
  const entry = difference(value[k], amount, CANCELLED_ENTRY);
  if (k === NONE) {
    if (entry !== 0) insert(matrix, row, column, entry);
  } else if (entry === 0) {
    unlink(matrix, k);
    unlink(matrix, k ^ 1);
  } else value[k] = value[k ^ 1] = entry;
}
