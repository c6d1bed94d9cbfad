// Between decimal text and exact values. Nothing is rounded either way.
import { fromRational, type Quantity } from "./quantity.js";
import { DECIMAL, decimalToRational, type Rational } from "./rational.js";

/** These limits keep a short text from asking for a huge bigint. */
const MOST_DIGITS = 10_000;
const LARGEST_EXPONENT = 1000;
/** Every decimal of up to 15 digits is the shortest decimal of its double, unless it is near their limits. */
const SHORT_DIGITS = 15;
const SAFE_EXPONENT = 99;

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Throws the error for a value that cannot be read. The hint is a sentence, or empty. */
export type Refuse = (hint?: string) => never;

export function commaHint(text: string): string {
  return /\d,\d/.test(text)
    ? "A decimal comma is not read: write 1.5 for 1,5, and no separator between thousands."
    : "";
}

/** The exact value of a decimal or of "inf". It may have a Unicode minus, and Fortran's D for its exponent. */
export function readDecimal(text: string, refuse: Refuse): Quantity {
  // Most numbers are short and have no exponent. One division of exact doubles rounds them correctly.
  const sign = text.charCodeAt(0) === MINUS ? -1 : 1;
  let mantissa = 0;
  let digits = 0;
  let hasPoint = false;
  let scale = 1;
  let position = sign < 0 ? 1 : 0;
  for (; position < text.length && digits < SHORT_DIGITS; position++) {
    const code = text.charCodeAt(position);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = mantissa * 10 + code - ZERO;
      if (hasPoint) scale *= 10;
      digits++;
    } else if (code === POINT && !hasPoint) hasPoint = true;
    else break;
  }
  if (digits === 0 || position < text.length) return readOtherDecimal(text, refuse);
  // Adding 0 turns -0 into 0.
  return (sign * mantissa) / scale + 0;
}

function readOtherDecimal(given: string, refuse: Refuse): Quantity {
  const text = given.replace("−", "-").replace(/d/i, "e");
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  const [, , whole, decimals = "", exponent = 0] = DECIMAL.exec(text) ?? refuse(commaHint(text));
  const digits = whole.length + decimals.length;
  const reach = Math.abs(Number(exponent));
  if (digits > MOST_DIGITS) refuse("A number may have at most 10,000 digits.");
  if (reach > LARGEST_EXPONENT) refuse("An exponent must lie within ±1,000.");
  const nearest = Number(text) + 0;
  // Most long decimals were printed from a double, and need no big integers either.
  if ((digits <= SHORT_DIGITS && reach <= SAFE_EXPONENT) || String(nearest) === text) return nearest;
  return fromRational(decimalToRational(text) as Rational);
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
  const sign = num < 0n ? "-" : "";
  const decimals = end > point ? `.${digits.slice(point, end)}` : "";
  return sign + digits.slice(0, point) + decimals;
}
