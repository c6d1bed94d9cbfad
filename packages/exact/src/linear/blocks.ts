// The block triangular form of a square matrix (Duff, Erisman and Reid, "Direct Methods for Sparse Matrices").
//
// A *matching* gives each row a column of its own that has an entry in it: these entries become the diagonal. A row
// then *needs* the rows that are matched with its other columns. Rows that need each other, however indirectly, form
// a *block*, and must be solved together. The blocks are the strong components of that relation (Tarjan, 1972).
import { checkClock } from "../clock.js";

/** By row, the columns in which it has entries. */
export type Pattern = readonly (readonly number[])[];

/** A diagonal block that cannot be split further. Row `rows[k]` is matched with column `columns[k]`. */
export interface Block {
  readonly rows: number[];
  readonly columns: number[];
}

const NONE = -1;

/** By column, its row in a matching. Undefined if there is no matching, which makes the matrix singular. */
function matchColumns(pattern: Pattern): Int32Array | undefined {
  const size = pattern.length;
  const rowOfColumn = new Int32Array(size).fill(NONE);
  const columnOfRow = new Int32Array(size).fill(NONE);
  /** By column, the row from which the search reached it, and the row for which that search was made. */
  const reachedFrom = new Int32Array(size);
  const reachedFor = new Int32Array(size).fill(NONE);

  /** Searches breadth first, through matched columns and their rows, for a column that has no row yet. */
  function findFreeColumn(root: number): number {
    const queue = [root];
    for (const row of queue) {
      for (const column of pattern[row]) {
        if (reachedFor[column] === root) continue;
        reachedFor[column] = root;
        reachedFrom[column] = row;
        if (rowOfColumn[column] === NONE) return column;
        queue.push(rowOfColumn[column]);
      }
    }
    return NONE;
  }

  // Short rows have the least choice, so they choose first.
  const roots = [...pattern.keys()].sort(
    (a: number, b: number): number => pattern[a].length - pattern[b].length,
  );
  for (const root of roots) {
    checkClock();
    let column = findFreeColumn(root);
    if (column === NONE) return undefined;
    // Each row on the path back to the root takes the column after it, and gives up its own.
    while (column !== NONE) {
      const row = reachedFrom[column];
      const givenUp = columnOfRow[row];
      columnOfRow[row] = column;
      rowOfColumn[column] = row;
      column = givenUp;
    }
  }
  return rowOfColumn;
}

/** The strong components among the columns, each after all that it needs. A deep chain would overflow a recursion. */
function strongComponents(size: number, needsOf: (column: number) => readonly number[]): number[][] {
  /** By column, its number in the order of the search, and the lowest number that it can reach among the open ones. */
  const number = new Int32Array(size).fill(NONE);
  const lowLink = new Int32Array(size);
  const needsSeen = new Int32Array(size);
  const path: number[] = [];
  /** The columns that have been entered and are in no component yet. */
  const open: number[] = [];
  const components: number[][] = [];
  let entered = 0;

  function enter(column: number): void {
    number[column] = entered++;
    lowLink[column] = number[column];
    path.push(column);
    open.push(column);
  }

  function leave(column: number): void {
    path.pop();
    if (lowLink[column] < number[column]) return;
    const component = open.splice(open.lastIndexOf(column));
    // This is above every number, so a finished component lowers no link.
    for (const member of component) lowLink[member] = size;
    components.push(component);
  }

  for (let root = 0; root < size; root++) {
    if (number[root] === NONE) enter(root);
    while (path.length > 0) {
      const column = path[path.length - 1];
      const needed: number | undefined = needsOf(column)[needsSeen[column]];
      if (needed === undefined) leave(column);
      else if (number[needed] === NONE) enter(needed);
      else {
        lowLink[column] = Math.min(lowLink[column], lowLink[needed]);
        needsSeen[column]++;
      }
    }
  }
  return components;
}

/**
 * The blocks, in an order in which a block's rows have entries only in its own columns and those of earlier blocks.
 * Undefined if the pattern alone makes the matrix singular.
 */
export function findBlocks(pattern: Pattern): Block[] | undefined {
  const rowOfColumn = matchColumns(pattern);
  if (rowOfColumn === undefined) return undefined;
  const components = strongComponents(pattern.length, (column: number) => pattern[rowOfColumn[column]]);
  return components.map(
    (columns: number[]): Block => ({
      rows: columns.map((column: number): number => rowOfColumn[column]),
      columns,
    }),
  );
}
