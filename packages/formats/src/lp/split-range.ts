import { advance, previous, text, token } from "../scanner.js";
import { LABEL, tokenAfter } from "./lexer.js";

/**
 * HiGHS and GLPK do not read `2 <= x + y <= 10`, so a range is written as two rows with this comment between
 * them. Our reader joins them again, provided that their terms are still the same text.
 */
export const RANGE_COMMENT = "\\ range: the next row is the upper side";

/** If the comment and a `<=` row with these terms are next, moves on to that row's right-hand side. */
export function skipToUpperSide(terms: string): boolean {
  if (token.kind !== LABEL || text.slice(previous.end, token.start).trim().toLowerCase() !== RANGE_COMMENT)
    return false;
  const { start } = tokenAfter(tokenAfter(token));
  return text.startsWith(`${terms}<=`, start) && !!advance(token, start + terms.length + 2);
}
