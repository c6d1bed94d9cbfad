import { doubles, integers } from "@pivotkit/model";
import type { SparseVector } from "../backend.js";

/** A block of 2⁹ slots has 2⁴ words of marks. */
export const BLOCK_SHIFT = 9;
export const WORDS_PER_BLOCK = 16;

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
 * `marks` and each block with such a bit is flagged in `blocks`. Slots are in triangular order, so a sweep can go
 * from bit to bit, with no graph search and no look at the zeros between.
 */
export class WorkVector {
  readonly value: Float64Array;
  readonly marks: Int32Array;
  readonly blocks: Int32Array;
  marked: boolean = false;

  constructor(slots: number) {
    this.value = doubles(slots);
    this.blocks = integers(blockCount(slots));
    this.marks = integers(blockCount(slots) * WORDS_PER_BLOCK);
  }

  /** Moves the entries of `source` here, and leaves it empty. */
  take(source: SparseVector, slotOf: Int32Array, marked: boolean): void {
    const { value, marks, blocks } = this;
    const { count, index, value: sourceValue } = source;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const slot = slotOf[i];
      value[slot] = sourceValue[i];
      sourceValue[i] = 0;
      if (marked) mark(marks, blocks, slot);
    }
    source.count = 0;
    this.marked = marked;
  }

  forgetMarks(): void {
    const { marks, blocks } = this;
    for (let block = 0; block < blocks.length; block++) {
      if (blocks[block] === 0) continue;
      blocks[block] = 0;
      for (let word = block * WORDS_PER_BLOCK; word < (block + 1) * WORDS_PER_BLOCK; word++) marks[word] = 0;
    }
    this.marked = false;
  }

  /** Copies the entries above `tolerance` among the first `slots`. */
  pack(target: PackedVector, slots: number, tolerance: number): void {
    const { value, marks, blocks } = this;
    const { index: packedIndex, value: packedValue } = target;
    let count = 0;
    if (this.marked) {
      for (let word = 0, words = (slots + 31) >> 5; word < words; word++) {
        if (blocks[word >> 4] === 0) {
          word |= WORDS_PER_BLOCK - 1;
          continue;
        }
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

function blockCount(slots: number): number {
  return (slots >> BLOCK_SHIFT) + 1;
}

export function mark(marks: Int32Array, blocks: Int32Array, slot: number): void {
  marks[slot >> 5] |= 1 << (slot & 31);
  blocks[slot >> BLOCK_SHIFT] = 1;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
