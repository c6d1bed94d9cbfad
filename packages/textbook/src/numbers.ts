import type { ReadonlyVector } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";

/** In doubles, two ratios this close, against their size, are a tie. */
const TIE = 1e-9;
/** In doubles, a difference this far below its operands holds no correct digit. */
const CANCELLATION = 1e-14;
/** In doubles, an entry this far below its vector's largest is taken for rounding error. */
const NOISE = 1e-11;

/** Compares exactly in fractions, and allows for rounding in doubles. */
export function compareRoughly<N>(arithmetic: Arithmetic<N>, a: N, b: N): number {
  if (arithmetic.exact) return arithmetic.compare(a, b);
  const [first, second] = [a as number, b as number];
  const close = Math.abs(first - second) <= TIE * Math.min(Math.abs(first), Math.abs(second)) + TIE ** 2;
  return close && Number.isFinite(first - second) ? 0 : arithmetic.compare(a, b);
}

/** a − b, or zero where doubles cancel down to their rounding error. */
export function difference<N>(arithmetic: Arithmetic<N>, a: N, b: N): N {
  const result = arithmetic.subtract(a, b);
  if (arithmetic.exact) return result;
  return Math.abs(result as number) <= CANCELLATION * Math.abs(a as number) ? arithmetic.zero : result;
}

/** A copy of the entries that are safe to pivot on, the largest first and then by index. */
export function pivotEntries<N>(
  { exact, sign, toNumber }: Arithmetic<N>,
  { count, index, value }: ReadonlyVector<N>,
): Entry<N>[] {
  const entries: Entry<N>[] = [];
  for (let k = 0; k < count; k++) {
    const entry = value[index[k]];
    if (sign(entry) !== 0) entries.push({ index: index[k], value: entry, size: Math.abs(toNumber(entry)) });
  }
  entries.sort((a: Entry<N>, b: Entry<N>): number => b.size - a.size || a.index - b.index);
  return exact ? entries : entries.filter(({ size }: Entry<N>): boolean => size > NOISE * entries[0].size);
}

export interface Entry<N> {
  readonly index: number;
  readonly value: N;
  readonly size: number;
}
