// A report's numbers are doubles or fractions. An infinite one is always a double.
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";
import { exactValue, type Model, type NumberField } from "@pivotkit/model";
import { decimal } from "./wording.js";

export type Value = number | Fraction;

/** A fraction of more characters than this is hard to size up, and gets its decimal beside it. */
const SHORT_FRACTION = 7;
/** In a table, a fraction of more characters than this gives way to its decimal. */
const LONGEST_IN_TABLE = 32;
/** Two doubles this close, relative to their size, differ by rounding alone. */
const ROUNDING = 1e-11;

export function isZero(value: Value): boolean {
  return typeof value === "number" ? value === 0 : value.n === 0n;
}

export function isNegative(value: Value): boolean {
  return typeof value === "number" ? value < 0 : value.s < 0n;
}

export function isInfinite(value: Value): boolean {
  return value === Infinity || value === -Infinity;
}

/** first − second. `size` is that of the terms that they were summed from, if it is larger than their own. */
export function difference(first: Value, second: Value, size: number = 0): Value {
  if (isInfinite(first)) return first;
  if (isInfinite(second)) return -second;
  if (typeof first !== "number" && typeof second !== "number")
    return fractionArithmetic.subtract(first, second);
  const result = Number(first) - Number(second);
  return Math.abs(result) <= ROUNDING * Math.max(size, Math.abs(Number(first))) ? 0 : result;
}

export function negated(value: Value): Value {
  return typeof value === "number" ? -value : fractionArithmetic.negate(value);
}

export function magnitude(value: Value): Value {
  return isNegative(value) ? negated(value) : value;
}

/** One of the model's own numbers, in the result's number type. */
export function modelValue(
  model: Model,
  field: Exclude<NumberField, "matrix" | "offset">,
  index: number,
  exact: boolean,
): Value {
  const double = model[field][index];
  if (!exact || !Number.isFinite(double)) return double;
  const { num, den } = exactValue(model, field, index);
  return fraction(num, den);
}

/** A number in full. With `brief`, a very long fraction is only approximated. */
export function show(value: Value, brief: boolean = false): string {
  if (typeof value === "number") return decimal(value);
  if (value.d === 0n) return decimal(Number(value));
  const text = value.toFraction();
  const isLong = brief && text.length > LONGEST_IN_TABLE;
  if (!isLong && (value.d === 1n || text.length <= SHORT_FRACTION)) return text;
  const nearest = Number(value);
  if (nearest === 0 || !Number.isFinite(nearest)) return text;
  return isLong ? `≈ ${decimal(nearest)}` : `${text} ≈ ${decimal(nearest)}`;
}
