import type { SparseMatrix } from "@pivotkit/model";
import { checkClock } from "../clock.js";
import { type Fraction, numerator } from "../fraction.js";
import { abs } from "../integers/bits.js";
import { gcd } from "../integers/euclid.js";

/**
 * A quotient with a positive denominator that need not be in lowest terms. The entries of a solution mostly
 * share their long denominators, so sums of them need no gcd until the very end.
 */
export interface Ratio {
  readonly num: bigint;
  readonly den: bigint;
}

export const NOTHING: Ratio = { num: 0n, den: 1n };

/** Below this a gcd is so cheap that it pays to keep the terms lowest. */
export const SHORT = 0x100000000000000000000000000000000n;

export function toRatio(value: Fraction): Ratio {
  return value.n === 0n ? NOTHING : { num: numerator(value), den: value.d };
}

export function signOf({ num }: Ratio): number {
  return num === 0n ? 0 : num < 0n ? -1 : 1;
}

export function times({ num, den }: Ratio, factor: bigint): Ratio {
  return num === 0n ? NOTHING : { num: num * factor, den };
}

export function plus(a: Ratio, b: Ratio): Ratio {
  if (b.num === 0n) return a;
  if (a.num === 0n) return b;
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  const common = gcd(a.den, b.den);
  const restB = b.den / common;
  return { num: a.num * restB + b.num * (a.den / common), den: a.den * restB };
}

/** bound − value, for a finite bound. */
export function gapTo(bound: Fraction, value: Ratio): Ratio {
  if (bound.n === 0n) return { num: -value.num, den: value.den };
  return { num: numerator(bound) * value.den - value.num * bound.d, den: value.den * bound.d };
}

/** value / divisor, without the factors that are cheap to cancel. */
export function over({ num, den }: Ratio, divisor: bigint): Ratio {
  if (num === 0n) return NOTHING;
  const size = abs(divisor);
  const common = gcd(abs(num), den < SHORT ? den * size : size);
  return { num: num / (divisor < 0n ? -common : common), den: common === size ? den : (den * size) / common };
}

/** start − (a column of the matrix) · vector. */
export function minusDot(start: Ratio, matrix: SparseMatrix<bigint>, column: number, vector: Ratio[]): Ratio {
  const { index, value } = matrix;
  let sum = NOTHING;
  for (let k = matrix.start[column], end = matrix.start[column + 1]; k < end; k++) {
    const entry = vector[index[k]];
    if (entry === NOTHING) continue;
    if (sum === NOTHING || k % 64 === 0) checkClock();
    sum = plus(sum, times(entry, -value[k]));
  }
  sum = plus(sum, start);
  return sum.num === 0n ? NOTHING : sum;
}
