import type { Arithmetic } from "@pivotkit/model";

/** The largest whole number that is not above the value, in either number type. */
export function floor<N>(arithmetic: Arithmetic<N>, value: N): N {
  const { add, subtract, multiply, divide, fromNumber, toNumber, sign, compare, one } = arithmetic;
  let whole = arithmetic.zero;
  // Each pass gets another 53 bits right.
  for (let rest = value; sign(rest) < 0 || compare(rest, one) >= 0; rest = subtract(value, whole)) {
    const guess = Math.floor(toNumber(rest)) || -1;
    if (!arithmetic.exact) return fromNumber(guess);
    if (Number.isFinite(guess)) whole = add(whole, fromNumber(guess));
    else {
      const huge = fromNumber(1e300);
      whole = add(whole, multiply(floor(arithmetic, divide(rest, huge)), huge));
    }
  }
  return whole;
}

/** The largest number of which each value is a whole multiple, in exact arithmetic. Zero if all are zero. */
export function exactDivisor<N>(arithmetic: Arithmetic<N>, values: ArrayLike<N>): N {
  const { subtract, multiply, divide, sign, negate } = arithmetic;
  let divisor = arithmetic.zero;
  for (let k = 0; k < values.length; k++) {
    for (let other = values[k]; sign(other) !== 0; ) {
      const rest = subtract(divisor, multiply(other, floor(arithmetic, divide(divisor, other))));
      [divisor, other] = [other, rest];
    }
  }
  return sign(divisor) < 0 ? negate(divisor) : divisor;
}

/** A ratio counts as a fraction when it is this close to one: a few roundings, and no more. */
const RATIO_TOLERANCE = 4e-15;
/** Beyond this multiple, a chance match within the tolerance becomes too likely. */
const LARGEST_MULTIPLE = 1e6;

/** The denominator of a small fraction that equals the value, by continued fractions, or Infinity. */
function denominatorOf(value: number): number {
  let [previous, current, rest] = [0, 1, value];
  while (Math.abs(value * current - Math.round(value * current)) > RATIO_TOLERANCE * value * current) {
    rest = 1 / (rest - Math.floor(rest));
    [previous, current] = [current, Math.floor(rest) * current + previous];
    if (!(current <= LARGEST_MULTIPLE)) return Infinity;
  }
  return current;
}

/** The largest number of which each value is a whole multiple, up to rounding error. Zero if none is found. */
export function commonDivisor(values: ArrayLike<number>): number {
  let scale = 1;
  for (let k = 0; k < values.length; k++) {
    scale *= denominatorOf(Math.abs(values[k]) * scale);
    if (scale > LARGEST_MULTIPLE) return 0;
  }
  let divisor = 0;
  for (let k = 0; k < values.length; k++) {
    let other = Math.round(Math.abs(values[k]) * scale);
    if (other > 1e12) return 0;
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return divisor / scale;
}
