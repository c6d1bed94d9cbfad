// The line of MPS text that is being read, split into fields. The scanner's token is the line as a whole.
import {
  CARRIAGE_RETURN,
  fail,
  isSpace,
  LINE_FEED,
  open,
  span,
  startAfter,
  type Token,
  text,
  token,
} from "../scanner.js";

/** The first and last column of each field of the fixed format. Numbers may run over into the gaps. */
const FIXED_FIELDS = [
  [2, 3],
  [5, 12],
  [15, 22],
  [24, 38],
  [40, 47],
  [49, Infinity],
];
/** More than any line may have, so that the first one too many can be reported. */
const MOST_FIELDS = 8;

// The first `fieldCount` of these are the line's.
const words: string[] = [];
const starts: number[] = [];
export let fieldCount: number;
/** The first line's column, which counts as the first: text in source code is often indented as a whole. */
let margin: number;

/** The lexer: finds the next line that is not a comment, and splits it at spaces. */
function lineAfter(before: Token): Token {
  let line = startAfter(before);
  while (text[line.start] === "*" && (!margin || line.column <= margin)) line = startAfter(span(line));
  margin ||= line.column;
  fieldCount = 0;
  let end = line.start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    if (isSpace(code) || fieldCount === MOST_FIELDS) continue;
    starts[fieldCount] = end;
    while (end + 1 < text.length && !isSpace(text.charCodeAt(end + 1))) end++;
    words[fieldCount] = text.slice(starts[fieldCount++], end + 1);
  }
  line.end = end;
  return line;
}

export function startLines(): void {
  margin = 0;
  open(text, lineAfter);
}

export function isIndented(): boolean {
  return token.column > margin;
}

/** Splits the line again by the columns of the fixed format, leaving out blank fields. */
export function splitAtColumns(): void {
  const origin = token.start - token.column + margin - 1;
  let start = token.start;
  fieldCount = 0;
  for (const [first, last] of FIXED_FIELDS) {
    let end = Math.min(origin + last + 1, token.end);
    while (start < end && isSpace(text.charCodeAt(start))) start++;
    if (start >= end) continue;
    while (isSpace(text.charCodeAt(end - 1))) end--;
    starts[fieldCount] = start;
    words[fieldCount++] = text.slice(start, end);
    if (start < origin + first) failAt(fieldCount - 1, "a space between the fields of fixed-format MPS");
    start = end;
  }
}

/** The field's text, or "" if the line has no such field. */
export function field(index: number): string {
  return index < fieldCount ? words[index] : "";
}

/** The field as a token. One that the line does not have is at its end. */
export function placeOf(index: number): Token {
  const start = field(index) ? starts[index] : token.end;
  return { ...token, word: field(index), start, column: token.column + start - token.start };
}

export function failAt(index: number, expected: string, hint?: string): never {
  return fail(expected, hint, placeOf(index));
}

export function expectEnd(index: number): void {
  if (field(index)) failAt(index, "the end of the line");
}
