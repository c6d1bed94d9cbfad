import type { Rational } from "@pivotkit/model";
import { isSpace } from "../characters.js";
import { DECIMAL_COMMA, decimalAt, errorAt, type ParseError } from "../parse-error.js";

/** A model is four levels deep. The limit keeps recursion off the end of the stack. */
const DEEPEST = 32;
const QUOTE = 34;
const BACKSLASH = 92;
const WORD = /[^\s,:[\]{}"]+/y;

/** A number that no double holds, in the shape of a Fraction. As a class it cannot pass for a set of terms. */
class ExactNumber {
  readonly s: bigint = 1n;
  readonly n: bigint;
  readonly d: bigint;

  constructor({ num, den }: Rational) {
    this.n = num;
    this.d = den;
  }
}

/**
 * Reads JSON as `JSON.parse` cannot: numbers stay exact, objects become Maps that keep their keys' order,
 * a repeated key is an error, and errors have a place.
 */
export class JsonScanner {
  readonly #text: string;
  #position: number = 0;

  constructor(text: string) {
    this.#text = text;
  }

  readDocument(): unknown {
    const value = this.#readValue(0);
    if (this.#peek() !== "") throw this.#error("the end of the text");
    return value;
  }

  /** An error at the value that the path leads to, or at its key; failing that, at the last value on the way. */
  errorAtPath(
    path: readonly (string | number)[],
    isKey: boolean,
    expected: string,
    hint?: string,
  ): ParseError {
    this.#position = 0;
    for (const [depth, step] of path.entries()) {
      this.#peek();
      const parent = this.#position;
      if (this.#enter(step, isKey && depth === path.length - 1)) continue;
      this.#position = parent;
      break;
    }
    return this.#error(expected, hint);
  }

  #enter(step: string | number, stopsAtKey: boolean): boolean {
    const isObject = this.#accept("{");
    if (isObject ? this.#accept("}") : !this.#accept("[") || this.#accept("]")) return false;
    let index = 0;
    do {
      const keyStart = this.#position;
      if ((isObject ? this.#readKey() : index++) === step) {
        if (stopsAtKey) this.#position = keyStart;
        return true;
      }
      this.#readValue(0);
    } while (this.#accept(","));
    return false;
  }

  /** The next character that is not a space, or "" at the end. */
  #peek(): string {
    while (isSpace(this.#text.charCodeAt(this.#position))) this.#position++;
    return this.#text.charAt(this.#position);
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#position++;
    return true;
  }

  #tokenEnd(): number {
    const text = this.#text;
    let end = this.#position;
    if (text.charCodeAt(end) !== QUOTE) {
      WORD.lastIndex = end;
      return WORD.test(text) ? WORD.lastIndex : Math.min(end + 1, text.length);
    }
    for (end++; text.charCodeAt(end) >= 32; end += text.charCodeAt(end) === BACKSLASH ? 2 : 1) {
      if (text.charCodeAt(end) === QUOTE) return end + 1;
    }
    return Math.min(end, text.length);
  }

  #error(expected: string, hint?: string): ParseError {
    this.#peek();
    return errorAt(this.#text, this.#position, this.#tokenEnd(), expected, hint);
  }

  #readValue(depth: number): unknown {
    if (depth > DEEPEST) throw this.#error(`at most ${DEEPEST} levels of nesting`);
    if (this.#accept("{")) return this.#readObject(depth);
    if (this.#accept("[")) return this.#readArray(depth);
    return this.#peek() === '"' ? this.#readString() : this.#readWord();
  }

  #readObject(depth: number): Map<string, unknown> {
    const members = new Map<string, unknown>();
    if (this.#accept("}")) return members;
    do {
      const keyStart = this.#position;
      const key = this.#readKey();
      if (members.has(key)) {
        this.#position = keyStart;
        throw this.#error("a new key", "this object has that key already");
      }
      members.set(key, this.#readValue(depth + 1));
    } while (this.#accept(","));
    if (!this.#accept("}")) throw this.#error('"," or "}"');
    return members;
  }

  #readArray(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.#accept("]")) return items;
    do items.push(this.#readValue(depth + 1));
    while (this.#accept(","));
    if (!this.#accept("]")) throw this.#error('"," or "]"');
    return items;
  }

  #readKey(): string {
    if (this.#peek() !== '"') {
      const isDecimalComma = /^\d,\d$/.test(this.#text.slice(this.#position - 2, this.#position + 1));
      throw this.#error("a key in double quotes", isDecimalComma ? DECIMAL_COMMA : undefined);
    }
    const key = this.#readString();
    if (!this.#accept(":")) throw this.#error('":"');
    return key;
  }

  #readString(): string {
    const end = this.#tokenEnd();
    try {
      const value: string = JSON.parse(this.#text.slice(this.#position, end));
      this.#position = end;
      return value;
    } catch {
      throw this.#error("a string with valid escapes that ends on its line");
    }
  }

  #readWord(): unknown {
    const end = this.#tokenEnd();
    const decimal = decimalAt(this.#text, this.#position, end);
    const value = decimal ?? this.#literal(this.#text.slice(this.#position, end));
    this.#position = end;
    if (typeof decimal !== "object") return value;
    return new ExactNumber(decimal);
  }

  #literal(word: string): boolean | number | null {
    if (word === "null") return null;
    if (word === "true" || word === "false") return word === "true";
    // Python writes these three. The model's own check says where they may stand.
    if (word === "NaN" || word === "Infinity" || word === "-Infinity") return Number(word);
    throw this.#error("a JSON value");
  }
}
