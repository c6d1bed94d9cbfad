// A reader's place in a text, and the errors that name that place. Each reading has a scanner of its own.
import { InputError, LONGEST_NAME, NAME_TOO_LONG } from "@pivotkit/model";
import { ParseError } from "../parse-error.js";
import { errorAt, type Lexer, span, startOfText, type Token } from "./token.js";

export class Scanner {
  readonly text: string;
  /** The token that is to be read next. */
  token: Token;
  /** The token that was read last. */
  previous: Token = startOfText();
  readonly #lexer: Lexer;

  constructor(text: string, lexer: Lexer) {
    this.text = text;
    this.#lexer = lexer;
    this.token = lexer(text, this.previous);
  }

  /** Looks ahead, without moving. */
  after(token: Token = this.token): Token {
    return this.#lexer(this.text, token);
  }

  /** Moves past the current token, and returns it. */
  advance(): Token {
    return this.advancePast(this.token);
  }

  /** Moves past a token, and past all text before the position `from`. Returns that token. */
  advancePast(token: Token, from?: number): Token {
    this.previous = token;
    this.token = this.#lexer(this.text, token, from);
    return token;
  }

  /** Moves past the current token if it is this word. */
  accept(word: string): boolean {
    if (this.token.word !== word) return false;
    this.advance();
    return true;
  }

  /** All that was read from `first` on, as far as it lies on one line. */
  since(first: Token): Token {
    return span(this.text, first, Math.max(first.end, this.previous.end));
  }

  /** The hint is a further sentence, or empty. */
  fail(expected: string, hint?: string, token: Token = this.token): never {
    throw errorAt(this.text, token, expected, hint);
  }

  /** Fails just after a token: what a line lacks is not the fault of the next line. */
  failAfter(last: Token, expected: string, hint?: string): never {
    const column = last.column + last.end - last.start;
    this.fail(expected, hint, { ...last, word: "", start: last.end, column });
  }

  checkNameLength(token: Token, name: string = token.word): void {
    if (name.length > LONGEST_NAME) this.fail("a shorter name", NAME_TOO_LONG, token);
  }

  /**
   * Runs a reader, and gives a place to the limits that know nothing of the text: exact sums have one, and
   * engines cap a Map at about 16 million names.
   */
  locateLimits<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      const isLimit = error instanceof RangeError || error instanceof InputError;
      if (!isLimit || error instanceof ParseError) throw error;
      this.fail("a model within the limits up to here", error.message);
    }
  }
}
