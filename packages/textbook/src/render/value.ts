import { rationalToNumber } from "@pivotkit/model";
import type { Value } from "../views/types.js";

export interface NumberOptions {
  /** The default is "fractions" for an exact solve and "decimals" for one in doubles. */
  readonly numbers?: "fractions" | "decimals";
  /** Significant digits of a decimal; whole digits are never cut. Default 6. */
  readonly digits?: number;
}

/** A double is shown as a fraction only if the denominator is this small and the error is rounding. */
const LARGEST_DENOMINATOR = 10_000;
const ROUNDING = 1e-13;

/** Finds the fraction by continued fractions. */
function asFraction(value: number): string | undefined {
  const size = Math.abs(value);
  let [num, den, previousNum, previousDen] = [1, 0, 0, 1];
  for (let rest = size; ; rest = 1 / (rest - Math.floor(rest))) {
    const whole = Math.floor(rest);
    [num, den, previousNum, previousDen] = [whole * num + previousNum, whole * den + previousDen, num, den];
    if (!(den <= LARGEST_DENOMINATOR && Number.isSafeInteger(num))) return undefined;
    if (Math.abs(num / den - size) <= ROUNDING * size) {
      return `${value < 0 ? "-" : ""}${num}${den === 1 ? "" : `/${den}`}`;
    }
  }
}

function asDecimal(value: number, digits: number): string {
  const isLong = Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15;
  return String(isLong ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** A view's number as text, such as "-3/4" or "-0.75". A double that is no simple fraction stays a decimal. */
export function formatValue(value: Value, { numbers, digits = 6 }: NumberOptions = {}): string {
  if (typeof value === "number") {
    return (numbers === "fractions" ? asFraction(value) : undefined) ?? asDecimal(value, digits);
  }
  if (numbers !== "decimals") return value;
  const [num, den = 1n] = value.split("/").map(BigInt);
  const nearest = rationalToNumber({ num, den });
  const fitsDouble = Number.isFinite(nearest) && (nearest !== 0 || num === 0n);
  return fitsDouble ? asDecimal(nearest, digits) : value;
}
