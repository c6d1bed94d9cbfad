import { CANCELLED } from "../tolerances.js";
import type { ActiveMatrix } from "./active-matrix.js";

/** The search settles for the best pivot in this many rows and columns. */
const SEARCH_LIMIT = 4;

/** The search of a row passes over columns this many times longer, or a dense one would be read at every pivot. */
const LONG_COLUMN = 30;

/** The steps of sparse elimination. */
export interface Markowitz {
  /**
   * Takes a column singleton, or else a row singleton: these need no arithmetic, and in most bases are nearly all
   * the pivots. Failing that, Markowitz's rule: among entries that are at least `threshold` times the largest of
   * their column, find one with a small bound on its fill, (row count − 1)·(column count − 1). The shortest lines
   * are tried first. Returns 0 when there is no entry to choose.
   */
  choosePivot(rows: number, threshold: number): number;
  /** Retires a pivot's row and column, and subtracts their product over the pivot from the other entries. */
  pivotOn(pivot: number, pivotRow: number, pivotColumn: number): void;
}

export function createMarkowitz(active: ActiveMatrix): Markowitz {
  const {
    next,
    firstLine,
    firstRank,
    crossing,
    value,
    magnitude,
    count,
    discard,
    rank,
    setAside,
    retire,
    findOrInsert,
  } = active;

  function largestIn(column: number): number {
    let largest = 0;
    for (let node = next[column]; node !== column; node = next[node]) {
      const size = Math.abs(value[node & -2]);
      if (size > largest) largest = size;
    }
    return largest;
  }

  function choosePivot(rows: number, threshold: number): number {
    let best = 0;
    let bestMerit = Infinity;
    let searched = 0;
    for (let lineRank = 2; lineRank < 2 * rows + 2; lineRank++) {
      const head = firstRank + lineRank;
      const length = lineRank >> 1;
      const isRow = lineRank & 1;
      for (let item = next[head]; item !== head; ) {
        const line = item - firstLine;
        item = next[item];
        if (length === 1) return next[line] & -2;
        let largest = isRow ? 0 : largestIn(line);
        let usable = false;
        for (let node = next[line]; node !== line; node = next[node]) {
          const crossLength = count[crossing[node]];
          const fill = (length - 1) * (crossLength - 1);
          if (fill > bestMerit + 0.5) {
            usable = true;
            continue;
          }
          if (isRow) largest = crossLength > LONG_COLUMN * length ? Infinity : largestIn(crossing[node]);
          const share = Math.abs(value[node & -2]) / largest;
          if (share < threshold) continue;
          usable = true;
          // Ties in fill go to the pivot that is the larger share of its column's largest entry.
          if (fill - share / 2 < bestMerit) {
            bestMerit = fill - share / 2;
            best = node & -2;
          }
        }
        // A row with no stable pivot is set aside until it changes, or every search would pay for it.
        if (!usable) setAside(line);
        else if (++searched >= SEARCH_LIMIT || bestMerit <= (length - 1) * (length - 1 + isRow)) return best;
      }
    }
    return best;
  }

  function pivotOn(pivot: number, pivotRow: number, pivotColumn: number): void {
    retire(pivotRow);
    retire(pivotColumn);
    for (let across = next[pivotRow]; across !== pivotRow; across = next[across]) {
      const factor = value[across] / value[pivot];
      const factorMagnitude = magnitude[across] / Math.abs(value[pivot]);
      for (let down = next[pivotColumn]; down !== pivotColumn; down = next[down]) {
        const entry = findOrInsert(crossing[down], crossing[across]);
        value[entry] -= factor * value[down & -2];
        magnitude[entry] += factorMagnitude * magnitude[down & -2];
        if (Math.abs(value[entry]) <= CANCELLED * magnitude[entry]) discard(entry);
      }
      rank(crossing[across]);
    }
    for (let down = next[pivotColumn]; down !== pivotColumn; down = next[down]) rank(crossing[down]);
  }

  return { choosePivot, pivotOn };
}
