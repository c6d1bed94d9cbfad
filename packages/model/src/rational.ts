/** An exact value in lowest terms, with the sign on the numerator and a positive denominator. */
export interface Rational {
  readonly num: bigint;
  readonly den: bigint;
}

function greatestCommonDivisor(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The quotient in lowest terms. The denominator must not be zero. */
export function rational(num: bigint, den: bigint = 1n): Rational {
  if (den === 1n) return { num, den };
  const divisor = greatestCommonDivisor(num, den) * (den < 0n ? -1n : 1n);
  return { num: num / divisor, den: den / divisor };
}

/** Reduces by the denominators' common part alone, which is quick when either of them is small. */
export function addRationals(a: Rational, b: Rational): Rational {
  const common = greatestCommonDivisor(a.den, b.den);
  const num = a.num * (b.den / common) + b.num * (a.den / common);
  const divisor = greatestCommonDivisor(num, common);
  return { num: num / divisor, den: (a.den / common) * (b.den / divisor) };
}

/** Only twos and fives can cancel, which is far quicker to try than Euclid's algorithm on long numbers. */
function overPowerOfTen(digits: bigint, places: number): Rational {
  let num = digits;
  let den = 1n;
  for (const prime of [2n, 5n]) {
    let power = places;
    for (; power > 0 && num % prime === 0n; power--) num /= prime;
    den *= prime ** BigInt(power);
  }
  return { num, den };
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** The exact value of decimal text such as "-1.5e-3", or undefined if it is not a decimal. */
export function decimalToRational(text: string): Rational | undefined {
  const match = DECIMAL.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = match;
  if (whole === "" && decimals === "") return undefined;
  const digits = BigInt(whole + decimals) * (sign === "-" ? -1n : 1n);
  const shift = Number(exponent) - decimals.length;
  return shift >= 0 ? rational(digits * 10n ** BigInt(shift)) : overPowerOfTen(digits, -shift);
}

/** A finite double stands for its shortest decimal, so 0.1 is 1/10. */
export function numberToRational(value: number): Rational {
  if (Number.isSafeInteger(value)) return { num: BigInt(value), den: 1n };
  const exact = decimalToRational(String(value));
  if (exact === undefined) throw new RangeError(`${value} has no exact value`);
  return exact;
}

function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The nearest double, also when the numerator or denominator alone would overflow. */
export function rationalToNumber({ num, den }: Rational): number {
  const size = num < 0n ? -num : num;
  if (size === 0n || (size <= LARGEST_SAFE && den <= LARGEST_SAFE)) return Number(num) / Number(den);
  // A 64-bit quotient whose last bit records any remainder rounds as the true value does.
  const shift = 64 - bitLength(size) + bitLength(den);
  const top = shift > 0 ? size << BigInt(shift) : size;
  const bottom = shift < 0 ? den << BigInt(-shift) : den;
  const quotient = top / bottom;
  const rounded = Number(quotient * bottom === top ? quotient : quotient | 1n);
  const half = Math.trunc(shift / 2);
  return (num < 0n ? -rounded : rounded) * 2 ** -half * 2 ** (half - shift);
}
