import { largestSize } from "@pivotkit/core";
import {
  type Arithmetic,
  doubleArithmetic,
  indices,
  type Numbers,
  sequence,
  toNumbers,
} from "@pivotkit/model";
import { commonDivisor } from "@pivotkit/numerics";

/** What a search needs of its numbers, beyond their arithmetic. */
interface NumberType<N> extends Arithmetic<N> {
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
  /** A new array of this length. */
  tabulate(length: number, entry: (place: number) => N): Numbers<N>;
}

function searchNumbers<N>(type: NumberType<N>): SearchNumbers<N> {
  const { add, negate, compare, floor, fromNumber } = type;
  return {
    ...type,
    ceil: (value: N): N => negate(floor(negate(value))),
    round: (value: N): N => floor(add(value, fromNumber(0.5))),
    min: (a: N, b: N): N => (compare(a, b) < 0 ? a : b),
    max: (a: N, b: N): N => (compare(a, b) > 0 ? a : b),
    tabulate: (length: number, entry: (place: number) => N): Numbers<N> =>
      toNumbers(type, sequence(length, entry)),
  };
}

/** A number that knows its whole part and its divisors, as a fraction.js `Fraction` does. */
export interface Divisible<N> {
  floor(): N;
  gcd(other: N): N;
}

export function exactNumbers<N extends Divisible<N>>(arithmetic: Arithmetic<N>): SearchNumbers<N> {
  const { multiply, zero, one } = arithmetic;
  // A product with one makes a result one of the arithmetic's own numbers again.
  return searchNumbers({
    ...arithmetic,
    floor: (value: N): N => (arithmetic.isFinite(value) ? multiply(value.floor(), one) : value),
    commonDivisor: (values: readonly N[]): N =>
      multiply(
        values.reduce((divisor: N, value: N): N => divisor.gcd(value), zero),
        one,
      ),
  });
}

export function doubleNumbers(): SearchNumbers<number> {
  return {
    ...searchNumbers({ ...doubleArithmetic, floor: Math.floor, commonDivisor }),
    round: (value: number): number => Math.round(value) + 0,
  };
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
  const places: number[] = [];
  for (let j = 0; j < values.length; j++) if (values[j]) places.push(j);
  return places;
}
