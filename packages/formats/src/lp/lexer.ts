// The tokens of LP text.
import {
  CARRIAGE_RETURN,
  extend,
  fail,
  isSpace,
  LINE_FEED,
  matchEnd,
  SPACE,
  span,
  startAfter,
  type Token,
  text,
} from "../scanner.js";

// The kinds of token. From TIMES on, each is the index of its pattern in OPERATORS.
/** A name or a number with a colon after it on its line. */
export const LABEL = -3;
export const NUMBER = -2;
export const NAME = -1;
export const PLUS = 0;
export const ARROW = 1;
export const MINUS = 2;
export const AT_MOST = 3;
export const AT_LEAST = 4;
export const EQUAL = 5;
export const TIMES = 6;

/** With the look-alikes that come from word processors and web pages. */
const OPERATORS = [/\+/y, /[-−–]>/y, /[-−–]/y, /<=?|=<|[≤≦⩽]/y, />=?|=>|[≥≧⩾]/y, /==?/y, /[*×⋅]/y];
const ENDS_NAME = "+-−–*×⋅:,;<≤≦⩽>≥≧⩾=^²≠—\\";
/** A decimal comma stays in the token, to be refused with it. */
const DECIMAL = /\d*\.?\d*(e[+-]?\d+)?(,\d+)?/iy;

const COLON = 58;

function isDigitAt(position: number): boolean {
  const code = text.charCodeAt(position);
  return code >= 48 && code <= 57;
}

function isBeforeColon(position: number): boolean {
  let code = text.charCodeAt(position);
  while (isSpace(code) && code !== LINE_FEED && code !== CARRIAGE_RETURN) code = text.charCodeAt(++position);
  return code === COLON;
}

/** Inside brackets, commas and hyphens belong to the name. `flow(a, b)` is the same name as `flow(a,b)`. */
function extendName(name: Token): void {
  let { end } = name;
  let depth = 0;
  let needsClosing = false;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (((code | 32) >= 97 && (code | 32) <= 122) || code === 95 || isDigitAt(end)) continue;
    const character = text[end];
    if (character === "(" || character === "[" || character === "{") depth++;
    else if (depth && (character === ")" || character === "]" || character === "}")) depth--;
    else if (
      depth &&
      (character === "," || character === "-" || (character === " " && text[end - 1] === ","))
    )
      needsClosing = true;
    else if (isSpace(code) || ENDS_NAME.includes(character) || text.startsWith("!=", end)) break;
  }
  extend(name, end);
  if (depth && needsClosing) fail("a name whose brackets are closed", "", name);
  if (needsClosing && name.word.includes(" ")) name.word = name.word.replaceAll(" ", "");
}

export function tokenAfter(before: Token, from?: number): Token {
  let next = startAfter(before, from);
  while (text[next.start] === "\\") next = startAfter(span(next));
  const { start } = next;
  const first = text[start];
  if (first === "+" || (first === "-" && text[start + 1] !== ">")) {
    next.kind = first === "+" ? PLUS : MINUS;
    return extend(next, start + 1);
  }
  const isNumber = isDigitAt(first === "." ? start + 1 : start);
  if (isNumber) {
    // Most numbers are whole and stand before a space, and need no pattern.
    let end = start;
    while (isDigitAt(end)) end++;
    extend(next, text.charCodeAt(end) <= SPACE ? end : matchEnd(DECIMAL, start));
  } else if (!"/()[]".includes(first)) extendName(next);
  if (next.word) {
    next.kind = isBeforeColon(next.end) ? LABEL : isNumber ? NUMBER : NAME;
    return next;
  }
  while (next.kind < OPERATORS.length && !matchEnd(OPERATORS[next.kind], start)) next.kind++;
  return extend(next, OPERATORS[next.kind]?.lastIndex ?? start + 1);
}

export function isSign({ kind }: Token): boolean {
  return kind === PLUS || kind === MINUS;
}

export function isComparison({ kind }: Token): boolean {
  return kind >= AT_MOST && kind <= EQUAL;
}

/** The comparison with its sides swapped. */
export function mirrored(comparison: number): number {
  return comparison === EQUAL ? EQUAL : AT_MOST + AT_LEAST - comparison;
}
