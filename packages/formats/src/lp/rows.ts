// One row of CPLEX's LP format, after its label. It has one of three shapes:
//   ordinary   x + y <= 10         with any terms on either side
//   reversed   2 <= x + y          with no variable on the left
//   range      2 <= x + y <= 10    with variables only in the middle
// An indicator's condition may come first.
import { add, isInfinite, negate, type Quantity } from "@pivotkit/model";
import { INFINITE_BOUND } from "../reading/draft.js";
import type { Comparison, Token } from "../reading/token.js";
import type { LpDraft } from "./draft.js";
import { emptySum, readTerms, type Sum } from "./expression.js";
import { comparisonOf, isComparison, isSign, mirrored } from "./lexer.js";
import { readIndicator } from "./logic.js";
import { missing, unexpected } from "./numbers.js";
import { readMiddle, readRightSide } from "./right-side.js";
import { skipToUpperSide } from "./split-range.js";

/** States that the row's variables plus the constant of `body` compare so with the constant of `side`. */
function restrict(draft: LpDraft, first: Token, body: Sum, comparison: Comparison, side: Sum): void {
  const { scanner, builder } = draft;
  if (isInfinite(body.constant)) scanner.fail("infinity only as a side of its own", "", scanner.since(first));
  let bound: Quantity = add(side.constant, negate(body.constant));
  const meansNoBound =
    (comparison === "<=" && side.constant === INFINITE_BOUND) ||
    (comparison === ">=" && side.constant === -INFINITE_BOUND);
  if (meansNoBound) {
    draft.warn("A bound of magnitude 1e30 or more is read as infinite.", scanner.previous);
    bound = comparison === "<=" ? Infinity : -Infinity;
  }
  if (comparison !== "<=") builder.rowLower[body.row] = draft.checkReachable("lower", bound, first);
  if (comparison !== ">=") builder.rowUpper[body.row] = draft.checkReachable("upper", bound, first);
}

function readRangeEnd(draft: LpDraft, first: Token, body: Sum, comparison: Comparison): void {
  const { scanner } = draft;
  const side = readRightSide(draft, body.row);
  if (side.variableCount > 0) {
    const expected = "a range such as 2 <= x + y <= 10, with variables only in the middle";
    scanner.fail(expected, "", scanner.since(first));
  }
  restrict(draft, first, body, comparison, side);
}

function refuseComparison(draft: LpDraft): never {
  return draft.scanner.fail(
    "the end of the row, or a range such as 2 <= x + y <= 10",
    "Give each row a label or a line of its own.",
  );
}

/** After `2 <= x`, a line that starts with a sign may go on with that row or begin the next. */
function readFurtherLines(draft: LpDraft, body: Sum, rowColumn: number): void {
  const { scanner } = draft;
  while (isSign(scanner.token)) {
    const continues = scanner.token.kind === "+" || scanner.token.column > rowColumn;
    draft.warn(`This line is read as ${continues ? "part of the row above" : "a new row"}.`);
    if (!continues) return;
    readTerms(draft, body);
  }
}

/**
 * Reads a row whose statement starts at `first`.
 * Returns its variable if it has one alone, with a coefficient of 1, and so looks like a bound.
 */
export function readRow(draft: LpDraft, row: number, first: Token): number | undefined {
  const { scanner } = draft;
  const termsStart = scanner.token;
  readIndicator(draft, row);
  const hasIndicator = scanner.token !== termsStart;
  const left = readTerms(draft, emptySum(row, "left"));
  const comparison = comparisonOf(scanner.token);
  if (comparison === undefined) {
    if (left.termCount === 0) unexpected(scanner, "a constraint");
    missing(scanner, "+, - or a comparison (<=, >=, =)");
  }
  const leftText = scanner.text.slice(termsStart.start, scanner.advance().start);
  const hasLeftVariable = left.variableCount > 0;
  const right = hasLeftVariable ? readRightSide(draft, row) : readMiddle(draft, row);
  const isReversed = !hasLeftVariable && right.variableCount > 0;
  if (isReversed) readFurtherLines(draft, right, termsStart.column);

  const isRange = isComparison(scanner.token) && !(hasLeftVariable && scanner.token.startsLine);
  if (isRange) {
    const pointsSameWay = comparison !== "=" && scanner.token.kind === comparison;
    if (hasLeftVariable || left.termCount === 0 || !pointsSameWay) refuseComparison(draft);
    scanner.advance();
    readRangeEnd(draft, first, right, comparison);
  }
  if (isRange || isReversed) restrict(draft, first, right, mirrored(comparison), left);
  else {
    restrict(draft, first, left, comparison, right);
    const mayBeLowerHalf = comparison === ">=" && right.variableCount === 0;
    if (mayBeLowerHalf && skipToUpperSide(scanner, leftText)) readRangeEnd(draft, first, left, "<=");
  }
  const isLone = !hasIndicator && left.variableCount + right.variableCount === 1;
  return isLone ? (left.unitColumn ?? right.unitColumn) : undefined;
}
