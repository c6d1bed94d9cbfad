// Exact quotients of bigints, for the few numbers of a model that a double does not stand for. A double *stands for*
// its shortest decimal: the double nearest 0.1 means 1/10. Solving in fractions has its own, quicker arithmetic.

/** An exact value in lowest terms, with the sign on the numerator and a positive denominator. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/**
 * The quotient in lowest terms. The denominator must not be zero.
 * A caller that knows a small multiple of all that can cancel passes it as `common`, to spare Euclid's algorithm.
 */
export function rational(num: bigint, den: bigint = 1n, common: bigint = den): Rational {
  const divisor = greatestCommonDivisor(num, common) * (den < 0n ? -1n : 1n);
  return { num: num / divisor, den: den / divisor };
}

/** Only the denominators' common part can cancel, which is quick to find when either of them is small. */
export function addRationals(a: Rational, b: Rational): Rational {
  const common = greatestCommonDivisor(a.den, b.den);
  return rational((a.num * b.den + b.num * a.den) / common, (a.den * b.den) / common, common);
}

/** The groups are the sign, the digits before and after the point, and the exponent. */
export const DECIMAL: RegExp = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The exact value of decimal text such as "-1.5e-3", or undefined if it is not a decimal. */
export function decimalToRational(text: string): Rational | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, decimals = "", exponent = 0] = match;
  let num = BigInt(sign + whole + decimals);
  let den = 1n;
  // Only twos and fives can cancel, which is far quicker to try than Euclid's algorithm on long numbers.
  for (const prime of [2n, 5n]) {
    let places = decimals.length - Number(exponent);
    for (; places > 0 && num % prime === 0n; places--) num /= prime;
    if (places > 0) den *= prime ** BigInt(places);
    else num *= prime ** BigInt(-places);
  }
  return { num, den };
}

/** A finite double stands for its shortest decimal, so 0.1 is 1/10. */
export function numberToRational(value: number): Rational {
  if (Number.isSafeInteger(value)) return { num: BigInt(value), den: 1n };
  const exact = decimalToRational(String(value));
  if (!exact) throw new RangeError(`${value} has no exact value`);
  return exact;
}

/** A quotient is taken to about this many bits. That is enough beyond a double's 53 for it to round rightly. */
const QUOTIENT_BITS = 68;

/** The number of binary digits, or up to three more. */
function bitLength(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** The nearest double, also when the numerator or denominator alone would overflow. */
export function rationalToNumber({ num, den }: Rational): number {
  const size = abs(num);
  // Dividing two exact doubles rounds correctly.
  if (Number.isSafeInteger(Number(size)) && Number.isSafeInteger(Number(den)))
    return Number(num) / Number(den);
  const shift = QUOTIENT_BITS + bitLength(den) - bitLength(size);
  const dividend = size << BigInt(Math.max(0, shift));
  const divisor = den << BigInt(Math.max(0, -shift));
  // The *sticky bit* records any remainder, so that the quotient rounds as the true value does.
  const stickyBit = dividend % divisor === 0n ? 0n : 1n;
  const rounded = Number((dividend / divisor) | stickyBit);
  // The shift is undone in halves, since the whole power of two could overflow.
  const halfScale = 2 ** (-shift / 2);
  return (num < 0n ? -rounded : rounded) * halfScale * halfScale;
}
