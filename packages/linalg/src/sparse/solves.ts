// Solving with B is a sweep up the slots through L and a sweep down through U. With Bᵀ, the two triangles change
// places. Each sweep starts hyper-sparse, from one nonzero to the next, and turns to a flat loop over the remaining
// lines if that takes too long. So a bad guess at the answer's density costs little.
import { doubles, integers } from "@pivotkit/model";
import type { SparseVector } from "../backend.js";
import { DROP_TOLERANCE } from "../tolerances.js";
import { type Factors, NONE, type Triangle } from "./factors.js";

/** What a hyper-sparse sweep spends on an entry, where a flat one spends 1. */
const SPARSE_ENTRY_COST = 6;

/** Starting on a line counts as this many entries. */
const LINE_COST = 3;

/** What it costs to look at a row for the nonzeros of a dense answer. */
const ROW_COST = 4;

/**
 * Overwrites `vector` with the answer, and returns the work. With `keep`, the result of the sweep up is left pending
 * in `second`. Partial results below `tolerance` are dropped. A hyper-sparse sweep is given up when it has cost
 * the share `patience` of a flat solve.
 */
export type Solve = (
  first: Triangle,
  second: Triangle,
  vector: SparseVector,
  rows: number,
  keep: boolean,
  tolerance: number,
  patience: number,
) => number;

export interface Solves {
  readonly solve: Solve;
  /** Clears all marks that a solve with so many slots could see. Only a malformed vector leaves any behind. */
  clearMarks(slots: number): void;
}

function mark(marks: Int32Array, summary: Int32Array, key: number): void {
  marks[key >> 5] |= 1 << (key & 31);
  summary[key >> 10] |= 1 << ((key >> 5) & 31);
}

function gather(x: Float64Array, owner: Int32Array, index: Int32Array, value: Float64Array, k: number): void {
  x[owner[k >> 2]] -=
    x[index[k]] * value[k] +
    x[index[k | 1]] * value[k | 1] +
    (x[index[k | 2]] * value[k | 2] + x[index[k | 3]] * value[k | 3]);
}

function scatter(
  x: Float64Array,
  owner: Int32Array,
  index: Int32Array,
  value: Float64Array,
  k: number,
): void {
  const factor = x[owner[k >> 2]];
  x[index[k]] -= factor * value[k];
  x[index[k | 1]] -= factor * value[k | 1];
  x[index[k | 2]] -= factor * value[k | 2];
  x[index[k | 3]] -= factor * value[k | 3];
}

