// The tokens of lp_solve's LP format: those of CPLEX's, with C's two kinds of comment and with ^ in names.
import { completeToken, type EndsName, isPunctuation } from "../lp/lexer.js";
import { errorAt, extend, lineEnd, matchEnd, startAfter, type Token } from "../reading/token.js";

/** A hyphen and digits that cannot be a term, since no variable follows them on their line. */
const NUMBERED_SUFFIX = /-\d{1,20}(?![\d.]|[^\S\r\n]{0,80}[*\p{L}_])/uy;

/** lp_solve writes the names of an MPS file as they are, and GLPK's may hold anything in square brackets: x['01:00']. */
const WITHIN_INDEX = /(?<=\[[^\s;[\]]{0,255})[^\s;[\]]{1,255}\]/y;

function startsComment(text: string, position: number): boolean {
  return text[position] === "/" && (text[position + 1] === "/" || text[position + 1] === "*");
}

function commentEnd(text: string, comment: Token): number {
  if (text[comment.start + 1] === "/") return lineEnd(text, comment.start);
  const close = text.indexOf("*/", comment.start + 2);
  if (close >= 0) return close + 2;
  throw errorAt(text, extend(text, comment, comment.start + 2), 'a comment that is closed by "*/"');
}

function tokenAfter(text: string, before: Token, endsName: EndsName): Token {
  let token = startAfter(text, before);
  while (startsComment(text, token.start)) token = startAfter(text, token, commentEnd(text, token));
  if (token.line > before.line) token.startsLine = true;
  return completeToken(text, token, endsName);
}

function endsName(text: string, position: number): boolean {
  if (startsComment(text, position)) return true;
  return isPunctuation(text, position) && matchEnd(text, WITHIN_INDEX, position) === position;
}

function endsNumberedName(text: string, position: number): boolean {
  return endsName(text, position) && matchEnd(text, NUMBERED_SUFFIX, position) === position;
}

export function lpSolveToken(text: string, before: Token): Token {
  return tokenAfter(text, before, endsName);
}

/** The lexer for javascript-lp-solver's dialect, where `x-1` is a name. */
export function lineDialectToken(text: string, before: Token): Token {
  return tokenAfter(text, before, endsNumberedName);
}
