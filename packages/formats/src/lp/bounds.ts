// Bounds in CPLEX's LP format: the statements of the Bounds section, and those such as `x, y >= 0` that people
// put among the rows.
import { negate, type Quantity } from "@pivotkit/model";
import { asBound } from "../reading/draft.js";
import type { Comparison, Token } from "../reading/token.js";
import type { LpDraft } from "./draft.js";
import { isFree } from "./keywords.js";
import { comparisonOf, isComparison, isInfinity, isSign, joinedName, mirrored } from "./lexer.js";
import { missing, readQuotient, readSigns, unexpected } from "./numbers.js";
import { readListedVariable, wholeName } from "./variables.js";

/** Among the rows: whether what follows can only be bounds, as `x, y …`, `0 <= x, y …` and `x free` are. */
export function isAtBounds(draft: LpDraft): boolean {
  const { scanner } = draft;
  let first = scanner.token;
  while (isSign(first)) first = scanner.after(first);
  if (first.kind === "number" || isInfinity(first)) {
    const comparison = scanner.after(first);
    if (!isComparison(comparison)) return false;
    first = scanner.after(comparison);
  }
  if (first.kind !== "name") return false;
  const next = scanner.after(wholeName(draft, first, "list"));
  // A sign after `x,y` shows that it is one name in a sum.
  if (next.word === ",") return !isSign(scanner.after(joinedName(scanner.text, first, draft.joiningMarks)));
  return isFree(next) && !next.startsLine;
}

function readValue(draft: LpDraft): Quantity {
  const { scanner } = draft;
  const isNegative = readSigns(scanner);
  let size: Quantity = Infinity;
  if (isInfinity(scanner.token)) scanner.advance();
  else {
    size = asBound(readQuotient(scanner));
    if (size === Infinity)
      draft.warn("A bound of magnitude 1e30 or more is read as infinite.", scanner.previous);
  }
  return isNegative ? negate(size) : size;
}

/** Reads the value after the variables. A value that opens the next line's bound is not it. */
function readRightValue(draft: LpDraft): Quantity {
  const { scanner } = draft;
  if (scanner.token.startsLine) {
    const next = scanner.after(isSign(scanner.token) ? scanner.after() : scanner.token);
    if (isComparison(next) && !next.startsLine) missing(scanner, "a number");
  }
  return readValue(draft);
}

function readVariableList(draft: LpDraft): number[] {
  const { scanner } = draft;
  const columns = [readListedVariable(draft)];
  while (scanner.token.word === "," && scanner.after().kind === "name") {
    scanner.advance();
    columns.push(readListedVariable(draft));
  }
  return columns;
}

/** A bound as the variables see it: `2 <= x` is `>=` and 2. */
type Bound = readonly [comparison: Comparison, value: Quantity];

function readLeftBound(draft: LpDraft): Bound | undefined {
  const { scanner } = draft;
  if (scanner.token.kind === "name" && !isInfinity(scanner.token)) return undefined;
  const value = readValue(draft);
  const comparison =
    comparisonOf(scanner.token) ??
    unexpected(scanner, "<=, >= or =", "A bound is on a variable alone, as in x <= 4.");
  scanner.advance();
  return [mirrored(comparison), value];
}

/** Reads one statement of bounds. `keeps` says which of a repeated bound holds. */
export function readBounds(draft: LpDraft, keeps: "last" | "tighter"): void {
  const { scanner } = draft;
  const first: Token = scanner.token;
  const left = readLeftBound(draft);
  const columns = readVariableList(draft);

  function apply([comparison, value]: Bound): void {
    for (const column of columns) {
      if (comparison !== "<=") draft.setBound("lower", column, value, first, keeps);
      if (comparison !== ">=") draft.setBound("upper", column, value, first, keeps);
    }
  }

  if (left !== undefined) apply(left);
  const comparison = comparisonOf(scanner.token);
  if (comparison !== undefined) {
    if (left !== undefined && (comparison === "=" || comparison !== mirrored(left[0])))
      scanner.fail("two comparisons that point the same way, as in 2 <= x <= 10");
    scanner.advance();
    apply([comparison, readRightValue(draft)]);
  } else if (left === undefined) {
    if (!isFree(scanner.token)) missing(scanner, '<=, >=, = or "free"');
    apply([">=", -Infinity]);
    apply(["<=", Infinity]);
    scanner.advance();
  }
}
