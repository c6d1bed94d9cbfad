// Presolve forgives round-off and nothing more. Its tolerances shrink with the numbers that they judge, so
// a row written in tiny units is held as strictly as any other.

/** A sum that is this small a share of its terms is round-off. */
const ROUND_OFF = 1e-13;

/** Likewise for an entry, which may have been through many eliminations, and is ruinous as a false pivot. */
export const CANCELLED_ENTRY = 1e-11;

/** The most that is ever forgiven: a hundredth of the solver's default tolerances. */
export const MOST_FORGIVEN = 1e-9;

/** Sums of terms larger than this can be wrong by more than the solver tolerates. */
const LARGEST_TRUSTED = 1e8;

/** A pivot must be at least this share of the largest entry of its row, which bounds the growth of entries. */
export const PIVOT_THRESHOLD = 0.01;

/** Two rows are parallel when the ratios of their entries agree to a few units in the last place. */
export const PARALLEL_TOLERANCE = 1e-15;

/**
 * By how much an inequality between sums of terms up to `size` may fail and still count as true. It is
 * negative for huge terms: there the inequality must hold with room to spare.
 */
export function allowance(size: number): number {
  return size > LARGEST_TRUSTED ? -ROUND_OFF * size : Math.min(MOST_FORGIVEN, 10 * ROUND_OFF * size);
}

/** A sum of terms up to `size`, or zero if it is only their round-off. */
export function withoutNoise(sum: number, size: number): number {
  return Math.abs(sum) < Math.min(MOST_FORGIVEN, ROUND_OFF * size) ? 0 : sum;
}

/** a − b, or zero where the two cancel but for round-off. */
export function difference(a: number, b: number, share: number = ROUND_OFF): number {
  return Math.abs(a - b) < share * Math.abs(a) ? 0 : a - b;
}

/** How far a bound of an integer column may miss a whole number and still be rounded to it. */
export const WHOLE_TOLERANCE = 1e-6;
