import { doubles } from "./allocate.js";

/** A dense array of numbers: a `Float64Array` for doubles, a plain array for fractions. */
export type Numbers<N> = { [index: number]: N; readonly length: number } & ([N] extends [number]
  ? Float64Array
  : N[]);

/**
 * Scalar operations of one number type, for code that runs in both doubles and fractions.
 * Infinite values mark missing bounds: they can be compared, negated and converted, and nothing else.
 */
export interface Arithmetic<N> {
  readonly exact: boolean;
  readonly zero: N;
  readonly one: N;
  readonly infinity: N;
  add(a: N, b: N): N;
  subtract(a: N, b: N): N;
  multiply(a: N, b: N): N;
  divide(a: N, b: N): N;
  negate(a: N): N;
  /** -1, 0 or 1, with no tolerance. */
  compare(a: N, b: N): number;
  /** -1, 0 or 1, with no tolerance. */
  sign(a: N): number;
  isFinite(a: N): boolean;
  /** A finite double stands for its shortest decimal. */
  fromNumber(value: number): N;
  toNumber(a: N): number;
  /** A new array of zeros. */
  array(length: number): Numbers<N>;
}

function compare(a: number, b: number): number {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

export const doubleArithmetic: Arithmetic<number> = {
  exact: false,
  zero: 0,
  one: 1,
  infinity: Infinity,
  add: (a: number, b: number): number => a + b,
  subtract: (a: number, b: number): number => a - b,
  multiply: (a: number, b: number): number => a * b,
  divide: (a: number, b: number): number => a / b,
  negate: (a: number): number => 0 - a,
  compare,
  sign: (a: number): number => compare(a, 0),
  isFinite: Number.isFinite,
  fromNumber: (value: number): number => value,
  toNumber: (a: number): number => a,
  array: doubles,
};
