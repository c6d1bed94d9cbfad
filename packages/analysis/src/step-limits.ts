import type { ReadonlyVector } from "@pivotkit/core";
import { type Arithmetic, absolute, magnitude } from "@pivotkit/model";

/** In natural units, a tableau entry below this share of its vector's largest (or of 1) is noise. */
const NOISE_ENTRY = 1e-10;

/** Two ratios whose doubles differ by more than this factor need no exact comparison. */
const CLEARLY_LARGER = 1 + 1e-9;

/** Doubles between these sizes, and their quotients, keep all their digits. */
const SMALLEST_TRUSTED = 1e-150;
const LARGEST_TRUSTED = 1e150;

/** How far something can fall, then how far it can rise. */
export type Room<N> = [fall: N, rise: N];

/** A basic variable's value or a nonbasic one's reduced cost: what must stay within its room. */
export interface Limited<N> {
  readonly room: Room<N>;
  readonly roughRoom: number[];
  /** Turns the quantity into natural units. */
  readonly weight: number;
}

/** The size as a double, or NaN if that says too little about it. */
export function roughly<N>(arithmetic: Arithmetic<N>, value: N): number {
  const size = magnitude(arithmetic, value);
  return (size > SMALLEST_TRUSTED && size < LARGEST_TRUSTED) || arithmetic.sign(value) === 0 ? size : NaN;
}

/**
 * A ratio test in both directions: narrows `limit` to the room of a step t that lowers each quantity by t times
 * its rate. `weight` turns the step into natural units.
 */
export function limitStep<N>(
  arithmetic: Arithmetic<N>,
  limit: Room<N>,
  { count, index, value }: ReadonlyVector<N>,
  quantityAt: (item: number) => Limited<N>,
  weight: number,
): Room<N> {
  const naturalRate = (item: number): number => magnitude(arithmetic, value[item]) * quantityAt(item).weight;
  let largest = weight;
  if (!arithmetic.exact) for (let k = 0; k < count; k++) largest = Math.max(largest, naturalRate(index[k]));
  const roughLimit = [Infinity, Infinity];
  for (let k = 0; k < count; k++) {
    const rate = value[index[k]];
    const sign = arithmetic.sign(rate);
    if (arithmetic.exact ? sign === 0 : naturalRate(index[k]) <= NOISE_ENTRY * largest) continue;
    const { room, roughRoom } = quantityAt(index[k]);
    const size = roughly(arithmetic, rate);
    for (let side = 0; side < 2; side++) {
      const slot = sign > 0 ? 1 - side : side;
      // Dividing long fractions is slow, so doubles rule out all but the closest ratios.
      const rough = roughRoom[slot] / size;
      if (!arithmetic.isFinite(room[slot]) || rough >= roughLimit[side] * CLEARLY_LARGER) continue;
      const ratio = arithmetic.divide(room[slot], absolute(arithmetic, rate));
      if (arithmetic.compare(ratio, limit[side]) >= 0) continue;
      limit[side] = ratio;
      roughLimit[side] = rough;
    }
  }
  return limit;
}
