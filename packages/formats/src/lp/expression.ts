// Numbers, variables and sums of terms.
import { add, divide, multiply, negate, type Quantity, readDecimal } from "@pivotkit/model";
import { builder, INDICATORS, QUADRATIC, warn } from "../draft.js";
import { accept, advance, fail, previous, text, token } from "../scanner.js";
import {
  isAtVariable,
  isInfinity,
  isNotFinite,
  OBJECTIVE,
  PART_OF_NUMBER,
  RIGHT,
  sectionOf,
} from "./keywords.js";
import { ARROW, isSign, LABEL, MINUS, NAME, NUMBER, TIMES, tokenAfter } from "./lexer.js";

/** What is left of a sum once its terms with a variable have gone into their row. */
export interface Sum {
  constant: Quantity;
  terms: number;
  variables: number;
  /** The variable of the last term whose coefficient in the row is 1. */
  bareColumn: number;
}

/** Fails at the current token, and names the feature if the token belongs to one. */
export function unexpected(expected: string, hint?: string): never {
  if (/^[[^²]/.test(token.word)) fail(expected, QUADRATIC);
  if (token.kind === LABEL) fail(expected, "The colon after it makes it a label.");
  return fail(
    expected,
    token.kind === ARROW ? INDICATORS : token.word === "(" ? "Multiply out the brackets." : hint,
  );
}

/** Reads any run of signs, and returns whether they make a minus. */
export function readSigns(): boolean {
  let isNegative = false;
  while (isSign(token)) if (advance().kind === MINUS) isNegative = !isNegative;
  return isNegative;
}

function acceptTimes(): boolean {
  return token.kind === TIMES && !!advance();
}

function refuseNumber(hint?: string): never {
  return unexpected("a number", hint);
}

function readNumber(): Quantity {
  if (token.kind !== NUMBER) refuseNumber();
  const value = readDecimal(token.word, refuseNumber);
  if (text[token.end] === ".") fail("a number with one decimal point");
  advance();
  return value;
}

/** Divides the value by the number after a slash, if one follows. With no value, it reads a whole quotient. */
export function readQuotient(value: Quantity = readNumber()): Quantity {
  return accept("/")
    ? divide(value, readNumber() || fail("a denominator other than zero", "", previous))
    : value;
}

/** Reads a variable's name and returns its index. */
export function readVariable(): number {
  const { word } = token;
  if (token.kind !== NAME) unexpected("a variable");
  const count = builder.variableNames.length;
  const column = builder.variable(word);
  if (column === count) {
    if (isNotFinite(token)) fail("a finite number or a variable");
    if (/\/[\d.]+$/.test(word))
      warn(`"${word}" is read as one name. To divide, put spaces around the slash.`);
    if (PART_OF_NUMBER.test(word) || (token.start === previous.end && /^_[_\d.]*$/.test(word)))
      warn(`"${word}" is read as a variable, not as part of a number.`);
  }
  advance();
  return column;
}

/** Only the first term of a row's side may be infinite. */
function skipInfinity(isAllowed: boolean): void {
  let next = tokenAfter(token);
  if (next.kind === TIMES) next = tokenAfter(next);
  if (next.kind === NAME && !next.startsLine && !sectionOf(next))
    fail(`a finite number as the coefficient of "${next.word}"`);
  if (!isAllowed || !isInfinity(token)) fail("a finite number or a variable");
  advance();
}

/** Reads terms into a row for as long as they follow each other. There may be none. */
export function readSum(
  row: number,
  place: number,
  isSubtracted?: boolean,
  sum: Sum = { constant: 0, terms: 0, variables: 0, bareColumn: -1 },
): Sum {
  const endsAtLine = place === RIGHT;
  if (!isSign(token) && token.kind !== NUMBER && !isAtVariable(place)) return sum;
  do {
    const isNegative = readSigns();
    let size: Quantity = 1;
    let hasVariable = true;
    if (token.kind === NUMBER) {
      size = readQuotient();
      hasVariable = acceptTimes() || (!(endsAtLine && token.startsLine) && isAtVariable(place));
    } else if (isNotFinite(token)) {
      skipInfinity(place !== OBJECTIVE && !sum.terms);
      size = Infinity;
      hasVariable = false;
    } else if (token.startsLine ? !isAtVariable(place) : token.kind !== NAME)
      unexpected("a number or a variable");
    if (hasVariable) {
      const column = readVariable();
      // As in `x * 3` and `x / 2`.
      if (acceptTimes()) {
        if (token.kind === NAME || token.kind === TIMES) refuseNumber(QUADRATIC);
        size = multiply(size, readNumber());
      }
      size = readQuotient(size);
      if (isNegative === !isSubtracted) size = negate(size);
      builder.addEntry(row, column, size);
      sum.variables++;
      if (size === 1) sum.bareColumn = column;
    } else sum.constant = add(sum.constant, isNegative ? negate(size) : size);
    sum.terms++;
  } while (isSign(token) && !(endsAtLine && token.startsLine));
  return sum;
}
