// What the checker refuses to take on. The limits keep a short or hostile text from filling the memory.
import { grouped, refuse } from "./refusal.js";

/** In a numerator or a denominator. It leaves room for the longest number that a model may hold. */
export const MOST_DIGITS = 20_000;
/** In the common denominator of a vector or of a combination. */
export const MOST_COMMON_DIGITS = 100_000;
/** In all the coefficients of a vector or of a combination, once they are over their common denominator. */
export const MOST_VECTOR_DIGITS = 200_000_000;
/** Characters in a line, or in an entry that is spread over several. */
export const LONGEST_LINE = 50_000_000;
/** Constraints and derivations together, so that their numbers fit in 32 bits. */
export const MOST_CONSTRAINTS = 2_000_000_000;
/** Bytes for the constraints that may still be cited, with their assumptions. */
export const MOST_HELD_BYTES = 600_000_000;

export function checkHeld(bytes: number): void {
  if (bytes <= MOST_HELD_BYTES) return;
  const most = grouped(MOST_HELD_BYTES / 1e6);
  refuse(`the lines that may still be cited take more than ${most} MB, which is the checker's limit`);
}
