import { zeros } from "../arithmetic.js";
import { checkClock } from "../clock.js";
import { type Fraction, fraction, fromCoprime } from "../fraction.js";
import { abs, bitLength } from "../integers/bits.js";
import { gcd, lcm, reduce } from "../integers/euclid.js";
import { type Ratio, SHORT } from "./ratio.js";

/** A larger batch saves little more, and one entry that cancels a long factor spoils it for all the rest. */
const BATCH = 48;

/** A long ratio is first tried for a denominator of up to this many bits, which Euclid finds in a few steps. */
const SCREEN_BITS = 80;

function cancel({ num, den }: Ratio, divisor: bigint): Fraction {
  return divisor === 1n ? fromCoprime(num, den) : fromCoprime(num / divisor, den / divisor);
}

/** The fraction, if its denominator is short or turns out to be. */
function quickly(ratio: Ratio): Fraction | undefined {
  const { num, den } = ratio;
  if (den < SHORT) return fraction(num, den);
  checkClock();
  const { a, b } = reduce(den, abs(num) % den, bitLength(den) - SCREEN_BITS);
  return b === 0n ? cancel(ratio, a) : undefined;
}

/**
 * A product modulo a long number costs a tenth of a gcd with it. Whatever cancels in any of the ratios divides
 * the gcd of their numerators' product with their common denominator, and that gcd is usually short.
 */
function together(batch: Ratio[], common: bigint): Fraction[] {
  let product = 1n;
  for (const { num } of batch) {
    checkClock();
    product = (product * num) % common;
  }
  const cancellable = gcd(abs(product), common);
  return batch.map(
    (ratio: Ratio): Fraction => cancel(ratio, gcd(gcd(abs(ratio.num), cancellable), ratio.den)),
  );
}

/** Sorts the listed ratios into groups whose common denominator is at most a quarter longer than any of theirs. */
function* groups(
  ratios: readonly Ratio[],
  listed: number[],
  largestGroup: number,
): Generator<{ members: number[]; common: bigint }> {
  listed.sort((i: number, j: number): number => (ratios[i].den < ratios[j].den ? -1 : 1));
  for (let from = 0, to = 0; from < listed.length; from = to) {
    let common = ratios[listed[from]].den;
    const largest = common << BigInt(bitLength(common) >> 2);
    for (; to < listed.length && to < from + largestGroup; to++) {
      const wider = lcm(common, ratios[listed[to]].den);
      if (wider > largest) break;
      common = wider;
    }
    yield { members: listed.slice(from, to), common };
  }
}

/** The ratios as fractions. Those with much the same long denominator are reduced together. */
export function lowestTerms(ratios: readonly Ratio[]): Fraction[] {
  const fractions = zeros(ratios.length);
  const long: number[] = [];
  ratios.forEach((ratio: Ratio, i: number): void => {
    if (ratio.num === 0n) return;
    const reduced = quickly(ratio);
    if (reduced === undefined) long.push(i);
    else fractions[i] = reduced;
  });
  for (const { members, common } of groups(ratios, long, BATCH)) {
    const batch = members.map((i: number): Ratio => ratios[i]);
    for (const [k, reduced] of together(batch, common).entries()) fractions[members[k]] = reduced;
  }
  return fractions;
}

/** The opposite: gives ratios with much the same denominator the very same one, so that their sums need no gcd. */
export function shareDenominators(ratios: Ratio[]): void {
  const nonzeros = Array.from(ratios.keys()).filter((i: number): boolean => ratios[i].num !== 0n);
  for (const { members, common } of groups(ratios, nonzeros, Infinity)) {
    checkClock();
    for (const i of members) ratios[i] = { num: ratios[i].num * (common / ratios[i].den), den: common };
  }
}
