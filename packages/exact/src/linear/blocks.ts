// The block triangular form of a square matrix (Duff, Erisman and Reid, "Direct Methods for Sparse Matrices").
import { checkClock } from "../clock.js";

interface Pattern {
  readonly columns: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
}

/** A diagonal block that cannot be split further. */
export interface Block {
  readonly rows: number[];
  readonly columns: number[];
}

/** Gives each row a column of its own that has an entry in it, or returns undefined if that cannot be done. */
function matchRows({ columns, start, index }: Pattern): Int32Array | undefined {
  const columnOf = new Int32Array(columns).fill(-1);
  const rowOf = new Int32Array(columns).fill(-1);
  const reachedFrom = new Int32Array(columns);
  const seenBy = new Int32Array(columns).fill(-1);
  const queue = new Int32Array(columns + 1);
  /** A breadth-first search along alternating paths. */
  const findFreeRow = (root: number): number => {
    queue[0] = root;
    for (let head = 0, tail = 1; head < tail; head++) {
      if (head % 256 === 255) checkClock();
      const column = queue[head];
      for (let k = start[column]; k < start[column + 1]; k++) {
        const row = index[k];
        if (seenBy[row] === root) continue;
        seenBy[row] = root;
        reachedFrom[row] = column;
        if (columnOf[row] < 0) return row;
        queue[tail++] = columnOf[row];
      }
    }
    return -1;
  };
  // Short columns have the least choice, so they choose first.
  const length = (j: number): number => start[j + 1] - start[j];
  for (const root of Array.from(rowOf.keys()).sort((a: number, b: number): number => length(a) - length(b))) {
    let row = findFreeRow(root);
    if (row < 0) return undefined;
    while (row >= 0) {
      const column = reachedFrom[row];
      const released = rowOf[column];
      rowOf[column] = row;
      columnOf[row] = column;
      row = released;
    }
  }
  return columnOf;
}

/**
 * The blocks, ordered so that a block's columns have entries only in its own rows and those of earlier blocks.
 * Undefined if the pattern alone makes the matrix singular. Tarjan's algorithm, without recursion.
 */
export function findBlocks(pattern: Pattern): Block[] | undefined {
  const columnOf = matchRows(pattern);
  if (columnOf === undefined) return undefined;
  const { columns: size, start, index } = pattern;
  const FINISHED = size + 1;
  const visit = new Int32Array(size);
  const lowest = new Int32Array(size);
  const next = start.slice();
  const path: number[] = [];
  const open: number[] = [];
  const blocks: Block[] = [];
  let visits = 0;
  const enter = (row: number): void => {
    visit[row] = lowest[row] = ++visits;
    path.push(row);
    open.push(row);
  };
  for (let root = 0; root < size; root++) {
    if (visit[root] === 0) enter(root);
    while (path.length > 0) {
      const row = path[path.length - 1];
      const column = columnOf[row];
      if (next[column] < start[column + 1]) {
        const other = index[next[column]];
        if (visit[other] === 0) enter(other);
        else {
          lowest[row] = Math.min(lowest[row], lowest[other]);
          next[column]++;
        }
        continue;
      }
      path.pop();
      if (lowest[row] < visit[row]) continue;
      const rows = open.splice(open.lastIndexOf(row));
      for (const member of rows) lowest[member] = FINISHED;
      blocks.push({ rows, columns: rows.map((member: number): number => columnOf[member]) });
    }
  }
  return blocks;
}