/** `x` is the vector being solved for, by slot. It is all zero between solves. */
export function createSolve(factors: Factors, x: Float64Array): Solves {
  const { upper, slotOf, scale, homeOf, start, end, index, value, owner, firstAcross, nextAcross, size } =
    factors;
  // Each nonzero that a hyper-sparse sweep has yet to visit has a bit in `marks`, and each word of those has a bit in
  // `summary`. Slots are in triangular order, so the sweep goes from bit to bit, highest first, with no graph
  // search. A sweep up marks `slot ^ mirror`, which reverses the order.
  const marks = integers((x.length >> 4) + 1);
  const summary = integers((x.length >> 9) + 1);
  let mirror = 0;
  /** A hyper-sparse sweep moves its results from `x` to a list, which ends here in the free part of the pool. */
  let listEnd = 0;
  let work = 0;
  // A dense answer is built here and then copied, since loops are faster over the workspace's own arrays.
  const answerIndex = integers(x.length);
  const answerValue = doubles(x.length);
  let answer = { index: answerIndex, value: answerValue };

  /**
   * Sweeps the marked slots: up if `flip` is the mirror, and down if it is 0. After `limit` entries it gives up,
   * and returns the slot that was next.
   */
  function sweepMarks(base: number, flip: number, limit: number, tolerance: number): number {
    let visited = 0;
    for (let block = mirror >> 10; block >= 0; block--) {
      while (summary[block] !== 0) {
        const word = (block << 5) + 31 - Math.clz32(summary[block]);
        while (marks[word] !== 0) {
          const key = (word << 5) + 31 - Math.clz32(marks[word]);
          const slot = key ^ flip;
          if (visited > limit) {
            marks.fill(0, 0, word + 1);
            summary.fill(0, 0, block + 1);
            return slot;
          }
          marks[word] ^= 1 << (key & 31);
          const factor = x[slot];
          x[slot] = 0;
          if (Math.abs(factor) <= tolerance) {
            // On the way down it is an entry of the answer, which a small pivot magnifies.
            const home = flip ? NONE : homeOf[base + slot];
            if (home === NONE || Math.abs(factor * scale[base + home]) <= DROP_TOLERANCE) continue;
          }
          index[listEnd] = slot;
          value[listEnd++] = factor;
          visited += LINE_COST;
          if (flip) {
            for (let k = firstAcross[base + slot]; k > 0; k = nextAcross[k], visited++) {
              const target = owner[k >> 2];
              x[target] -= factor * value[k];
              mark(marks, summary, target ^ flip);
            }
          } else {
            for (let k = start[base + slot], stop = end[base + slot]; k < stop; k++, visited++) {
              const target = index[k];
              x[target] -= factor * value[k];
              mark(marks, summary, target);
            }
          }
        }
        summary[block] ^= 1 << (word & 31);
      }
    }
    work += SPARSE_ENTRY_COST * visited;
    return NONE;
  }

  // No branch in the flat sweeps depends on the data: multiplying by a zero costs less than the mispredicted branch
  // that would skip it. They take four chunks at a turn, since V8 checks each array once in a loop's body.

  /** The slots before the first line must be zero in `x`, as a hyper-sparse sweep leaves them. */
  function sweepUp(from: number, to: number): void {
    work += to - from;
    for (let k = from - ((from - to) & 15); k < to; k += 16) {
      gather(x, owner, index, value, k);
      gather(x, owner, index, value, k + 4);
      gather(x, owner, index, value, k + 8);
      gather(x, owner, index, value, k + 12);
    }
  }

  function sweepDown(from: number, to: number): void {
    work += to - from;
    for (let k = to; k > from; k -= 16) {
      scatter(x, owner, index, value, k - 4);
      scatter(x, owner, index, value, k - 8);
      scatter(x, owner, index, value, k - 12);
      scatter(x, owner, index, value, k - 16);
    }
  }

  /** Moves a vector's entries to their slots. */
  function take(base: number, { count, index, value }: SparseVector, marked: boolean): void {
    for (let k = 0; k < count; k++) {
      const i = index[k];
      x[slotOf[base + i]] = value[i] * scale[base + i];
      if (marked) {
        value[i] = 0;
        mark(marks, summary, slotOf[base + i] ^ mirror);
      }
    }
  }

  /** Adds the nonzeros of `x` to the list, from slot `first` on. */
  function listFrom(first: number, tolerance: number): void {
    let k = listEnd;
    for (let slot = first, stop = upper.slots; slot < stop; slot++) {
      index[k] = slot;
      value[k] = x[slot];
      k += +(Math.abs(x[slot]) > tolerance);
    }
    listEnd = k;
  }

  function putBack(from: number, to: number, marked: boolean): void {
    for (let k = from; k < to; k++) {
      x[index[k]] = value[k];
      if (marked) mark(marks, summary, index[k]);
    }
  }

  /** Moves the answer from the list to a `result` that is all zero. */
  function deliverList(base: number, from: number, result: SparseVector): void {
    const { index: resultIndex, value: resultValue } = result;
    let count = 0;
    for (let k = from; k < listEnd; k++) {
      const home = homeOf[base + index[k]];
      const entry = home === NONE ? 0 : value[k] * scale[base + home];
      if (Math.abs(entry) <= DROP_TOLERANCE) continue;
      resultIndex[count++] = home;
      resultValue[home] = entry;
    }
    result.count = count;
  }

  /** Moves the answer from `x`, and overwrites all of `result`. */
  function deliverDense(base: number, rows: number, result: SparseVector): void {
    let count = 0;
    for (let i = 0; i < rows; i++) {
      const entry = x[slotOf[base + i]] * scale[base + i];
      // A NaN is kept, for the caller to notice. Adding 0 turns a dropped −0 into 0.
      const kept = 1 - +(Math.abs(entry) <= DROP_TOLERANCE);
      answerValue[i] = entry * kept + 0;
      answerIndex[count] = i;
      count += kept;
    }
    x.fill(0, 0, upper.slots);
    if (answer.index.length !== rows) {
      answer = { index: answerIndex.subarray(0, rows), value: answerValue.subarray(0, rows) };
    }
    result.count = count;
    result.index.set(answer.index);
    result.value.set(answer.value);
  }

  function clearMarks(slots: number): void {
    marks.fill(0, 0, (slots >> 4) + 1);
    summary.fill(0, 0, (slots >> 9) + 1);
  }

  function solve(
    first: Triangle,
    second: Triangle,
    vector: SparseVector,
    rows: number,
    keep: boolean,
    tolerance: number,
    patience: number,
  ): number {
    const limit = Math.floor((patience * (size() + ROW_COST * rows)) / SPARSE_ENTRY_COST);
    const marked = LINE_COST * vector.count <= limit;
    const upStart = keep ? second.used : second.used + second.pending;
    listEnd = upStart;
    mirror = -1 >>> Math.clz32(upper.slots);
    work = 0;
    take(first.base, vector, marked);

    const upFrom = marked ? sweepMarks(first.base, mirror, limit, tolerance) : 0;
    const upEnd = listEnd;
    const sparse = upFrom === NONE;
    if (!sparse) sweepUp(start[first.base + upFrom], first.used);
    if (keep) {
      if (!sparse) listFrom(upFrom, tolerance);
      second.pending = listEnd - upStart;
    }
    putBack(upStart, upEnd, sparse);

    const downStart = listEnd;
    const downFrom = sparse ? sweepMarks(second.base, 0, limit, tolerance) : upper.slots - 1;
    if (downFrom === NONE) deliverList(second.base, downStart, vector);
    else {
      sweepDown(start[second.base], start[second.base + downFrom + 1]);
      putBack(downStart, listEnd, false);
      deliverDense(second.base, rows, vector);
    }
    return work;
  }

  return { solve, clearMarks };
}
