// The names of variables in CPLEX's LP format. A comma or a semicolon with no space after it may be part of a
// name, as in `x_Paris,FR`, or stand between two, as in `x,y >= 0`. The names that are already known decide.
import type { Draft } from "../reading/draft.js";
import type { Token } from "../reading/token.js";
import type { LpDraft } from "./draft.js";
import type { SumPlace } from "./keywords.js";
import { isNotFinite, joinedName } from "./lexer.js";
import { unexpected } from "./numbers.js";

/** Where a name stands: in a sum, or in a list of names that get a bound or a type. */
export type NamePlace = SumPlace | "list";

/** Legal names that are more likely to come from $100, 5% or 1'000. */
export const PART_OF_NUMBER: RegExp = /^[$€£¥%'’][\d.'’]*$/;

/** The whole of the name that starts with the token. */
export function wholeName(draft: LpDraft, name: Token, place: NamePlace): Token {
  const joined = joinedName(draft.scanner.text, name, draft.joiningMarks);
  // No list of names can stand in the objective or on the left of a row.
  if (joined === name || place === "objective" || place === "left") return joined;
  if (draft.hasVariable(joined.word)) return joined;
  const parts = [name.word, ...joined.word.split(/[,;]/)];
  return parts.some((part: string): boolean => draft.hasVariable(part)) ? name : joined;
}

/** Checks a new name, which its writer may have meant as something else. */
export function checkNewName(draft: Draft, name: Token, followsNumber: boolean): void {
  const { word } = name;
  if (/\/[\d.]+$/.test(word))
    draft.warn(`"${word}" is read as one name. To divide, put spaces around the slash.`, name);
  if (PART_OF_NUMBER.test(word) || (followsNumber && /^_[_\d.]*$/.test(word)))
    draft.warn(`"${word}" is read as a variable, not as part of a number.`, name);
  if (/^\([\d.]+\)$/.test(word))
    draft.scanner.fail("a number or a variable", "Leave out the brackets.", name);
  if (/^\([^,]*$/.test(word))
    draft.warn(`"${word}" is read as one name. To multiply, leave out the brackets.`, name);
}

/** Reads a variable's name and returns its column. */
export function readVariable(draft: LpDraft, place: NamePlace): number {
  const { scanner, builder } = draft;
  if (scanner.token.kind !== "name") unexpected(scanner, "a variable");
  const name = wholeName(draft, scanner.token, place);
  const newColumn = builder.variableNames.length;
  const column = draft.variable(name);
  if (column === newColumn) {
    if (isNotFinite(name)) scanner.fail("a finite number or a variable");
    checkNewName(draft, name, name.start === scanner.previous.end);
  }
  scanner.advancePast(name);
  return column;
}

/** Reads a variable outside the objective and the rows, where a new name is often a misspelling. */
export function readListedVariable(draft: LpDraft): number {
  const { token } = draft.scanner;
  if (token.kind === "name") draft.warnIfNew(wholeName(draft, token, "list"));
  return readVariable(draft, "list");
}
