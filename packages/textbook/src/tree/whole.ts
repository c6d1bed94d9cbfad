// Whole and fractional parts of exact numbers.
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";

export function isWhole({ d }: Fraction): boolean {
  return d === 1n;
}

export function floor({ s, n, d }: Fraction): Fraction {
  return fraction(s < 0n ? -((n + d - 1n) / d) : n / d);
}

/** The value less its floor, which is in [0, 1). */
export function fractionalPart(value: Fraction): Fraction {
  return fractionArithmetic.subtract(value, floor(value));
}

export function distanceFromWhole(value: Fraction): Fraction {
  const { compare, one, subtract } = fractionArithmetic;
  const down = fractionalPart(value);
  const up = subtract(one, down);
  return compare(down, up) <= 0 ? down : up;
}
