import { decimalToRational, numberToRational, type Rational, rationalToNumber } from "@pivotkit/model";

/** The little arithmetic that checking a proof takes. It is kept apart from the solver's on purpose. */
export interface Scalars<T> {
  readonly zero: T;
  /** One of the model's finite numbers, given as its double and, where that differs, its exact value. */
  fromModel(value: number, exact: Rational | undefined): T;
  /** An entry of a result, or undefined if it is not a finite number of this type. */
  read(entry: unknown): T | undefined;
  /** The same values, in the form in which sums of them are fastest. */
  align(vector: T[]): T[];
  add(a: T, b: T): T;
  multiply(a: T, b: T): T;
  negate(a: T): T;
  round(a: T): T;
  sign(a: T): number;
  /** The magnitude on which tolerances are based; always 0 where there are none. */
  size(a: T): number;
  /** Whether the magnitude is at most `allowed`. Exact values must be zero. */
  within(a: T, allowed: number): boolean;
  toNumber(a: T): number;
  format(a: T): string;
}

export const doubles: Scalars<number> = {
  zero: 0,
  fromModel: (value: number): number => value,
  read: (entry: unknown): number | undefined => (Number.isFinite(entry) ? (entry as number) : undefined),
  align: (vector: number[]): number[] => vector,
  add: (a: number, b: number): number => a + b,
  multiply: (a: number, b: number): number => a * b,
  negate: (a: number): number => 0 - a,
  round: Math.round,
  sign: Math.sign,
  size: Math.abs,
  within: (a: number, allowed: number): boolean => Math.abs(a) <= allowed,
  toNumber: (a: number): number => a,
  format: (a: number): string => String(Number(a.toPrecision(12))),
};

/** A quotient with a positive denominator. It is never reduced: that would take nearly all of the time. */
export interface Quotient {
  readonly num: bigint;
  readonly den: bigint;
}

const ZERO: Quotient = { num: 0n, den: 1n };

/** Takes only a few steps for two denominators that are small multiples of one large number. */
export function commonDivisor(first: bigint, second: bigint): bigint {
  let [a, b] = [first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

function add(a: Quotient, b: Quotient): Quotient {
  if (a.num === 0n || b.num === 0n) return a.num === 0n ? b : a;
  if (a.den === b.den) return { num: a.num + b.num, den: a.den };
  const shared = commonDivisor(a.den, b.den);
  const factor = b.den / shared;
  return { num: a.num * factor + b.num * (a.den / shared), den: a.den * factor };
}

function overCommonDenominator(vector: Quotient[]): Quotient[] {
  let common = 1n;
  for (const { den } of vector) common *= den / commonDivisor(common, den);
  return vector.map(({ num, den }: Quotient) =>
    num === 0n ? ZERO : { num: num * (common / den), den: common },
  );
}

const FRACTION_TEXT = /^([+-]?\d+)(?:\/(\d+))?$/;
/** A longer exponent would fill the memory. */
const DECIMAL_TEXT = /^[+-]?[\d.]+(?:e[+-]?\d{1,4})?$/i;

function readQuotient(entry: unknown): Quotient | undefined {
  if (typeof entry === "bigint" || Number.isSafeInteger(entry))
    return { num: BigInt(entry as bigint), den: 1n };
  if (typeof entry === "string") {
    const parts = FRACTION_TEXT.exec(entry);
    if (parts === null) return DECIMAL_TEXT.test(entry) ? decimalToRational(entry) : undefined;
    const den = BigInt(parts[2] ?? 1);
    return den > 0n ? { num: BigInt(parts[1]), den } : undefined;
  }
  // A Fraction is known by its sign, numerator and denominator, which also survive a trip to a worker.
  const { s, n, d } = (entry ?? {}) as Record<string, unknown>;
  const isFraction = typeof s === "bigint" && typeof n === "bigint" && typeof d === "bigint" && d > 0n;
  return isFraction ? { num: s * n, den: d } : undefined;
}

export function floor({ num, den }: Quotient): bigint {
  return num / den - (num % den < 0n ? 1n : 0n);
}

/** Longer fractions are shown as decimals. */
const LONGEST_SHOWN = 10n ** 40n;

function formatQuotient(value: Quotient): string {
  const size = value.num < 0n ? -value.num : value.num;
  if (size > LONGEST_SHOWN || value.den > LONGEST_SHOWN) {
    const nearest = rationalToNumber(value);
    return nearest === 0 && size > 0n ? "less than 1e-323" : `about ${doubles.format(nearest)}`;
  }
  const shared = commonDivisor(size, value.den);
  return `${value.num / shared}${value.den === shared ? "" : `/${value.den / shared}`}`;
}

export const quotients: Scalars<Quotient> = {
  zero: ZERO,
  fromModel: (value: number, exact: Rational | undefined): Quotient => exact ?? numberToRational(value),
  read: readQuotient,
  align: overCommonDenominator,
  add,
  multiply: (a: Quotient, b: Quotient): Quotient =>
    a.num === 0n || b.num === 0n ? ZERO : { num: a.num * b.num, den: a.den * b.den },
  negate: ({ num, den }: Quotient): Quotient => ({ num: -num, den }),
  round: ({ num, den }: Quotient): Quotient => ({
    num: floor({ num: 2n * num + den, den: 2n * den }),
    den: 1n,
  }),
  sign: ({ num }: Quotient): number => (num < 0n ? -1 : num > 0n ? 1 : 0),
  size: (): number => 0,
  within: ({ num }: Quotient): boolean => num === 0n,
  toNumber: rationalToNumber,
  format: formatQuotient,
};

export function subtract<T>(scalars: Scalars<T>, a: T, b: T): T {
  return scalars.add(a, scalars.negate(b));
}

export function absolute<T>(scalars: Scalars<T>, a: T): T {
  return scalars.sign(a) < 0 ? scalars.negate(a) : a;
}
