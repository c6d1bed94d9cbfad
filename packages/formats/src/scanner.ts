// What all three readers share: the text, the token that they are at, and errors that say where.
// Reading is synchronous and calls none of the user's code, so one text at a time lives in this module.
// Patterns repeat only parts of a fixed length, which keeps the regex engine off its stack on any text.
import { shortened } from "@pivotkit/model";
import { ParseError } from "./parse-error.js";

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;

export interface Token {
  /** For the lexer to set. */
  kind: number;
  /** Empty at the end of the text. */
  word: string;
  start: number;
  end: number;
  line: number;
  column: number;
  /** Whether the token is the first on its line. So is the end of the text. */
  startsLine: boolean;
}

/** Finds the token after `previous`, passing over all text before `from`. */
export type Lexer = (previous: Token, from?: number) => Token;

export let text: string = "";
export let token: Token;
/** The token before the current one. */
export let previous: Token;
let lexer: Lexer;

/** Moves to the first token of a text. */
export function open(newText: string, newLexer: Lexer = restAfter): void {
  text = newText;
  lexer = newLexer;
  advance({ kind: 0, word: "", start: 0, end: 0, line: 1, column: 1, startsLine: true });
}

/** Moves to the token after `passed`, and returns `passed`. */
export function advance(passed: Token = token, from?: number): Token {
  previous = passed;
  token = lexer(passed, from);
  return passed;
}

/** Moves past the current token if it is this word. */
export function accept(word: string): boolean {
  return token.word === word && !!advance();
}

/** Where a sticky pattern's match at `position` ends, or 0 if there is none. */
export function matchEnd(pattern: RegExp, position: number): number {
  pattern.lastIndex = position;
  return pattern.test(text) ? pattern.lastIndex : 0;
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

/** An empty token where the next one starts, for a lexer to `extend`. */
export function startAfter(before: Token, from: number = 0): Token {
  let { end: start, line } = before;
  let lineStart = before.start - before.column;
  const source = text;
  for (; start < source.length; start++) {
    const code = source.charCodeAt(start);
    if (code === SPACE) continue;
    if (!isSpace(code) && start >= from) break;
    if (code === LINE_FEED || (code === CARRIAGE_RETURN && text[start + 1] !== "\n")) {
      line++;
      lineStart = start;
    }
  }
  return {
    kind: 0,
    word: "",
    start,
    end: start,
    line,
    column: start - lineStart,
    startsLine: line > before.line || start >= text.length,
  };
}

export function extend(next: Token, end: number): Token {
  next.end = end;
  next.word = text.slice(next.start, end);
  return next;
}

/** The lexer that finds the rest of each line. */
export function restAfter(before: Token, from?: number): Token {
  return span(startAfter(before, from));
}

/** A token from the start of this one up to `end` or the end of its line, less trailing spaces. */
export function span({ start, line, column, startsLine }: Token, end?: number): Token {
  const word = text
    .slice(start, end)
    .split(/[\r\n]/, 1)[0]
    .trimEnd();
  return { kind: 0, word, start, end: start + word.length, line, column, startsLine };
}

/** All that was read from `first` on, as far as it lies on one line. */
export function since(first: Token): Token {
  return span(first, Math.max(first.end, previous.end));
}

/** The hint is a further sentence, or empty. */
export function fail(
  expected: string,
  hint: string = "",
  { word, start, line, column }: Token = token,
): never {
  const found = shortened(word);
  const quoted = /^"\P{Cc}*$/u.test(found) ? found : JSON.stringify(found);
  const shown = found ? quoted : `the end of the ${start < text.length ? "line" : "text"}`;
  throw new ParseError(
    { line, column, found, expected },
    `expected ${expected}, found ${shown}.${hint && ` ${hint}`}`,
  );
}
