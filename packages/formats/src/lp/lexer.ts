import { endsLine, isDigit, isSpace, lineEnd } from "../characters.js";
import { DECIMAL_COMMA, errorAt, type ParseError } from "../parse-error.js";

export type Comparison = "<=" | ">=" | "=";
export type TokenKind =
  Comparison | "name" | "number" | "+" | "-" | "*" | "/" | ":" | "," | ";" | "->" | "^" | "other" | "end";

/** Characters that end a name, with the look-alikes that come from word processors and web pages. */
const OPERATORS: Readonly<Record<string, TokenKind | undefined>> = {
  "+": "+",
  "-": "-",
  "−": "-",
  "–": "-",
  "*": "*",
  "×": "*",
  "⋅": "*",
  ":": ":",
  ",": ",",
  ";": ";",
  "<": "<=",
  "≤": "<=",
  "≦": "<=",
  "⩽": "<=",
  ">": ">=",
  "≥": ">=",
  "≧": ">=",
  "⩾": ">=",
  "=": "=",
  "^": "^",
  "²": "^",
  "≠": "other",
  "—": "other",
  "\\": "other",
};

const BACKSLASH = 92;

function isPlainNameCode(code: number): boolean {
  const lowerCase = code | 32;
  return (lowerCase >= 97 && lowerCase <= 122) || code === 95 || isDigit(code);
}

function skipDigits(text: string, from: number): number {
  let position = from;
  while (isDigit(text.charCodeAt(position))) position++;
  return position;
}

/** One token of LP text at a time. Looking ahead is done on a copy. */
export class Lexer {
  readonly text: string;
  kind: TokenKind = "end";
  start: number = 0;
  end: number = 0;
  line: number = 1;
  lineStart: number = 0;
  /** Where the token before this one ended, and on which line. */
  previousEnd: number = 0;
  previousLine: number = 1;
  /** Whether the token is the first on its line. */
  startsLine: boolean = true;

  constructor(text: string) {
    this.text = text;
  }

  /** A lexer at the next token; this one stays where it is. */
  peek(): Lexer {
    const copy = new Lexer(this.text);
    copy.end = this.end;
    copy.line = this.line;
    copy.lineStart = this.lineStart;
    copy.advance();
    return copy;
  }

  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  isSign(): boolean {
    return this.kind === "+" || this.kind === "-";
  }

  comparison(): Comparison | undefined {
    const { kind } = this;
    return kind === "<=" || kind === ">=" || kind === "=" ? kind : undefined;
  }

  /** The token's text. `flow(a, b)` is the same name as `flow(a,b)`. */
  word(): string {
    const word = this.text.slice(this.start, this.end);
    return word.includes(" ") ? word.replaceAll(" ", "") : word;
  }

  indent(): number {
    return this.start - this.lineStart;
  }

  /** Whether a colon follows the token on its line. */
  isLabel(): boolean {
    let position = this.end;
    while (isSpace(this.text.charCodeAt(position)) && !endsLine(this.text, position)) position++;
    return this.text[position] === ":" && (this.kind === "name" || this.kind === "number");
  }

  error(expected: string, hint?: string): ParseError {
    return errorAt(this.text, this.start, this.end, expected, hint);
  }

  /** Moves to the first token at or after `from`, which must be on the current line. */
  advance(from: number = this.end): void {
    const { text } = this;
    let position = from;
    this.startsLine = from === 0;
    this.previousEnd = from;
    this.previousLine = this.line;
    while (position < text.length) {
      const code = text.charCodeAt(position);
      if (code === BACKSLASH) position = lineEnd(text, position);
      else if (!isSpace(code)) break;
      else if (endsLine(text, position++)) {
        this.line++;
        this.lineStart = position;
        this.startsLine = true;
      }
    }
    this.start = position;
    this.end = Math.min(position + 1, text.length);
    this.kind = position < text.length ? this.#scan() : "end";
  }

  #scan(): TokenKind {
    const { text, start } = this;
    const code = text.charCodeAt(start);
    if (isDigit(code) || (text[start] === "." && isDigit(text.charCodeAt(start + 1))))
      return this.#scanNumber();
    if (isPlainNameCode(code)) return this.#scanName();
    const character = text[start];
    const operator = OPERATORS[character];
    if (operator !== undefined) return this.#scanOperator(operator);
    if (character === "/") return "/";
    return "()[]".includes(character) || text.startsWith("!=", start) ? "other" : this.#scanName();
  }

  #scanOperator(first: TokenKind): TokenKind {
    const second = this.text[this.end];
    let pair: TokenKind | undefined;
    if (second === "=" && this.text[this.start] >= "<" && this.text[this.start] <= ">") pair = first;
    else if (first === "=" && (second === "<" || second === ">")) pair = OPERATORS[second];
    else if (first === "-" && second === ">") pair = "->";
    if (pair !== undefined) this.end++;
    return pair ?? first;
  }

  #scanNumber(): TokenKind {
    const { text } = this;
    let position = skipDigits(text, this.start);
    if (text[position] === ".") position = skipDigits(text, position + 1);
    if (text[position] === "e" || text[position] === "E") {
      const digits = text[position + 1] === "+" || text[position + 1] === "-" ? position + 2 : position + 1;
      if (isDigit(text.charCodeAt(digits))) position = skipDigits(text, digits);
    }
    if (text[position] === "," && isDigit(text.charCodeAt(position + 1))) {
      throw errorAt(text, this.start, skipDigits(text, position + 1), "a number", DECIMAL_COMMA);
    }
    this.end = position;
    return "number";
  }

  /** Inside brackets, commas and hyphens belong to the name, as in `flow(north-east,2)`. */
  #scanName(): TokenKind {
    const { text } = this;
    let position = this.start;
    let depth = 0;
    let needsClosing = false;
    for (; position < text.length; position++) {
      const code = text.charCodeAt(position);
      if (isPlainNameCode(code)) continue;
      const character = text[position];
      if (character === "(" || character === "[" || character === "{") depth++;
      else if (depth > 0 && (character === ")" || character === "]" || character === "}")) depth--;
      else if (depth > 0 && (character === "," || character === "-")) needsClosing = true;
      else if (depth > 0 && character === " " && text[position - 1] === ",") continue;
      else if (isSpace(code) || OPERATORS[character] !== undefined || text.startsWith("!=", position)) break;
    }
    this.end = position;
    if (depth > 0 && needsClosing) throw this.error("a name whose brackets are closed");
    return "name";
  }
}
