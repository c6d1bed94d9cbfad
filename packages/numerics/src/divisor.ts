// The common divisor of numbers that may be rounded fractions, such as 12.35 and 1/3.

/** A value counts as a multiple of a fractional divisor when it is this share of its size from one: a few roundings. */
export const DIVISOR_ERROR: number = 4e-15;
/** Beyond this denominator, a chance match within that error becomes too likely. */
const LARGEST_DENOMINATOR = 1e6;
/** Beyond this multiple of a fractional divisor, that error is no longer a small part of one step. */
const LARGEST_MULTIPLE = 1e11;

function isNearlyWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 0.5 * DIVISOR_ERROR * value;
}

/** The least factor that makes each value nearly whole, found by continued fractions. Zero if there is none. */
function commonDenominator(values: ArrayLike<number>): number {
  let denominator = 1;
  for (let k = 0; k < values.length; k++) {
    const size = Math.abs(values[k]) * denominator;
    let [previous, current, rest] = [0, 1, size];
    while (!isNearlyWhole(size * current)) {
      rest = 1 / (rest % 1);
      [previous, current] = [current, Math.floor(rest) * current + previous];
      if (!(denominator * current <= LARGEST_DENOMINATOR)) return 0;
    }
    denominator *= current;
  }
  return denominator;
}

/**
 * The largest number of which each value is a whole multiple, or 0 if none is found. If all values are whole and
 * below 2⁵³ that is exact. Otherwise each value is within `DIVISOR_ERROR` of its size from its multiple.
 */
export function commonDivisor(values: ArrayLike<number>): number {
  const isExact = Array.prototype.every.call(values, Number.isSafeInteger);
  const denominator = isExact ? 1 : commonDenominator(values);
  if (denominator === 0) return 0;
  let divisor = 0;
  for (let k = 0; k < values.length; k++) {
    let other = Math.round(Math.abs(values[k]) * denominator);
    if (!isExact && other > LARGEST_MULTIPLE) return 0;
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return divisor / denominator;
}
