// A misspelt keyword, such as `bonds`, would be read as a variable, and the error would come a line too late.
import { isOneEditApart, nearestName } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import type { Scanner } from "../reading/scanner.js";
import { span, type Token } from "../reading/token.js";
import { holdsNames, isFree, type Section } from "./keywords.js";
import { isComparison, isInfinity } from "./lexer.js";

const LONG_KEYWORDS = [
  "Subject To",
  "Such That",
  "Bounds",
  "General",
  "Generals",
  "Integer",
  "Integers",
  "Binary",
  "Binaries",
  "Semis",
];
const KEYWORDS = [...LONG_KEYWORDS, "End"];

/** The current word, with the next one if that is a name on the same line, as in `subjet to`. */
function twoWords(scanner: Scanner): Token {
  const next = scanner.after();
  const isPair = next.kind === "name" && !next.startsLine;
  return isPair ? span(scanner.text, scanner.token, next.end) : scanner.token;
}

/** A sentence that suggests the keyword nearest to the current words, or "" if none is close. */
export function suggestKeyword(scanner: Scanner): string {
  const keyword = nearestName(scanner.token.word, KEYWORDS) ?? nearestName(twoWords(scanner).word, KEYWORDS);
  return keyword === undefined ? "" : `Did you mean "${keyword}"?`;
}

/** Whether a line starts here as a bound does: `-5 <=` or `-inf <=`. */
function startsNegativeBound(scanner: Scanner, token: Token): boolean {
  if (token.kind !== "-" || !token.startsLine) return false;
  const size = scanner.after(token);
  return (size.kind === "number" || isInfinity(size)) && isComparison(scanner.after(size));
}

/** Fails if the statement that starts here starts with a misspelt keyword. */
export function checkNotMisspelt(draft: Draft, section: Section, margin: number): void {
  const { scanner } = draft;
  const { token } = scanner;
  if (token.kind !== "name" || !token.startsLine || draft.hasVariable(token.word)) return;
  const next = scanner.after();
  const isInList = holdsNames(section);
  // As a variable, the word would be an error anyway. So any keyword that is near will do.
  const lacksOperator = next.word === "" || ["name", "number", "label"].includes(next.kind);
  const cannotBeVariable = !isInList && lacksOperator && !isFree(next);
  // Here it could be a new variable. So it must stand as a keyword does, and be nearly one.
  const standsAsKeyword = isInList ? token.column <= margin : startsNegativeBound(scanner, next);
  const word = token.word.toLowerCase();
  const isNear = (keyword: string): boolean => isOneEditApart(word, keyword.toLowerCase());
  const isLikelyKeyword = standsAsKeyword && /^[a-z]+$/.test(word) && LONG_KEYWORDS.some(isNear);
  if (!cannotBeVariable && !isLikelyKeyword) return;
  const hint = suggestKeyword(scanner);
  if (hint !== "") scanner.fail("a section's keyword", hint);
}
