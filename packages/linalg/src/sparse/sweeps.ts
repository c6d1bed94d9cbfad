// Triangular solves by lines. Each solve is a sweep up the slots, in place, and then a sweep down that delivers the
// answer. A sweep here skips the line of every zero, and returns its work in entries visited.
import type { SparseVector } from "../backend.js";
import { DROP_TOLERANCE } from "../tolerances.js";
import type { Lines } from "./lines.js";
import { lowestBit, mark, nextWord, previousWord, type WorkVector } from "./work-vector.js";

/** Starting on a line counts as this many entries. */
const LINE_COST = 2;

/** Subtracts `x[slot]` times the entries `from` to `to - 1`. Unrolled, since V8 checks the arrays on each turn. */
export function subtractLine(
  x: Float64Array,
  index: Int32Array,
  value: Float64Array,
  from: number,
  to: number,
  slot: number,
): void {
  const factor = x[slot];
  let k = from;
  for (; k + 3 < to; k += 4) {
    x[index[k]] -= factor * value[k];
    x[index[k + 1]] -= factor * value[k + 1];
    x[index[k + 2]] -= factor * value[k + 2];
    x[index[k + 3]] -= factor * value[k + 3];
  }
  for (; k < to; k++) x[index[k]] -= factor * value[k];
}

/** Sweeps up the slots from `first` to `stop - 1`. */
export function sweepUp(
  work: WorkVector,
  { start, end, index, value }: Lines,
  inverseDiagonal: Float64Array,
  first: number,
  stop: number,
  tolerance: number,
): number {
  const x = work.value;
  let visited = 0;
  for (let slot = first; slot < stop; slot++) {
    if (x[slot] === 0) continue;
    const factor = x[slot] * inverseDiagonal[slot];
    if (Math.abs(factor) > tolerance) {
      x[slot] = factor;
      subtractLine(x, index, value, start[slot], end[slot], slot);
      visited += end[slot] - start[slot] + LINE_COST;
    } else x[slot] = 0;
  }
  return visited;
}

/** As `sweepUp`, over the marked slots from `first` on. */
export function sweepMarksUp(
  { value: x, marks, summary }: WorkVector,
  { start, end, index, value }: Lines,
  inverseDiagonal: Float64Array,
  first: number,
  tolerance: number,
): number {
  let visited = 0;
  for (let word = nextWord(summary, first >> 5); word >= 0; word = nextWord(summary, word + 1)) {
    let bits = word === first >> 5 ? marks[word] & (-1 << (first & 31)) : marks[word];
    while (bits !== 0) {
      const bit = lowestBit(bits);
      const slot = (word << 5) + bit;
      const factor = x[slot] * inverseDiagonal[slot];
      if (Math.abs(factor) > tolerance) {
        x[slot] = factor;
        const from = start[slot];
        const to = end[slot];
        for (let k = from; k < to; k++) {
          const target = index[k];
          x[target] -= factor * value[k];
          mark(marks, summary, target);
        }
        visited += to - from + LINE_COST;
      } else x[slot] = 0;
      bits = marks[word] & (-2 << bit);
    }
  }
  return visited;
}

/**
 * Sweeps down the marked slots from `stop - 1`, clears them, and moves the answer to the empty `result`, each slot
 * to its `destination`. Slots before `first` have no lines.
 */
export function sweepMarksDown(
  { value: x, marks, summary }: WorkVector,
  { start, end, index, value }: Lines,
  inverseDiagonal: Float64Array,
  first: number,
  stop: number,
  destination: Int32Array,
  result: SparseVector,
): number {
  const { index: resultIndex, value: resultValue } = result;
  let count = 0;
  let visited = 0;
  for (let word = previousWord(summary, stop >> 5); word >= 0; word = previousWord(summary, word)) {
    for (let bits = marks[word]; bits !== 0; bits = marks[word]) {
      const bit = 31 - Math.clz32(bits);
      const slot = (word << 5) + bit;
      marks[word] = bits ^ (1 << bit);
      const factor = x[slot] * inverseDiagonal[slot];
      x[slot] = 0;
      if (!(Math.abs(factor) > DROP_TOLERANCE)) continue;
      resultIndex[count++] = destination[slot];
      resultValue[destination[slot]] = factor;
      if (slot < first) continue;
      const from = start[slot];
      const to = end[slot];
      for (let k = from; k < to; k++) {
        const target = index[k];
        x[target] -= factor * value[k];
        mark(marks, summary, target);
      }
      visited += to - from + LINE_COST;
    }
    summary[word >> 5] &= ~(1 << (word & 31));
  }
  result.count = count;
  return visited;
}
