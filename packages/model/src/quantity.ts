import { InputError } from "./errors.js";
import { type Model, type NumberField, numbersOf } from "./model.js";
import { addRationals, numberToRational, type Rational, rational, rationalToNumber } from "./rational.js";

/** An exact number kept cheaply: a double where its shortest decimal is the value, otherwise a `Rational`. */
export type Quantity = number | Rational;

/** 20,000 digits. Without a limit, summing many unlike fractions would take quadratic time. */
const LONGEST_DENOMINATOR_BITS = 66_439n;

/** The nearest double. A value that has none becomes ±`Number.MAX_VALUE` or ±`Number.MIN_VALUE`. */
export function toNumber(value: Quantity): number {
  if (typeof value === "number") return value;
  const size = Math.abs(rationalToNumber(value)) || Number.MIN_VALUE;
  return Math.sign(Number(value.num)) * Math.min(size, Number.MAX_VALUE);
}

export function toRational(value: Quantity): Rational {
  return typeof value === "number" ? numberToRational(value) : value;
}

export function fromRational(value: Rational): Quantity {
  const nearest = toNumber(value);
  const { num, den } = toRational(nearest);
  return num === value.num && den === value.den ? nearest : value;
}

export function negate(value: Quantity): Quantity {
  return typeof value === "number" ? 0 - value : { num: -value.num, den: value.den };
}

export function isInfinite(value: Quantity): boolean {
  return value === Infinity || value === -Infinity;
}

function areWhole(first: Quantity, second: Quantity): boolean {
  return Number.isSafeInteger(first) && Number.isSafeInteger(second);
}

/** The exact sum. An infinite term wins; opposite infinities must not meet. */
export function add(first: Quantity, second: Quantity): Quantity {
  if (first === 0 || isInfinite(second)) return second;
  if (second === 0 || isInfinite(first)) return first;
  if (areWhole(first, second) && Number.isSafeInteger(Number(first) + Number(second)))
    return Number(first) + Number(second);
  const sum = addRationals(toRational(first), toRational(second));
  if (sum.den >> LONGEST_DENOMINATOR_BITS)
    throw new InputError("The exact sum of repeated terms may have at most 20,000 digits.");
  return fromRational(sum);
}

/** The exact product of finite values. */
export function multiply(first: Quantity, second: Quantity): Quantity {
  if (first === 0 || second === 0) return 0;
  if (first === 1 || first === -1) return first > 0 ? second : negate(second);
  if (second === 1 || second === -1) return second > 0 ? first : negate(first);
  if (areWhole(first, second) && Number.isSafeInteger(Number(first) * Number(second)))
    return Number(first) * Number(second);
  const a = toRational(first);
  const b = toRational(second);
  return fromRational(rational(a.num * b.num, a.den * b.den));
}

/** The exact quotient of finite values. The second must not be zero. */
export function divide(first: Quantity, second: Quantity): Quantity {
  const a = toRational(first);
  const b = toRational(second);
  return fromRational(rational(a.num * b.den, a.den * b.num));
}

/** -1, 0 or 1, exactly. */
export function compare(first: Quantity, second: Quantity): number {
  if (first === second) return 0;
  const gap = toNumber(first) - toNumber(second);
  if (gap !== 0) return Math.sign(gap);
  const exactGap = addRationals(toRational(first), toRational(negate(second)));
  return Math.sign(Number(exactGap.num));
}

/** One of the model's numbers, which may be an infinite bound. */
export function quantityAt(model: Model, field: NumberField, index: number): Quantity {
  return model.exact[field]?.get(index) ?? numbersOf(model, field)[index];
}

/** The exact value of one of the model's numbers. It must be finite. */
export function exactValue(model: Model, field: NumberField, index: number): Rational {
  return toRational(quantityAt(model, field, index));
}
