import { zeros } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, fraction, fromCoprime } from "../fraction.js";
import { abs, bitLength } from "../integers/bits.js";
import { gcd, lcm } from "../integers/euclid.js";
import { type Ratio, SHORT } from "./ratio.js";

/** A larger batch saves little more, and one entry that cancels a long factor spoils it for all the rest. */
const BATCH = 48;

/**
 * The ratios as fractions. A product modulo a long denominator costs far less than a gcd with it, so entries
 * with much the same denominator go in batches: whatever cancels in any of them divides the gcd of their
 * numerators' product with their common denominator, and that gcd is usually short.
 */
export function lowestTerms(ratios: readonly Ratio[]): Fraction[] {
  const fractions = zeros(ratios.length);
  const long: number[] = [];
  ratios.forEach(({ num, den }: Ratio, i: number): void => {
    if (num === 0n) return;
    if (den < SHORT) fractions[i] = fraction(num, den);
    else long.push(i);
  });
  long.sort((i: number, j: number): number => (ratios[i].den < ratios[j].den ? -1 : 1));
  for (let from = 0, to = 0; from < long.length; from = to) {
    let common = ratios[long[from]].den;
    const largest = common << BigInt(bitLength(common) >> 2);
    let product = 1n;
    for (; to < long.length && to < from + BATCH; to++) {
      const wider = lcm(common, ratios[long[to]].den);
      if (wider > largest) break;
      common = wider;
    }
    const batch = long.slice(from, to);
    for (const i of batch) {
      checkClock();
      product = (product * ratios[i].num) % common;
    }
    const cancellable = gcd(abs(product), common);
    for (const i of batch) {
      const { num, den } = ratios[i];
      const divisor = gcd(abs(num), gcd(cancellable, den));
      fractions[i] = divisor === 1n ? fromCoprime(num, den) : fromCoprime(num / divisor, den / divisor);
    }
  }
  return fractions;
}
