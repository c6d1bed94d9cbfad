import { doubles, integers } from "@pivotkit/model";
import { Copy } from "./copy.js";

/** No slot, row or position. */
export const NONE = -1;

/** Each triangle starts with this many zeros, for an unrolled sweep to run into. */
const LEADING_ZEROS = 16;

/** Where L or U lies in the arrays of `Factors`. */
export interface Triangle {
  /** Added to a slot, row or position to look it up in a table. It is 0 for L. */
  readonly base: number;
  readonly firstEntry: number;
  /** Slots in use, dead ones included. */
  slots: number;
  /** Where the last line ends. */
  used: number;
  /** How many entries after `used` hold a partial result of a solve, from which an update makes the next line. */
  pending: number;
}

/**
 * The factors B = L·U: L by rows and U by columns, each line divided by its diagonal, which is not stored. Both
 * are numbered by slot, a pivot's place in the order of elimination, so a line has entries only in the slots before
 * its own. That makes the two alike, and one piece of code serves both.
 *
 * A triangle's lines follow each other in its half of the pool, each padded with zeros to chunks of four entries.
 */
export interface Factors {
  readonly lower: Triangle;
  readonly upper: Triangle;
  /** By row (in L) or position (in U): its slot, and the inverse of its diagonal. */
  readonly slotOf: Int32Array;
  readonly scale: Float64Array;
  /** By slot: its row or position, or `NONE` where an update left it without. */
  readonly homeOf: Int32Array;
  /** By slot: where its line starts, and where it ends before the padding. */
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** By chunk: the slot whose line it is part of. */
  readonly owner: Int32Array;
  /** Chains through the entries of equal `index`, ended by 0. They are the columns of L and the rows of U. */
  readonly firstAcross: Int32Array;
  readonly nextAcross: Int32Array;
  /** The entries of both triangles, padding included. */
  size(): number;
  /** Leaves both triangles with no lines, and with nothing of what they held that a solve could read. */
  empty(): void;
  /** Takes away all lines. */
  clear(triangle: Triangle, rows: number): void;
  /** Adds an entry to the line of the next slot. */
  addEntry(triangle: Triangle, slot: number, entry: number): void;
  /** Ends the line of the next slot, and gives the slot to a row or position. */
  closeLine(triangle: Triangle, home: number, inverseDiagonal: number): void;
  /** Copies what is in use, and returns a function that puts it back. */
  save(): () => void;
}

/** Room for two triangles, each of fewer than `slots` lines and `entries` entries, a multiple of four. */
export function createFactors(slots: number, entries: number): Factors {
  const lower: Triangle = { base: 0, firstEntry: 0, slots: 0, used: 0, pending: 0 };
  const upper: Triangle = { base: slots, firstEntry: entries, slots: 0, used: 0, pending: 0 };
  const slotOf = integers(2 * slots);
  const scale = doubles(2 * slots);
  const homeOf = integers(2 * slots);
  const start = integers(2 * slots);
  const end = integers(2 * slots);
  const firstAcross = integers(2 * slots);
  const index = integers(2 * entries);
  const value = doubles(2 * entries);
  const nextAcross = integers(2 * entries);
  const owner = integers(entries / 2);

  function size(): number {
    return lower.used + upper.used - entries;
  }

  function empty(): void {
    for (const triangle of [lower, upper]) {
      const { firstEntry } = triangle;
      clear(triangle, 0);
      for (let k = firstEntry; k < firstEntry + LEADING_ZEROS; k++) {
        index[k] = 0;
        value[k] = 0;
        owner[k >> 2] = 0;
      }
    }
  }

  function clear(triangle: Triangle, rows: number): void {
    triangle.slots = triangle.pending = 0;
    triangle.used = start[triangle.base] = triangle.firstEntry + LEADING_ZEROS;
    slotOf.fill(NONE, triangle.base, triangle.base + rows);
  }

  function addEntry(triangle: Triangle, slot: number, entry: number): void {
    const k = triangle.used++;
    index[k] = slot;
    value[k] = entry;
    owner[k >> 2] = triangle.slots;
    nextAcross[k] = firstAcross[triangle.base + slot];
    firstAcross[triangle.base + slot] = k;
  }

  function closeLine(triangle: Triangle, home: number, inverseDiagonal: number): void {
    const { base } = triangle;
    const slot = triangle.slots++;
    let k = triangle.used;
    end[base + slot] = k;
    for (; k & 3; k++) {
      index[k] = slot;
      value[k] = 0;
    }
    triangle.used = start[base + slot + 1] = k;
    triangle.pending = firstAcross[base + slot] = 0;
    homeOf[base + slot] = home;
    if (home === NONE) return;
    slotOf[base + home] = slot;
    scale[base + home] = inverseDiagonal;
  }

  /** Hands over each stretch of an array that the triangles have in use, always in the same order. */
  function forEachInUse(copy: Copy): void {
    for (const { base, firstEntry, slots, used, pending } of [lower, upper]) {
      for (const table of [slotOf, homeOf, start, end, firstAcross])
        copy.integers(table, base, base + slots + 1);
      copy.doubles(scale, base, base + slots + 1);
      copy.integers(index, firstEntry, used + pending);
      copy.integers(nextAcross, firstEntry, used + pending);
      copy.doubles(value, firstEntry, used + pending);
      copy.integers(owner, firstEntry >> 2, used >> 2);
    }
  }

  function save(): () => void {
    const lines = lower.slots + upper.slots + 2;
    const used = size() + lower.pending + upper.pending;
    const copy = new Copy(5 * lines + 2 * used + (used >> 2), lines + used);
    forEachInUse(copy);
    const savedLower = { ...lower };
    const savedUpper = { ...upper };
    return (): void => {
      Object.assign(lower, savedLower);
      Object.assign(upper, savedUpper);
      forEachInUse(copy.rewind());
    };
  }

  return {
    lower,
    upper,
    slotOf,
    scale,
    homeOf,
    start,
    end,
    index,
    value,
    owner,
    firstAcross,
    nextAcross,
    size,
    empty,
    clear,
    addEntry,
    closeLine,
    save,
  };
}
