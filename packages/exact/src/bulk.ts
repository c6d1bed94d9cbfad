// Whole vectors at once. Their entries share long denominators, so the work is done in whole numbers over a
// common one, and one gcd serves many entries.
import type { SparseMatrix } from "@pivotkit/model";
import { multiply, subtractProduct } from "./arithmetic.js";
import { checkClock, mapInTime } from "./clock.js";
import { cancel, type Fraction, fraction, ZERO } from "./fraction.js";
import { abs, bitLength, euclid, gcd, lcm } from "./integers.js";

/** Below this a gcd is so cheap that each entry may as well have its own. */
export const LONG: bigint = 1n << 160n;
/** A larger batch saves little more, and one entry that cancels a long factor spoils it for all the rest. */
const BATCH = 48;
/** Each entry is first tried for a denominator of up to this many bits, which Euclid finds in a few steps. */
const SCREEN_BITS = 80;

/** The numerators over the least common denominator, and that denominator. */
export function overCommon(values: readonly Fraction[]): [nums: bigint[], den: bigint] {
  let den = 1n;
  mapInTime(values, ({ d }: Fraction): void => {
    den = lcm(den, d);
  });
  return [mapInTime(values, ({ s, n, d }: Fraction): bigint => n && n * (s * (den / d))), den];
}

/**
 * Each numerator over `den`. A product modulo a long number costs a tenth of a gcd with it, and whatever cancels
 * in any entry of a batch divides the gcd of their product with `den`, which is usually short.
 */
export function lowestTerms(nums: bigint[], den: bigint): Fraction[] {
  if (den < LONG) return nums.map((num: bigint): Fraction => (num ? fraction(num, den) : ZERO));
  const screen = bitLength(den) - SCREEN_BITS;
  const long: number[] = [];
  const fractions = mapInTime(nums, (num: bigint, i: number): Fraction => {
    const [[divisor], [rest]] = euclid([den], [abs(num) % den], screen);
    if (rest) long.push(i);
    return rest ? ZERO : cancel(num, den, divisor);
  });
  while (long.length > 0) {
    const batch = long.splice(-BATCH);
    let product = 1n;
    for (const i of batch) {
      checkClock();
      product = (product * abs(nums[i])) % den;
    }
    const cancellable = gcd(product, den);
    for (const i of batch) fractions[i] = cancel(nums[i], den, gcd(abs(nums[i]), cancellable));
  }
  return fractions;
}

export function dot(first: readonly Fraction[], second: readonly Fraction[]): Fraction {
  const [firstNums, firstDen] = overCommon(first);
  const [secondNums, secondDen] = overCommon(second);
  return fraction(
    firstNums.reduce((sum: bigint, num: bigint, j: number): bigint => sum + num * secondNums[j], 0n),
    firstDen * secondDen,
  );
}

/** weightsᵀ·matrix for the wanted columns, and zero for the rest. */
export function price(
  { columns, start, index, value }: SparseMatrix<Fraction>,
  weights: ArrayLike<Fraction>,
  wanted: (column: number) => boolean,
): Fraction[] {
  const [nums, den] = overCommon(Array.from(weights));
  // Each column has a short denominator of its own, which is divided in last.
  const scales = new Array<bigint>(columns).fill(1n);
  const sums = mapInTime(scales, (scale: bigint, j: number): bigint => {
    let sum = 0n;
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!nums[index[k]] || !wanted(j)) continue;
      const { s, n, d } = value[k];
      scales[j] = lcm(scale, d);
      sum = sum * (scales[j] / scale) + nums[index[k]] * (s * n * (scales[j] / d));
      scale = scales[j];
    }
    return sum;
  });
  return lowestTerms(sums, den).map(
    (sum: Fraction, j: number): Fraction => multiply(sum, cancel(1n, scales[j])),
  );
}

/** from − factor·rates. */
export function subtractMultiple(from: Fraction[], factor: Fraction, rates: Fraction[]): Fraction[] {
  const { s, n, d } = factor;
  if (d < LONG)
    return from.map((value: Fraction, k: number): Fraction => subtractProduct(value, factor, rates[k]));
  const [nums, den] = overCommon([...from, ...rates]);
  return lowestTerms(
    mapInTime(from, (_: Fraction, k: number): bigint => nums[k] * d - nums[from.length + k] * s * n),
    den * d,
  );
}
