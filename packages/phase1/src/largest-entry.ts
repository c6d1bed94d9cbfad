import type { ReadonlyVector } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";

/** The safest pivot among the allowed entries: the largest, then the first. -1 if there is none. */
export function largestEntry<N>(
  { sign, toNumber }: Arithmetic<N>,
  { count, index, value }: ReadonlyVector<N>,
  allowed?: (index: number) => boolean,
): number {
  let best = -1;
  let largest = -1;
  for (let k = 0; k < count; k++) {
    const candidate = index[k];
    if (sign(value[candidate]) === 0 || allowed?.(candidate) === false) continue;
    const size = Math.abs(toNumber(value[candidate]));
    if (size > largest || (size === largest && candidate < best)) [best, largest] = [candidate, size];
  }
  return best;
}
