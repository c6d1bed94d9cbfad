// The right-hand side of a row. CPLEX allows only a number there, so it can tell where the next row starts in
// `x + y <= 4 x - y >= 1`. We allow terms too, and so must look ahead for a second comparison.
import type { Scanner } from "../reading/scanner.js";
import type { Token } from "../reading/token.js";
import type { LpDraft } from "./draft.js";
import { emptySum, readTerms, type Sum } from "./expression.js";
import { keywordAt } from "./keywords.js";
import { isComparison, isSign, joinedName } from "./lexer.js";
import { missing, readSignedNumber } from "./numbers.js";

/** If a sum starts at `first` and a comparison follows it on the same line, that comparison. */
export function comparisonAfterSum(draft: LpDraft, first: Token): Token | undefined {
  const { scanner } = draft;
  if (keywordAt(scanner.text, first) !== undefined && !draft.hasVariable(first.word)) return undefined;
  let token = first;
  let followsName = false;
  while (token.line === first.line) {
    if (isComparison(token)) return token === first ? undefined : token;
    const isOperand = token.kind === "name" || token.kind === "number";
    const isOperator = isSign(token) || token.kind === "*" || token.word === "/";
    if (isOperand ? followsName : !isOperator) return undefined;
    followsName = token.kind === "name";
    // A mark after a known variable separates rows.
    if (followsName && !draft.hasVariable(token.word))
      token = joinedName(scanner.text, token, draft.joiningMarks);
    token = scanner.after(token);
  }
  return undefined;
}

/** If a number is next, and then a space and more text on its line, the first token of that text. */
function textAfterNumber(scanner: Scanner): Token | undefined {
  const number = isSign(scanner.token) ? scanner.after() : scanner.token;
  if (number.kind !== "number") return undefined;
  const next = scanner.after(number);
  const standsApart = next.start > number.end && next.kind !== "*" && next.word !== "/";
  return standsApart && !next.startsLine ? next : undefined;
}

/** Reads a right-hand side that is one number, if another row follows it on its line. */
function readNumberBeforeRow(draft: LpDraft, row: number): Sum | undefined {
  const { scanner } = draft;
  const comparison = scanner.previous;
  const nextRow = textAfterNumber(scanner);
  const nextComparison = nextRow && comparisonAfterSum(draft, nextRow);
  if (nextComparison === undefined) return undefined;
  const constant = readSignedNumber(scanner);
  // `x <= 2 y <= 10` could be meant as a chain of comparisons. And who labels one row would label the next.
  const hasLabel = draft.builder.constraintNames[row] !== "";
  if (hasLabel || nextComparison.kind === comparison.kind) {
    const number = scanner.previous.word;
    draft.warn(`A new row is read as starting after "${number}". Give it a label or a line of its own.`);
  }
  return { ...emptySum(row, "right"), constant, termCount: 1 };
}

/** Reads what follows the first comparison of a row with no variable on its left: the middle of a range, perhaps. */
export function readMiddle(draft: LpDraft, row: number): Sum {
  const sum = readTerms(draft, emptySum(row, "right"));
  return sum.termCount > 0 ? sum : missing(draft.scanner, "a right-hand side");
}

/** Reads what follows the last comparison of a row. */
export function readRightSide(draft: LpDraft, row: number): Sum {
  const { scanner, builder } = draft;
  const first = scanner.token;
  const isAtNextRow = first.startsLine && comparisonAfterSum(draft, first) !== undefined;
  if (isAtNextRow) missing(scanner, "a right-hand side");
  const number = readNumberBeforeRow(draft, row);
  if (number !== undefined) return number;

  const newColumn = builder.variableNames.length;
  const sum = readTerms(draft, emptySum(row, "right", true));
  if (sum.termCount === 0) missing(scanner, "a right-hand side");
  const endsInNewVariable = sum.termCount === 1 && builder.variableNames.length > newColumn;
  if (endsInNewVariable && first.kind !== "name") {
    const term = scanner.since(first).word;
    if (/^[^\p{L}]*\d/u.test(term)) draft.suspectUnit(newColumn, term);
  }
  return sum;
}
