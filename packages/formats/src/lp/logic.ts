// Logical constraints in CPLEX's LP format, which Gurobi and SCIP spell alike:
//   an indicator, among the rows    cap: open = 0 -> flow <= 0
//   a set, in the section SOS       curve: S2:: a:1 b:2 c:3
import type { Scanner } from "../reading/scanner.js";
import type { Token } from "../reading/token.js";
import type { LpDraft } from "./draft.js";
import { labelAt, skipLabel } from "./labels.js";
import { isSign } from "./lexer.js";
import { readSignedNumber } from "./numbers.js";
import { readVariable, wholeName } from "./variables.js";

/** Reads the condition before a row's arrow, if the row has one. */
export function readIndicator(draft: LpDraft, row: number): void {
  const { scanner } = draft;
  if (scanner.token.kind !== "name") return;
  const name = wholeName(draft, scanner.token, "left");
  const equals = scanner.after(name);
  if (equals.kind !== "=") return;
  const value = scanner.after(equals);
  const arrow = scanner.after(value);
  if (scanner.text.startsWith("<->", arrow.start))
    scanner.fail('"->"', "Indicators that hold both ways are not supported.", arrow);
  if (arrow.kind !== "->") return;
  const number = Number(value.word);
  if (number !== 0 && number !== 1) scanner.fail("0 or 1 as the indicator's value", "", value);
  draft.logic.addIndicator(row, readVariable(draft, "left"), number === 1 ? 1 : 0, name);
  scanner.advancePast(arrow);
}

/** Whether the label is a set's type, as in `S1::`. */
function isType(scanner: Scanner, label: Token): boolean {
  return /^S\d+$/i.test(label.word) && scanner.after(scanner.after(label)).word === ":";
}

/** The name of the member that is next. A member's colon is followed by a weight, and a set's is not. */
function memberAt(scanner: Scanner): Token | undefined {
  const name = labelAt(scanner);
  const weight = name && scanner.after(scanner.after(name));
  return weight && (weight.kind === "number" || isSign(weight)) ? name : undefined;
}

/** Reads one set of the section SOS. Its name may be left out. */
export function readSet(draft: LpDraft): void {
  const { scanner } = draft;
  const first = labelAt(scanner);
  const name = first && !isType(scanner, first) ? first : undefined;
  if (name !== undefined) skipLabel(scanner, name);
  const type = scanner.token;
  if (!isType(scanner, type) || !/^S[12]$/i.test(type.word)) scanner.fail('a set\'s type, "S1::" or "S2::"');
  skipLabel(scanner, type);
  scanner.advance();
  const set = draft.logic.openSet(name, type.word[1] === "1" ? 1 : 2);
  for (let member = memberAt(scanner); member !== undefined; member = memberAt(scanner)) {
    const column = draft.listedVariable(member);
    skipLabel(scanner, member);
    set.add(column, readSignedNumber(scanner), member);
    scanner.accept(",");
  }
}
