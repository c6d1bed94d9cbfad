// Whole-number helpers for the checker. Quotients are never reduced: a sum finds one common denominator, and
// comparisons cross-multiply.
import { absolute, commonDivisor, doubles, type Quotient, quotients, subtract } from "../verify/scalars.js";
import { MOST_COMMON_DIGITS, MOST_VECTOR_DIGITS } from "./limits.js";
import { grouped, refuse } from "./refusal.js";

/** Numbers below this are too short to break a limit, so they need not be measured. */
const SHORT = 1n << 512n;
const DIGITS_PER_HEX_DIGIT = Math.log10(16);
const TOO_LONG_IN_COMMON = 1n << BigInt(Math.ceil(MOST_COMMON_DIGITS * Math.log2(10)));

/** The sign of a − b. */
export function compare(a: Quotient, b: Quotient): number {
  const left = times(a.num, b.den);
  const right = times(b.num, a.den);
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Most denominators are 1, and a comparison is far cheaper than making a bigint. */
export function times(a: bigint, b: bigint): bigint {
  return b === 1n ? a : a * b;
}

export function divide(a: Quotient, b: Quotient): Quotient {
  const turn = b.num < 0n ? -1n : 1n;
  return { num: turn * a.num * b.den, den: turn * a.den * b.num };
}

export function roundDown({ num, den }: Quotient): Quotient {
  return { num: num / den - (num % den < 0n ? 1n : 0n), den: 1n };
}

export function roundUp({ num, den }: Quotient): Quotient {
  return { num: num / den + (num % den > 0n ? 1n : 0n), den: 1n };
}

/** The least common multiple. Most denominators divide the common one already, which one division shows. */
export function commonDenominator(common: bigint, den: bigint): bigint {
  if (den === 1n || den === common) return common;
  if (common === 1n) return den;
  const rest = common % den;
  if (rest === 0n) return common;
  const multiple = common * (den / commonDivisor(den, rest));
  if (multiple > TOO_LONG_IN_COMMON) {
    refuse(
      `the common denominator has more than ${grouped(MOST_COMMON_DIGITS)} digits, which is the checker's limit`,
    );
  }
  return multiple;
}

/** The numerator of num/den over `common`, which is a multiple of `den`. */
export function over(common: bigint, num: bigint, den: bigint): bigint {
  return den === common ? num : num * (den === 1n ? common : common / den);
}

/** Refuses to make `count` numbers as long as this one, if they would fill the memory. */
export function checkRoom(value: bigint, count: number): void {
  const size = value < 0n ? -value : value;
  if (size < SHORT || size.toString(16).length * DIGITS_PER_HEX_DIGIT * count <= MOST_VECTOR_DIGITS) return;
  refuse(
    `the coefficients take more than ${grouped(MOST_VECTOR_DIGITS)} digits in all, which is the checker's limit`,
  );
}

/** In lowest terms, and in full. */
export function exactText({ num, den }: Quotient): string {
  const shared = commonDivisor(num < 0n ? -num : num, den);
  return den === shared ? `${num / shared}` : `${num / shared}/${den / shared}`;
}

/** A fraction of more characters than this is hard to size up, so its decimal goes with it. */
const LONGEST_PLAIN = 7;

/** For a sentence. */
export function readable(value: Quotient): string {
  const text = quotients.format(value);
  if (!text.includes("/") || text.length <= LONGEST_PLAIN) return text;
  return `${text} (about ${doubles.format(quotients.toNumber(value))})`;
}

/** The end of a sentence that gives two numbers, for when they are too close for a reader to tell apart. */
export function hiddenDifference(a: Quotient, b: Quotient): string {
  const [first, second] = [a, b].map((value: Quotient) => doubles.format(quotients.toNumber(value)));
  if (first !== second || compare(a, b) === 0) return "";
  return `: they differ by ${quotients.format(absolute(quotients, subtract(quotients, a, b)))}`;
}
