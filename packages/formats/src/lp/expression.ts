// Sums of terms in CPLEX's LP format. A term is a constant, or a variable with its coefficient. Terms with a
// variable go straight into their row of the draft, so reading a sum builds nothing.
import { add, multiply, negate, type Quantity } from "@pivotkit/model";
import { QUADRATIC } from "../reading/refusals.js";
import type { Scanner } from "../reading/scanner.js";
import type { LpDraft } from "./draft.js";
import { isAtVariable, keywordAt, type SumPlace } from "./keywords.js";
import { isInfinity, isNotFinite, isSign } from "./lexer.js";
import { acceptTimes, readDivision, readNumber, readQuotient, readSigns, unexpected } from "./numbers.js";
import { readVariable } from "./variables.js";

/** A sum that is being read: where its variables go, and what is left of it once they have gone. */
export interface Sum {
  readonly row: number;
  readonly place: SumPlace;
  /** Whether its variables change sign, because they move to the other side of the comparison. */
  readonly isSubtracted: boolean;
  constant: Quantity;
  termCount: number;
  variableCount: number;
  /** The variable of the last term whose coefficient in the row is 1. */
  unitColumn: number | undefined;
}

export function emptySum(row: number, place: SumPlace, isSubtracted: boolean = false): Sum {
  return { row, place, isSubtracted, constant: 0, termCount: 0, variableCount: 0, unitColumn: undefined };
}

/** Only on the right of a comparison does a line break end a sum. */
function isCutOff(scanner: Scanner, sum: Sum): boolean {
  return sum.place === "right" && scanner.token.startsLine;
}

/** Only the first term of a row's side may be infinite. */
function readInfinity(scanner: Scanner, sum: Sum): Quantity {
  let next = scanner.after();
  if (next.kind === "*") next = scanner.after(next);
  if (next.kind === "name" && !next.startsLine && keywordAt(scanner.text, next) === undefined)
    scanner.fail(`a finite number as the coefficient of "${next.word}"`);
  const isAllowed = sum.place !== "objective" && sum.termCount === 0;
  if (!isAllowed || !isInfinity(scanner.token)) scanner.fail("a finite number or a variable");
  scanner.advance();
  return Infinity;
}

/** Reads a variable with any factor and divisor after it, as in `x * 3` and `x / 2`, into the sum's row. */
function readVariableTerm(draft: LpDraft, sum: Sum, leadingFactor: Quantity): void {
  const { scanner } = draft;
  const column = readVariable(draft, sum.place);
  let coefficient = leadingFactor;
  if (acceptTimes(scanner)) {
    const { kind } = scanner.token;
    if (kind === "name" || kind === "*") scanner.fail("a number", QUADRATIC);
    coefficient = multiply(coefficient, readNumber(scanner));
  }
  coefficient = readDivision(scanner, coefficient);
  if (sum.isSubtracted) coefficient = negate(coefficient);
  draft.builder.addEntry(sum.row, column, coefficient);
  sum.variableCount++;
  if (coefficient === 1) sum.unitColumn = column;
}

function readTerm(draft: LpDraft, sum: Sum): void {
  const { scanner } = draft;
  const isNegative = readSigns(scanner);
  const first = scanner.token;
  let size: Quantity = 1;
  let hasVariable = true;
  if (first.kind === "number") {
    size = readQuotient(scanner);
    hasVariable = acceptTimes(scanner) || (!isCutOff(scanner, sum) && isAtVariable(draft, sum.place));
  } else if (isNotFinite(first)) {
    size = readInfinity(scanner, sum);
    hasVariable = false;
  } else {
    // After a sign, a keyword is a variable too, unless it starts a line.
    const isVariable = first.startsLine ? isAtVariable(draft, sum.place) : first.kind === "name";
    if (!isVariable) unexpected(scanner, "a number or a variable");
  }
  const value = isNegative ? negate(size) : size;
  if (hasVariable) readVariableTerm(draft, sum, value);
  else sum.constant = add(sum.constant, value);
  sum.termCount++;
}

/** Reads terms into the sum for as long as they follow each other. There may be none. */
export function readTerms(draft: LpDraft, sum: Sum): Sum {
  const { scanner } = draft;
  const startsTerm =
    isSign(scanner.token) || scanner.token.kind === "number" || isAtVariable(draft, sum.place);
  if (!startsTerm) return sum;
  do readTerm(draft, sum);
  while (isSign(scanner.token) && !isCutOff(scanner, sum));
  return sum;
}
