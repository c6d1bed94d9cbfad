// The tokens of LP text. CPLEX and lp_solve have the same numbers and operators, and differ in their comments
// and in where a name ends.
import {
  type Comparison,
  errorAt,
  extend,
  isLineBreak,
  isSpace,
  lineEnd,
  matchEnd,
  startAfter,
  type Token,
  type TokenKind,
} from "../reading/token.js";

/** Whether a name ends before the character at this position, which is no letter, digit or space. */
export type EndsName = (text: string, position: number) => boolean;

/** With the look-alikes that come from word processors and web pages. */
const OPERATORS: readonly (readonly [TokenKind, RegExp])[] = [
  ["->", /[-−–]>/y],
  ["-", /[-−–]/y],
  ["<=", /<=?|=<|[≤≦⩽]/y],
  [">=", />=?|=>|[≥≧⩾]/y],
  ["=", /==?/y],
  ["*", /[*×⋅]/y],
];
const PUNCTUATION = "+-−–*×⋅:,;<≤≦⩽>≥≧⩾=²≠—\\";
/** A decimal comma stays in the token, to be refused with it. */
const DECIMAL = /\d*\.?\d*(e[+-]?\d+)?(,\d+)?/iy;
/** A bracket opens a name, as in `(1,2)`, only if what it encloses cannot be a sum or a quotient. */
const BRACKETED_WORD = /\([\p{L}\d_,.']{1,255}\)/uy;

/** CPLEX's own limit on names. It keeps the reading of a long list such as `x1,x2,x3,…` linear. */
const LONGEST_JOINED_NAME = 255;

const COLON = 58;
const UNDERSCORE = 95;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

function isBeforeColon(text: string, position: number): boolean {
  let code = text.charCodeAt(position);
  while (isSpace(code) && !isLineBreak(code)) code = text.charCodeAt(++position);
  return code === COLON;
}

export function isPunctuation(text: string, position: number): boolean {
  return PUNCTUATION.includes(text[position]) || text.startsWith("!=", position);
}

/** Whether the character separates the indices of a name such as `flow(a, north-east)`. */
function separatesIndices(text: string, position: number): boolean {
  const character = text[position];
  if (character === ";") return /\w/.test(text.charAt(position + 1));
  return character === "," || character === "-" || (character === " " && text[position - 1] === ",");
}

/** Inside brackets, commas and hyphens belong to the name. `flow(a, b)` is the same name as `flow(a,b)`. */
function extendName(text: string, name: Token, endsName: EndsName): void {
  let { end } = name;
  let depth = 0;
  let hasSeparator = false;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (isAsciiLetter(code) || isDigit(code) || code === UNDERSCORE) continue;
    const character = text[end];
    if (character === "(" || character === "[" || character === "{") depth++;
    else if (depth > 0 && (character === ")" || character === "]" || character === "}")) depth--;
    else if (depth > 0 && separatesIndices(text, end)) hasSeparator = true;
    else if (isSpace(code) || endsName(text, end)) break;
  }
  extend(text, name, end);
  if (!hasSeparator) return;
  if (depth > 0) throw errorAt(text, name, "a name whose brackets are closed");
  if (name.word.includes(" ")) name.word = name.word.replaceAll(" ", "");
}

function extendNumber(text: string, number: Token): void {
  // Most numbers are whole and stand before a space, and need no pattern.
  let end = number.start;
  while (isDigit(text.charCodeAt(end))) end++;
  extend(text, number, isSpace(text.charCodeAt(end)) ? end : matchEnd(text, DECIMAL, number.start));
}

/** Extends the token over an operator, or else over one character. */
function extendOperator(text: string, token: Token): Token {
  for (const [kind, pattern] of OPERATORS) {
    const end = matchEnd(text, pattern, token.start);
    if (end === token.start) continue;
    token.kind = kind;
    return extend(text, token, end);
  }
  return extend(text, token, token.start + 1);
}

function mayStartName(text: string, position: number): boolean {
  const character = text[position];
  if (character === "(") return matchEnd(text, BRACKETED_WORD, position) > position;
  return character !== "/" && character !== ")" && character !== "[" && character !== "]";
}

/** Completes an empty token that is not at a comment. */
export function completeToken(text: string, token: Token, endsName: EndsName): Token {
  const { start } = token;
  const first = text[start];
  if (first === "+" || (first === "-" && text[start + 1] !== ">")) {
    token.kind = first === "+" ? "+" : "-";
    return extend(text, token, start + 1);
  }
  const isNumber = isDigit(text.charCodeAt(first === "." ? start + 1 : start));
  if (isNumber) extendNumber(text, token);
  else if (mayStartName(text, start)) extendName(text, token, endsName);
  if (token.word === "") return extendOperator(text, token);
  if (isBeforeColon(text, token.end)) token.kind = "label";
  else token.kind = isNumber ? "number" : "name";
  return token;
}

function endsCplexName(text: string, position: number): boolean {
  return text[position] === "^" || isPunctuation(text, position);
}

/** The lexer of CPLEX's format, where a backslash starts a comment. */
export function cplexToken(text: string, before: Token, from?: number): Token {
  let token = startAfter(text, before, from);
  while (text[token.start] === "\\") token = startAfter(text, token, lineEnd(text, token.start));
  return completeToken(text, token, endsCplexName);
}

/**
 * The name with all that these marks join to it, as in `x_Paris,FR`, or the name itself if there is
 * nothing. Those marks also separate names and rows, so it is for the reader to choose between the two.
 */
export function joinedName(text: string, name: Token, marks: string): Token {
  let joined = name;
  while (marks.includes(text[joined.end])) {
    const longer = { ...joined, end: joined.end + 1 };
    extendName(text, longer, endsCplexName);
    if (longer.end === joined.end + 1) break;
    if (longer.end - name.start > LONGEST_JOINED_NAME) return name;
    joined = longer;
  }
  return joined;
}

export function isSign({ kind }: Token): boolean {
  return kind === "+" || kind === "-";
}

/** The comparison that the token is, if it is one. */
export function comparisonOf({ kind }: Token): Comparison | undefined {
  return kind === "<=" || kind === ">=" || kind === "=" ? kind : undefined;
}

export function isComparison(token: Token): boolean {
  return comparisonOf(token) !== undefined;
}

/** The comparison with its sides swapped. */
export function mirrored(comparison: Comparison): Comparison {
  if (comparison === "=") return "=";
  return comparison === "<=" ? ">=" : "<=";
}

export function isInfinity({ word }: Token): boolean {
  return /^(inf|infinity|∞)$/i.test(word);
}

export function isNotFinite({ word }: Token): boolean {
  return /^(inf|infinity|∞|nan)$/i.test(word);
}
