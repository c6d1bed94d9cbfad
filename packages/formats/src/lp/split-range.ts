// HiGHS and GLPK do not read `2 <= x + y <= 10`, so a range is written as two rows with a comment between them.
// Our reader joins them again, provided that their terms are still the same text.
import type { Scanner } from "../reading/scanner.js";

export const RANGE_COMMENT = "\\ range: the next row is the upper side";

/** If the comment and a `<=` row with these terms are next, moves on to that row's right-hand side. */
export function skipToUpperSide(scanner: Scanner, terms: string): boolean {
  const { text, token, previous } = scanner;
  if (token.kind !== "label") return false;
  if (text.slice(previous.end, token.start).trim().toLowerCase() !== RANGE_COMMENT) return false;
  const colon = scanner.after();
  const { start } = scanner.after(colon);
  const upperHalf = `${terms}<=`;
  if (!text.startsWith(upperHalf, start)) return false;
  scanner.advancePast(token, start + upperHalf.length);
  return true;
}
