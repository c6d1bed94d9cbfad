import type { SparseMatrix } from "@pivotkit/model";

/** No entry has this node, which is the head of the first line. Its value and drift are zero. */
export const NONE = 0;

/**
 * A sparse matrix whose rows and columns are rings of nodes, so that an entry comes or goes in constant time.
 * A *line* is a row or a column, numbered as variables are: column j is j, and row i is n + i. The node with a line's
 * own number heads its ring. An entry has a node in each of its two lines, and they are each other's `twinOf`.
 *
 * Nodes are never reused. A line that is removed therefore keeps its ring as it was, for postsolve to read.
 */
export class LinkedMatrix {
  /** By node. */
  readonly next: Int32Array;
  /** The entry's other line: its row if the node is in a column, and its column if the node is in a row. */
  readonly crossing: Int32Array;
  readonly value: Float64Array;
  /** By line. */
  readonly length: Int32Array;
  private readonly previous: Int32Array;
  /** By entry, which is a pair of nodes. */
  private readonly drifts: Float64Array;
  private usedNodes: number;

  constructor(matrix: SparseMatrix) {
    const { rows, columns, start } = matrix;
    const lines = columns + rows;
    // Half as many entries again may be filled in.
    const nodes = 2 * (lines + Math.ceil(1.5 * start[columns]) + 1);
    this.next = new Int32Array(nodes);
    this.previous = new Int32Array(nodes);
    this.crossing = new Int32Array(nodes);
    this.value = new Float64Array(nodes);
    this.drifts = new Float64Array(nodes / 2);
    this.length = new Int32Array(lines);
    this.usedNodes = lines + (lines % 2);
    this.load(matrix);
  }

  /** The line whose ring holds the node. */
  lineOf(node: number): number {
    return this.crossing[twinOf(node)];
  }

  /** The drift of the node's entry (see `Tracked`). */
  drift(node: number): number {
    return this.drifts[node >> 1];
  }

  hasRoom(entries: number): boolean {
    return this.usedNodes + 2 * entries <= this.next.length;
  }

  /** A node of the entry at a place, or `NONE`. It searches the shorter of the two lines. */
  find(row: number, column: number): number {
    const { next, crossing, length } = this;
    const line = length[row] < length[column] ? row : column;
    const wanted = line === row ? column : row;
    for (let k = next[line]; k !== line; k = next[k]) if (crossing[k] === wanted) return k;
    return NONE;
  }

  insert(row: number, column: number, entry: number, drift: number): void {
    this.drifts[this.usedNodes >> 1] = drift;
    this.append(column, row, entry);
    this.append(row, column, entry);
  }

  /** Changes an entry. A zero takes it out of both of its lines. */
  change(node: number, entry: number, drift: number): void {
    if (entry === 0) {
      this.unlink(node);
      this.unlink(twinOf(node));
      return;
    }
    this.value[node] = entry;
    this.value[twinOf(node)] = entry;
    this.drifts[node >> 1] = drift;
  }

  /** Takes a line's entries out of the lines that cross it. Its own ring stays. */
  detach(line: number): void {
    const { next } = this;
    for (let k = next[line]; k !== line; k = next[k]) this.unlink(twinOf(k));
  }

  /** What `insert` would make of each entry in turn, with every ring closed only once. */
  private load({ columns, start, index, value: entries }: SparseMatrix): void {
    const { next, previous, crossing, value, length } = this;
    let node = this.usedNodes;
    for (let line = 0; line < length.length; line++) previous[line] = line;
    for (let column = 0; column < columns; column++) {
      let last = column;
      for (let k = start[column], end = start[column + 1]; k < end; k++, node += 2) {
        const row = columns + index[k];
        const lastInRow = previous[row];
        crossing[node] = row;
        crossing[node + 1] = column;
        value[node] = value[node + 1] = entries[k];
        previous[node] = last;
        last = next[last] = node;
        previous[node + 1] = lastInRow;
        previous[row] = next[lastInRow] = node + 1;
        length[row]++;
      }
      previous[column] = last;
      length[column] = start[column + 1] - start[column];
    }
    for (let line = 0; line < length.length; line++) next[previous[line]] = line;
    this.usedNodes = node;
  }

  private append(line: number, other: number, entry: number): void {
    const { next, previous } = this;
    const node = this.usedNodes++;
    this.crossing[node] = other;
    this.value[node] = entry;
    next[node] = line;
    previous[node] = previous[line];
    next[previous[node]] = node;
    previous[line] = node;
    this.length[line]++;
  }

  /** The node keeps its own links, so a loop over its ring can go on from it. */
  private unlink(node: number): void {
    const { next, previous } = this;
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
    this.length[this.lineOf(node)]--;
  }
}

/** The same entry's node in its other line. */
export function twinOf(node: number): number {
  return node ^ 1;
}
