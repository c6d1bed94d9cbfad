// One row of the constraints section, after its label.
import { add, isInfinite, negate, type Quantity } from "@pivotkit/model";
import { builder, checkReachable, INFINITE_BOUND, warn } from "../draft.js";
import { advance, fail, previous, since, type Token, text, token } from "../scanner.js";
import { readSum, type Sum, unexpected } from "./expression.js";
import { LEFT, RIGHT } from "./keywords.js";
import { AT_LEAST, AT_MOST, EQUAL, isComparison, isSign, mirrored, PLUS } from "./lexer.js";
import { skipToUpperSide } from "./split-range.js";

/** Returns the variable if the row has one alone, with a coefficient of 1, and otherwise -1. */
export function readRow(row: number, first: Token): number {
  const termsStart = token;

  function readRight(isSubtracted?: boolean): Sum {
    const right = readSum(row, RIGHT, isSubtracted);
    return right.terms ? right : unexpected("a right-hand side");
  }

  /** States that the row's terms plus the constant of `terms` compare so with the constant of `side`. */
  function restrict(terms: Sum, comparison: number, side: Sum): void {
    if (isInfinite(terms.constant)) fail("infinity only as a side of its own", "", since(first));
    let bound: Quantity = add(side.constant, negate(terms.constant));
    if (
      comparison !== EQUAL &&
      side.constant === (comparison === AT_MOST ? INFINITE_BOUND : -INFINITE_BOUND)
    ) {
      warn("A bound of magnitude 1e30 or more is read as infinite.", previous);
      bound = side.constant * Infinity;
    }
    if (comparison !== AT_MOST) builder.rowLower[row] = checkReachable("lower", bound, first);
    if (comparison !== AT_LEAST) builder.rowUpper[row] = checkReachable("upper", bound, first);
  }

  function readRangeEnd(middle: Sum, comparison: number): void {
    const end = readRight();
    if (end.variables)
      fail("a range such as 2 <= x + y <= 10, with variables only in the middle", "", since(first));
    restrict(middle, comparison, end);
  }

  const left = readSum(row, LEFT);
  if (!isComparison(token)) unexpected(left.terms ? "+, - or a comparison (<=, >=, =)" : "a constraint");
  const { kind: comparison, start: termsEnd } = advance();
  const right = readRight(left.variables > 0);
  const isReversed = !left.variables && right.variables > 0;
  // After `2 <= x`, a line that starts with a sign may go on with that row or begin the next.
  while (isReversed && isSign(token)) {
    const continues = token.kind === PLUS || token.column > termsStart.column;
    warn(`This line is read as ${continues ? "part of the row above" : "a new row"}.`);
    if (!continues) break;
    readSum(row, RIGHT, false, right);
  }
  const isRange = isComparison(token) && (!left.variables || !token.startsLine);
  if (isRange) {
    if (left.variables || !left.terms || comparison === EQUAL || token.kind !== comparison)
      fail(
        "the end of the row, or a range such as 2 <= x + y <= 10",
        "Give each row a label or a line of its own.",
      );
    advance();
    readRangeEnd(right, comparison);
  }
  if (isRange || isReversed) restrict(right, mirrored(comparison), left);
  else {
    restrict(left, comparison, right);
    if (
      comparison === AT_LEAST &&
      !right.variables &&
      skipToUpperSide(text.slice(termsStart.start, termsEnd))
    )
      readRangeEnd(left, AT_MOST);
  }
  return left.variables + right.variables === 1 ? Math.max(left.bareColumn, right.bareColumn) : -1;
}
