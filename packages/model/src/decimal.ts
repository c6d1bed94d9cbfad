import { InputError } from "./errors.js";
import { fromRational, type Quantity } from "./quantity.js";
import { decimalToRational, type Rational } from "./rational.js";

const MOST_DIGITS = 10_000;
const LARGEST_EXPONENT = 1000;
/** Every decimal of up to 15 digits is the shortest decimal of its double. */
const SHORT_MANTISSA = 1e15;
/** The powers of ten that a double holds exactly, so that one product or quotient rounds correctly. */
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
];

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

function readExponent(text: string, start: number, end: number): number | undefined {
  if (start === end) return 0;
  const match = /^[eEdD]([+-]?\d+)$/.exec(text.slice(start, end));
  return match === null ? undefined : Number(match[1]);
}

/** The exact value as text: a decimal where there is one, otherwise a quotient such as "1/3". */
export function toText(value: Quantity): string {
  if (typeof value === "number") return String(value);
  const { num, den } = value;
  // A denominator made of twos and fives has fewer of either than it has bits.
  const places = den.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % den !== 0n) return `${num}/${den}`;
  const digits = String((num < 0n ? -num : num) * (scale / den)).padStart(places + 1, "0");
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === "0") end--;
  return `${num < 0n ? "-" : ""}${digits.slice(0, point)}${end > point ? "." : ""}${digits.slice(point, end)}`;
}

function readLongDecimal(decimal: string): Quantity {
  const nearest = Number(decimal);
  // Most long decimals were printed from a double, and need no big integers.
  if (String(nearest) === decimal) return nearest;
  return fromRational(decimalToRational(decimal) as Rational);
}

/**
 * The exact value of the decimal between `start` and `end`, or undefined if it is not one.
 * The exponent may be marked by E or by Fortran's D. Throws past the limits on digits and exponent.
 */
export function readDecimal(
  text: string,
  start: number = 0,
  end: number = text.length,
): Quantity | undefined {
  const first = text.charCodeAt(start);
  let position = first === PLUS || first === MINUS ? start + 1 : start;
  let mantissa = 0;
  let digits = 0;
  let wholeDigits = -1;
  for (; position < end; position++) {
    const code = text.charCodeAt(position);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    } else if (code === POINT && wholeDigits < 0) wholeDigits = digits;
    else break;
  }
  const exponent = readExponent(text, position, end);
  if (digits === 0 || exponent === undefined) return undefined;
  if (digits > MOST_DIGITS) throw new InputError("a number may have at most 10,000 digits");
  if (Math.abs(exponent) > LARGEST_EXPONENT) throw new InputError("an exponent must lie within ±1,000");
  if (mantissa === 0) return 0;
  const shift = wholeDigits < 0 ? exponent : exponent + wholeDigits - digits;
  if (mantissa >= SHORT_MANTISSA || Math.abs(shift) >= POWERS_OF_TEN.length) {
    return readLongDecimal(
      text.slice(start, position) + (position < end ? `e${exponent < 0 ? "" : "+"}${exponent}` : ""),
    );
  }
  const size = shift < 0 ? mantissa / POWERS_OF_TEN[-shift] : mantissa * POWERS_OF_TEN[shift];
  return first === MINUS ? -size : size;
}
