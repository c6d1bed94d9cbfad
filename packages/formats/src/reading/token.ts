// Tokens, and the steps that every lexer is made of. A lexer is a pure function from a text and one of its
// tokens to the next, so a reader looks ahead by calling it, and has nothing to undo afterwards.
// Patterns repeat only parts of a fixed length, which keeps the regex engine off its stack on any text.
import { shortened } from "@pivotkit/model";
import { ParseError } from "../parse-error.js";

export type Comparison = "<=" | ">=" | "=";

/** A label is a name or a number with a colon after it. Only LP text tells the kinds apart. */
export type TokenKind = "name" | "number" | "label" | "+" | "-" | "*" | "->" | Comparison | "other";

export interface Token {
  kind: TokenKind;
  /** Empty at the end of the text. */
  word: string;
  start: number;
  end: number;
  line: number;
  column: number;
  /** Whether the token is the first on its line. So is the end of the text. */
  startsLine: boolean;
}

/** Finds the token after `before`, passing over all text before the position `from`. */
export type Lexer = (text: string, before: Token, from?: number) => Token;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

/** The empty token before a text's first. */
export function startOfText(): Token {
  return { kind: "other", word: "", start: 0, end: 0, line: 1, column: 1, startsLine: true };
}

export function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Line breaks, control characters, and the spaces that word processors and web pages leave behind. */
export function isSpace(code: number): boolean {
  if (code < 0xa0) return code > 0 && code <= SPACE;
  return (
    code === 0xa0 ||
    (code >= 0x2000 && code <= 0x200b) ||
    code === 0x202f ||
    code === 0x3000 ||
    code === 0xfeff
  );
}

/** Where a sticky pattern's match at `position` ends. It is `position` itself if there is no match. */
export function matchEnd(text: string, pattern: RegExp, position: number): number {
  pattern.lastIndex = position;
  return pattern.test(text) ? pattern.lastIndex : position;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function lineEnd(text: string, position: number): number {
  return matchEnd(text, REST_OF_LINE, position);
}

/** An empty token where the next one starts, for a lexer to `extend`. */
export function startAfter(text: string, before: Token, from: number = 0): Token {
  let { end: start, line } = before;
  let lastBreak = before.start - before.column;
  for (; start < text.length; start++) {
    const code = text.charCodeAt(start);
    if (code === SPACE) continue;
    if (!isSpace(code) && start >= from) break;
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text[start + 1] !== "\n")) {
      line++;
      lastBreak = start;
    }
  }
  const startsLine = line > before.line || start >= text.length;
  return { kind: "other", word: "", start, end: start, line, column: start - lastBreak, startsLine };
}

/** Makes a new token reach up to `end`. */
export function extend(text: string, token: Token, end: number): Token {
  token.end = end;
  token.word = text.slice(token.start, end);
  return token;
}

/** A token from the start of `first` up to `end` or the end of its line, less trailing spaces. */
export function span(text: string, first: Token, end: number = text.length): Token {
  const { start, line, column, startsLine } = first;
  const [firstLine] = text.slice(start, end).split(/[\r\n]/, 1);
  const word = firstLine.trimEnd();
  return { kind: "other", word, start, end: start + word.length, line, column, startsLine };
}

/** The lexer whose tokens are the lines that are not blank. */
export function nextLine(text: string, before: Token, from?: number): Token {
  return span(text, startAfter(text, before, from));
}

/** The error for a token that is not what was expected. The hint is a further sentence, or empty. */
export function errorAt(text: string, token: Token, expected: string, hint: string = ""): ParseError {
  const { line, column } = token;
  const found = shortened(token.word);
  let shown = JSON.stringify(found);
  if (found === "") shown = token.start < text.length ? "the end of the line" : "the end of the text";
  else if (/^"\P{Cc}*$/u.test(found)) shown = found;
  const cause = `expected ${expected}, found ${shown}. ${hint}`;
  return new ParseError({ line, column, found, expected }, cause.trimEnd());
}
