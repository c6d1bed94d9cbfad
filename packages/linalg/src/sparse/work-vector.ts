import { doubles, integers } from "@pivotkit/model";
import type { SparseVector } from "../backend.js";
import { DROP_TOLERANCE } from "../tolerances.js";

/** Some entries of a vector, kept from a solve for the next update. */
export class PackedVector {
  count: number = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;

  constructor(length: number) {
    this.index = integers(length);
    this.value = doubles(length);
  }
}

/**
 * The vector being solved for, by slot; all zero between solves. While it is `marked`, each nonzero has a bit in
 * `marks` and each word of those has a bit in `summary`. Slots are in triangular order, so a sweep can go
 * from bit to bit, with no graph search and no look at the zeros between.
 */
export class WorkVector {
  readonly value: Float64Array;
  readonly marks: Int32Array;
  readonly summary: Int32Array;
  marked: boolean = false;

  constructor(slots: number) {
    this.value = doubles(slots);
    this.summary = integers((slots >> 10) + 2);
    this.marks = integers((slots >> 5) + 1);
  }

  /** Takes the entries of `source`. A marked solve leaves it empty; any other ends with `deliver`. */
  take(source: SparseVector, slotOf: Int32Array, marked: boolean): void {
    const { value, marks, summary } = this;
    const { count, index, value: sourceValue } = source;
    let k = 0;
    if (!marked) {
      for (; k + 3 < count; k += 4) {
        value[slotOf[index[k]]] = sourceValue[index[k]];
        value[slotOf[index[k + 1]]] = sourceValue[index[k + 1]];
        value[slotOf[index[k + 2]]] = sourceValue[index[k + 2]];
        value[slotOf[index[k + 3]]] = sourceValue[index[k + 3]];
      }
    }
    for (; k < count; k++) {
      const i = index[k];
      const slot = slotOf[i];
      value[slot] = sourceValue[i];
      sourceValue[i] = 0;
      if (marked) mark(marks, summary, slot);
    }
    source.count = 0;
    this.marked = marked;
  }

  /** Moves an unmarked answer to `result`, each entry times its slot's `scale`. It overwrites all of `result`. */
  deliver(result: SparseVector, slotOf: Int32Array, scale: Float64Array): void {
    const x = this.value;
    const { index, value } = result;
    const rows = slotOf.length;
    let count = 0;
    let i = 0;
    // No branch depends on the data. Adding 0 turns a dropped −0 into 0.
    for (; i + 3 < rows; i += 4) {
      const a = x[slotOf[i]] * scale[slotOf[i]];
      const b = x[slotOf[i + 1]] * scale[slotOf[i + 1]];
      const c = x[slotOf[i + 2]] * scale[slotOf[i + 2]];
      const d = x[slotOf[i + 3]] * scale[slotOf[i + 3]];
      value[i] = a * kept(a) + 0;
      index[count] = i;
      count += kept(a);
      value[i + 1] = b * kept(b) + 0;
      index[count] = i + 1;
      count += kept(b);
      value[i + 2] = c * kept(c) + 0;
      index[count] = i + 2;
      count += kept(c);
      value[i + 3] = d * kept(d) + 0;
      index[count] = i + 3;
      count += kept(d);
    }
    for (; i < rows; i++) {
      const entry = x[slotOf[i]] * scale[slotOf[i]];
      value[i] = entry * kept(entry) + 0;
      index[count] = i;
      count += kept(entry);
    }
    x.fill(0);
    result.count = count;
  }

  forgetMarks(): void {
    const { marks, summary } = this;
    for (let word = nextWord(summary, 0); word >= 0; word = nextWord(summary, word + 1)) marks[word] = 0;
    for (let block = 0; block < summary.length; block++) summary[block] = 0;
    this.marked = false;
  }

  /** Copies the entries above `tolerance` among the first `slots`. */
  pack(target: PackedVector, slots: number, tolerance: number): void {
    const { value, marks, summary } = this;
    const { index: packedIndex, value: packedValue } = target;
    let count = 0;
    if (this.marked) {
      for (let word = nextWord(summary, 0); word >= 0; word = nextWord(summary, word + 1)) {
        for (let bits = marks[word]; bits !== 0; bits &= bits - 1) {
          const slot = (word << 5) + lowestBit(bits);
          packedIndex[count] = slot;
          packedValue[count] = value[slot];
          count += +(Math.abs(value[slot]) > tolerance);
        }
      }
    } else {
      for (let slot = 0; slot < slots; slot++) {
        packedIndex[count] = slot;
        packedValue[count] = value[slot];
        count += +(Math.abs(value[slot]) > tolerance);
      }
    }
    target.count = count;
  }
}

/** 1 for an entry of an answer, NaN included, and 0 for one to drop. */
function kept(entry: number): number {
  return 1 - +(Math.abs(entry) <= DROP_TOLERANCE);
}

/** The first word of marks in use from `word` on, or −1. */
export function nextWord(summary: Int32Array, word: number): number {
  let block = word >> 5;
  let bits = summary[block] & (-1 << (word & 31));
  while (bits === 0) {
    if (++block === summary.length) return -1;
    bits = summary[block];
  }
  return (block << 5) + lowestBit(bits);
}

/** The last word of marks in use up to `word`, or −1. */
export function previousWord(summary: Int32Array, word: number): number {
  let block = word >> 5;
  let bits = summary[block] & ~(-2 << (word & 31));
  while (bits === 0) {
    if (--block < 0) return -1;
    bits = summary[block];
  }
  return (block << 5) + 31 - Math.clz32(bits);
}

export function mark(marks: Int32Array, summary: Int32Array, slot: number): void {
  marks[slot >> 5] |= 1 << (slot & 31);
  summary[slot >> 10] |= 1 << ((slot >> 5) & 31);
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
