// Arithmetic on whole vectors of fractions. Their entries share long denominators, and a gcd of long numbers is the
// dearest operation there is. So the work is done on numerators over a common denominator, and one gcd serves many entries.
import { subtractProduct } from "./arithmetic.js";
import { checkClock, forEachInTime, mapInTime } from "./clock.js";
import { cancel, type Fraction, fraction, ZERO } from "./fraction.js";
import { abs, bitLength, euclid, gcd, LONG, lcm } from "./integers.js";

/** Signed numerators over one positive denominator. They need not be in lowest terms. */
export interface Quotients {
  readonly nums: bigint[];
  readonly den: bigint;
}

/** So many entries share one gcd. More would save little, and one entry that cancels a long factor spoils it for the rest. */
export const BATCH = 48;
/** Each entry is first tried for a denominator of up to this many bits, which Euclid finds in a few steps. */
const SHORT_DENOMINATOR_BITS = 80;

/** The values over their least common denominator. */
export function overCommon(values: readonly Fraction[]): Quotients {
  let den = 1n;
  forEachInTime(values, ({ d }: Fraction): void => {
    den = lcm(den, d);
  });
  const nums = mapInTime(values, ({ s, n, d }: Fraction): bigint => (n === 0n ? 0n : n * (s * (den / d))));
  return { nums, den };
}

/**
 * A product modulo a long number costs a tenth of a gcd with it. Whatever cancels in any entry of a batch divides the
 * gcd of their product with the denominator, which is usually short.
 */
function cancellableIn(batch: readonly bigint[], den: bigint): bigint {
  let product = 1n;
  for (const num of batch) {
    checkClock();
    product = (product * abs(num)) % den;
  }
  return gcd(product, den);
}

export function lowestTerms({ nums, den }: Quotients): Fraction[] {
  if (den < LONG) return nums.map((num: bigint): Fraction => (num === 0n ? ZERO : fraction(num, den)));
  const fractions = nums.map((): Fraction => ZERO);
  const stillLong: number[] = [];
  const longDivisorBits = bitLength(den) - SHORT_DENOMINATOR_BITS;
  forEachInTime(nums, (num: bigint, i: number): void => {
    const [[divisor], [remainder]] = euclid([den], [abs(num) % den], longDivisorBits);
    if (remainder === 0n) fractions[i] = cancel(num, den, divisor);
    else stillLong.push(i);
  });
  // The batches are of even size, since a last one of a few entries would pay for a whole gcd.
  for (let batchesLeft = Math.round(stillLong.length / BATCH) || 1; stillLong.length > 0; batchesLeft--) {
    const batch = stillLong.splice(-Math.ceil(stillLong.length / batchesLeft));
    const cancellable = cancellableIn(
      batch.map((i: number): bigint => nums[i]),
      den,
    );
    for (const i of batch) fractions[i] = cancel(nums[i], den, gcd(abs(nums[i]), cancellable));
  }
  return fractions;
}

export function dot(first: readonly Fraction[], second: readonly Fraction[]): Fraction {
  const a = overCommon(first);
  const b = overCommon(second);
  let sum = 0n;
  forEachInTime(a.nums, (num: bigint, j: number): void => {
    sum += num * b.nums[j];
  });
  return fraction(sum, a.den * b.den);
}

/** from − factor·rates. */
export function subtractMultiple(from: Fraction[], factor: Fraction, rates: Fraction[]): Fraction[] {
  const { s, n, d } = factor;
  if (d < LONG)
    return from.map((value: Fraction, k: number): Fraction => subtractProduct(value, factor, rates[k]));
  const { nums, den } = overCommon([...from, ...rates]);
  const rateNums = nums.splice(from.length);
  const differences = mapInTime(nums, (num: bigint, k: number): bigint => num * d - rateNums[k] * s * n);
  return lowestTerms({ nums: differences, den: den * d });
}
