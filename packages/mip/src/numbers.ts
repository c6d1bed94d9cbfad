import { largestSize } from "@pivotkit/core";
import { type Arithmetic, indices, type Numbers, sequence, toNumbers } from "@pivotkit/model";

/** What a search needs of its numbers, beyond their arithmetic. */
export interface NumberType<N> extends Arithmetic<N> {
  /** Infinite values stay as they are. */
  floor(value: N): N;
  /** The largest number of which each value is a whole multiple. Zero if none is found. */
  commonDivisor(values: readonly N[]): N;
}

/** A number type, with the operations that follow from it. */
export interface SearchNumbers<N> extends NumberType<N> {
  ceil(value: N): N;
  round(value: N): N;
  min(a: N, b: N): N;
  max(a: N, b: N): N;
  /** A new array, with an entry for each column. */
  byColumn(entry: (column: number) => N): Numbers<N>;
}

export function searchNumbers<N>(type: NumberType<N>, columns: number): SearchNumbers<N> {
  const { add, negate, compare, floor, fromNumber } = type;
  return {
    ...type,
    ceil: (value: N): N => negate(floor(negate(value))),
    round: (value: N): N => floor(add(value, fromNumber(0.5))),
    min: (a: N, b: N): N => (compare(a, b) < 0 ? a : b),
    max: (a: N, b: N): N => (compare(a, b) > 0 ? a : b),
    byColumn: (entry: (column: number) => N): Numbers<N> => toNumbers(type, sequence(columns, entry)),
  };
}

/** A ratio counts as a fraction when it is this close to one: a few roundings, and no more. */
const RATIO_TOLERANCE = 4e-15;
/** Beyond this multiple, a chance match within the tolerance becomes too likely. */
const LARGEST_MULTIPLE = 1e6;

/** The largest number of which each value is a whole multiple, up to rounding error. Zero if none is found. */
export function commonDivisor(values: readonly number[]): number {
  let scale = 1;
  for (const value of values) {
    // The denominators of the continued fraction, until one makes the value whole.
    const size = Math.abs(value) * scale;
    let [previous, current, rest] = [0, 1, size];
    while (distanceToWhole(size * current) > RATIO_TOLERANCE * size * current) {
      rest = 1 / (rest % 1);
      [previous, current] = [current, Math.floor(rest) * current + previous];
      if (!(scale * current <= LARGEST_MULTIPLE)) return 0;
    }
    scale *= current;
  }
  let divisor = 0;
  for (const value of values) {
    let other = Math.round(Math.abs(value) * scale);
    if (other > 1e12) return 0;
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return divisor / scale;
}

export function distanceToWhole(value: number): number {
  return Math.abs(value - Math.round(value));
}

/** The power of two at or below the largest size among the values, or 1 if all are zero. */
export function scaleOf(values: ArrayLike<number>): number {
  return 2 ** Math.floor(Math.log2(largestSize(values) || 1));
}

/** The first of the items that have the highest score. */
export function highest<T>(items: readonly T[], score: (item: T) => number): T {
  let best = items[0];
  let bestScore = -Infinity;
  for (const item of items) {
    const found = score(item);
    if (found > bestScore) {
      best = item;
      bestScore = found;
    }
  }
  return best;
}

/** The items by falling score. */
export function ranked<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  return indices(items.length)
    .sort((a: number, b: number): number => scores[b] - scores[a])
    .map((k: number): T => items[k]);
}

/** The places of the entries that are not zero. */
export function nonzeros(values: Uint8Array | Float64Array): number[] {
  return indices(values.length).filter((j: number): number => values[j]);
}
