import type { Lexer } from "./lexer.js";

/**
 * HiGHS and GLPK do not read `2 <= x + y <= 10`, so a range is written as two rows with this comment between
 * them. Our reader joins them again, provided that their terms are still the same text.
 */
export const RANGE_COMMENT = "\\ range: the next row is the upper side";

/** If the comment and a `<=` row with these terms are next, moves on to that row's right-hand side. */
export function skipToUpperSide(lexer: Lexer, termsStart: number, termsEnd: number): boolean {
  const { text } = lexer;
  if (lexer.start - lexer.previousEnd < RANGE_COMMENT.length || !lexer.isLabel()) return false;
  if (text.slice(lexer.previousEnd, lexer.start).trim().toLowerCase() !== RANGE_COMMENT) return false;
  const { start } = lexer.peek().peek();
  const expected = `${text.slice(termsStart, termsEnd)}<=`;
  if (!text.startsWith(expected, start)) return false;
  while (lexer.start < start + expected.length) lexer.advance();
  return true;
}
