// Statements about variables: the Bounds section, and lists such as `x, y >= 0` among the rows.
import { negate, type Quantity } from "@pivotkit/model";
import { asBound, builder, setBound, warn } from "../draft.js";
import { advance, fail, previous, token } from "../scanner.js";
import { readQuotient, readSigns, readVariable, unexpected } from "./expression.js";
import { isFree, isInfinity } from "./keywords.js";
import {
  AT_LEAST,
  AT_MOST,
  EQUAL,
  isComparison,
  isSign,
  mirrored,
  NAME,
  NUMBER,
  tokenAfter,
} from "./lexer.js";

/** Whether what follows can only be bounds: `x, y …`, `0 <= x, y …` or `x free`. */
export function isAtBounds(): boolean {
  let first = token;
  while (isSign(first)) first = tokenAfter(first);
  if (first.kind === NUMBER || isInfinity(first)) {
    first = tokenAfter(first);
    if (!isComparison(first)) return false;
    first = tokenAfter(first);
  }
  const next = tokenAfter(first);
  return first.kind === NAME && (next.word === "," || (isFree(next) && !next.startsLine));
}

/** Reads a variable outside the objective and the rows, where a new name is often a misspelling. */
export function readDeclaredVariable(): number {
  const count = builder.variableNames.length;
  const column = readVariable();
  if (column === count)
    warn(`"${previous.word}" is not in the objective or any row before this line.`, previous);
  return column;
}

function readValue(): Quantity {
  const isNegative = readSigns();
  let size: Quantity = Infinity;
  if (isInfinity(token)) advance();
  else {
    size = asBound(readQuotient());
    if (size === Infinity) warn("A bound of magnitude 1e30 or more is read as infinite.", previous);
  }
  return isNegative ? negate(size) : size;
}

/** Among the rows every statement holds; in the Bounds section the last one wins. */
export function readBounds(isAmongRows: boolean): void {
  const first = token;
  const columns: number[] = [];

  function apply(comparison: number, value: Quantity): void {
    for (const column of columns) {
      if (comparison !== AT_MOST) setBound("lower", column, value, first, isAmongRows);
      if (comparison !== AT_LEAST) setBound("upper", column, value, first, isAmongRows);
    }
  }

  const left = token.kind === NAME && !isInfinity(token) ? undefined : readValue();
  if (left !== undefined && !isComparison(token))
    unexpected("<=, >= or =", "A bound is on a variable alone, as in x <= 4.");
  const leftComparison = left === undefined ? 0 : advance().kind;
  do columns.push(readDeclaredVariable());
  while (token.word === "," && tokenAfter(token).kind === NAME && advance());
  if (left !== undefined) apply(mirrored(leftComparison), left);
  if (isComparison(token)) {
    if (leftComparison && (token.kind !== leftComparison || token.kind === EQUAL))
      fail("two comparisons that point the same way, as in 2 <= x <= 10");
    apply(advance().kind, readValue());
  } else if (!leftComparison) {
    if (!isFree(token)) unexpected('<=, >=, = or "free"');
    apply(AT_LEAST, -Infinity);
    apply(AT_MOST, Infinity);
    advance();
  }
}
