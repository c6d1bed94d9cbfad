// Signs and numbers, which both LP formats write alike, and the error for a token that does not belong.
import { divide, negate, type Quantity, readDecimal } from "@pivotkit/model";
import { QUADRATIC } from "../reading/refusals.js";
import type { Scanner } from "../reading/scanner.js";
import { isSign } from "./lexer.js";

/** Fails at the current token, and names the feature if the token belongs to one. */
export function unexpected(scanner: Scanner, expected: string, hint?: string): never {
  const { word, kind } = scanner.token;
  if (/^[[^²]/.test(word)) scanner.fail(expected, QUADRATIC);
  if (kind === "->") scanner.fail(expected, "An indicator is written as in open = 1 -> x <= 4.");
  if (kind === "label") scanner.fail(expected, hint ?? "The colon after it makes it a label.");
  scanner.fail(expected, word === "(" ? "Multiply out the brackets." : hint);
}

/** Fails where a statement stops short: at the end of its line if it ends there, otherwise at the current token. */
export function missing(scanner: Scanner, expected: string, hint?: string): never {
  const { startsLine, kind, word } = scanner.token;
  const couldStartStatement = kind !== "other" && kind !== "->";
  if (startsLine && (couldStartStatement || word === "")) scanner.failAfter(scanner.previous, expected, hint);
  unexpected(scanner, expected, hint);
}

/** Reads any run of signs, and returns whether they make a minus. */
export function readSigns(scanner: Scanner): boolean {
  let isNegative = false;
  while (isSign(scanner.token)) {
    if (scanner.advance().kind === "-") isNegative = !isNegative;
  }
  return isNegative;
}

export function acceptTimes(scanner: Scanner): boolean {
  if (scanner.token.kind !== "*") return false;
  scanner.advance();
  return true;
}

export function readNumber(scanner: Scanner): Quantity {
  const { text, token } = scanner;
  if (token.kind !== "number") missing(scanner, "a number");
  const value = readDecimal(token.word, (hint?: string): never => scanner.fail("a number", hint));
  if (text[token.end] === ".") scanner.fail("a number with one decimal point");
  scanner.advance();
  return value;
}

/** The value, divided by the number after a slash if one follows. */
export function readDivision(scanner: Scanner, value: Quantity): Quantity {
  if (!scanner.accept("/")) return value;
  const denominator = readNumber(scanner);
  if (denominator === 0) scanner.fail("a denominator other than zero", "", scanner.previous);
  return divide(value, denominator);
}

/** Reads a number such as `2.5` or `1/3`. */
export function readQuotient(scanner: Scanner): Quantity {
  return readDivision(scanner, readNumber(scanner));
}

/** Reads a number such as `-2.5` or `+1/3`. */
export function readSignedNumber(scanner: Scanner): Quantity {
  const isNegative = readSigns(scanner);
  const size = readQuotient(scanner);
  return isNegative ? negate(size) : size;
}
