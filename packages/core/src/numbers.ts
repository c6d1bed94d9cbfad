// Arrays of either number type. Doubles are copied in bulk, so that no loop over them is shared with fractions.
import type { Arithmetic, Numbers } from "@pivotkit/model";

export function copyInto<N>(target: Numbers<N>, source: ArrayLike<N>, offset: number = 0): Numbers<N> {
  if (target instanceof Float64Array) target.set(source as ArrayLike<number>, offset);
  else for (let k = 0; k < source.length; k++) target[offset + k] = source[k];
  return target;
}

/** A copy, with `more` zeros at its end. */
export function copyOf<N>(arithmetic: Arithmetic<N>, source: ArrayLike<N>, more: number = 0): Numbers<N> {
  return copyInto(arithmetic.array(source.length + more), source);
}

export function joined<N>(arithmetic: Arithmetic<N>, first: ArrayLike<N>, second: ArrayLike<N>): Numbers<N> {
  return copyInto(copyOf(arithmetic, first, second.length), second, first.length);
}

/** A stretch to read from. In doubles it shares the source's memory. */
export function part<N>(source: Numbers<N>, from: number, end?: number): Numbers<N> {
  const stretch =
    source instanceof Float64Array ? source.subarray(from, end) : (source as unknown as N[]).slice(from, end);
  return stretch as Numbers<N>;
}

export function tabulate<N>(
  arithmetic: Arithmetic<N>,
  length: number,
  entry: (index: number) => N,
): Numbers<N> {
  const numbers = arithmetic.array(length);
  for (let k = 0; k < length; k++) numbers[k] = entry(k);
  return numbers;
}

/** The nearest double that keeps the sign and is finite, so that it still tells what is nonzero. */
export function approximate<N>(arithmetic: Arithmetic<N>, value: N): number {
  if (!arithmetic.exact) return value as number;
  const size = Math.abs(arithmetic.toNumber(value));
  return arithmetic.sign(value) * Math.min(Math.max(size, Number.MIN_VALUE), Number.MAX_VALUE);
}
