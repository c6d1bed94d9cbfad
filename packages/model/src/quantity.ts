import { InputError } from "./errors.js";
import type { Model, NumberField } from "./model.js";
import { addRationals, numberToRational, type Rational, rational, rationalToNumber } from "./rational.js";

/** An exact number kept cheaply: a double where its shortest decimal is the value, otherwise a `Rational`. */
export type Quantity = number | Rational;

/** 20,000 digits. Without a limit, summing many unlike fractions would take quadratic time. */
const LONGEST_DENOMINATOR_BITS = 66_439n;

/** The nearest double. A value that has none becomes ±`Number.MAX_VALUE` or ±`Number.MIN_VALUE`. */
export function toNumber(value: Quantity): number {
  if (typeof value === "number") return value;
  const nearest = rationalToNumber(value);
  if (nearest === 0) return value.num === 0n ? 0 : value.num < 0n ? -Number.MIN_VALUE : Number.MIN_VALUE;
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, nearest));
}

export function toRational(value: Quantity): Rational {
  return typeof value === "number" ? numberToRational(value) : value;
}

export function fromRational(value: Rational): Quantity {
  const nearest = toNumber(value);
  const { num, den } = numberToRational(nearest);
  return num === value.num && den === value.den ? nearest : value;
}

export function negate(value: Quantity): Quantity {
  return typeof value === "number" ? 0 - value : { num: -value.num, den: value.den };
}

export function isInfinite(value: Quantity): boolean {
  return value === Infinity || value === -Infinity;
}

/** The exact sum. An infinite term wins; opposite infinities must not meet. */
export function add(first: Quantity, second: Quantity): Quantity {
  if (first === 0 || isInfinite(second)) return second;
  if (second === 0 || isInfinite(first)) return first;
  if (Number.isSafeInteger(first) && Number.isSafeInteger(second)) {
    const sum = (first as number) + (second as number);
    if (Number.isSafeInteger(sum)) return sum;
  }
  const sum = addRationals(toRational(first), toRational(second));
  if (sum.den >> LONGEST_DENOMINATOR_BITS !== 0n) {
    throw new InputError("The exact sum of repeated terms passes the limit of 20,000 digits.");
  }
  return fromRational(sum);
}

/** The exact product of finite values. */
export function multiply(first: Quantity, second: Quantity): Quantity {
  if (first === 0 || second === 0) return 0;
  if (Number.isSafeInteger(first) && Number.isSafeInteger(second)) {
    const product = (first as number) * (second as number);
    if (Number.isSafeInteger(product)) return product;
  }
  const a = toRational(first);
  const b = toRational(second);
  return fromRational(rational(a.num * b.num, a.den * b.den));
}

/** The exact quotient of finite values. */
export function divide(first: Quantity, second: Quantity): Quantity {
  if (second === 0) throw new InputError("the denominator is zero");
  const a = toRational(first);
  const b = toRational(second);
  return fromRational(rational(a.num * b.den, a.den * b.num));
}

/** -1, 0 or 1, exactly. */
export function compare(first: Quantity, second: Quantity): number {
  const a = toNumber(first);
  const b = toNumber(second);
  if (a !== b) return a < b ? -1 : 1;
  if (first === second) return 0;
  const left = toRational(first);
  const right = toRational(second);
  return Math.sign(Number(left.num * right.den - right.num * left.den));
}

export function doubleAt(model: Model, field: NumberField, index: number): number {
  if (field === "offset") return model.offset;
  return field === "matrix" ? model.matrix.value[index] : model[field][index];
}

/** One of the model's numbers, which may be an infinite bound. */
export function quantityAt(model: Model, field: NumberField, index: number): Quantity {
  return model.exact[field]?.get(index) ?? doubleAt(model, field, index);
}

/** The exact value of one of the model's numbers. It must be finite. */
export function exactValue(model: Model, field: NumberField, index: number): Rational {
  return toRational(quantityAt(model, field, index));
}
