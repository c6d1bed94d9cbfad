// Reads the words and numbers of VIPR text. It is given whole lines only, so it never sees half a word.
import { show } from "../verify/read.js";
import type { Quotient } from "../verify/scalars.js";
import { MOST_DIGITS } from "./limits.js";
import { grouped, refuse } from "./refusal.js";

const NEWLINE = 10;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const SLASH = 47;
const ZERO = 48;

/** So many digits always fit a double exactly. */
const SAFE_DIGITS = 15;
/** Most coefficients are small, and looking them up spares making a bigint of each. */
const SMALL = Array.from({ length: 1024 }, (_: unknown, value: number) => BigInt(value));

/** Thrown where the text ends within an entry and more may come. The entry is then read again from its start. */
export class Starved extends Error {}

export class Scanner {
  at = 0;
  line = 1;
  /** No more text will come. */
  isWhole = true;
  /** The entry being read must end on this line. */
  isWithinLine = false;
  /** Where the word that was read last begins. */
  private start = 0;

  constructor(public text: string = "") {}

  /** Moves to the next word, and says whether there is one. */
  hasWord(): boolean {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > SPACE || (code === NEWLINE && this.isWithinLine)) {
        this.at = at;
        return code > SPACE;
      }
      if (code === NEWLINE) this.line++;
    }
    this.at = text.length;
    return false;
  }

  /** The next word. `wanted` says what belongs here, for the message if there is none. */
  word(wanted: string): string {
    this.begin(wanted);
    return this.wholeWord();
  }

  expect(keyword: string): void {
    if (this.word(keyword) !== keyword) this.unexpected(keyword);
  }

  /** Passes over the next word if it is this one. */
  accepts(keyword: string): boolean {
    const { text } = this;
    if (!this.hasWord() || !text.startsWith(keyword, this.at)) return false;
    if (!this.endsWord(this.at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  skipLine(): void {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** Refuses the word that was read last. */
  unexpected(wanted: string): never {
    return refuse(`expected ${wanted}, but found ${show(this.wholeWord())}`);
  }

  /** A whole number from 0 up. */
  count(wanted: string): number {
    this.begin(wanted);
    const value = this.digits();
    if (!this.endsWord(this.at) || this.at - this.start > SAFE_DIGITS) this.unexpected(wanted);
    return value;
  }

  /** An integer, a quotient p/q or a decimal. */
  value(wanted: string): Quotient {
    this.begin(wanted);
    const { text } = this;
    const sign = text.charCodeAt(this.at);
    if (sign === MINUS || sign === PLUS) this.at++;
    const first = this.at;
    let num = this.integer();
    let den = 1n;
    let hasDigits = this.at > first;
    if (!this.endsWord(this.at)) {
      const mark = text.charCodeAt(this.at++);
      const second = this.at;
      const rest = this.integer();
      if (mark === SLASH) den = rest;
      else if (mark === POINT) {
        den = 10n ** BigInt(this.at - second);
        num = num * den + rest;
        hasDigits ||= this.at > second;
      } else this.unexpected(wanted);
    }
    if (!hasDigits || den === 0n || !this.endsWord(this.at)) this.unexpected(wanted);
    return { num: sign === MINUS ? -num : num, den };
  }

  private begin(wanted: string): void {
    if (!this.hasWord()) {
      if (this.at < this.text.length) refuse(`expected ${wanted}, but the line ends`);
      if (this.isWhole) refuse(`expected ${wanted}, but the text ends`);
      throw new Starved();
    }
    this.start = this.at;
  }

  private endsWord(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) <= SPACE;
  }

  private wholeWord(): string {
    let end = this.start;
    while (!this.endsWord(end)) end++;
    this.at = end;
    return this.text.slice(this.start, end);
  }

  /** Passes over a run of digits. Their value is right if there are at most `SAFE_DIGITS`. */
  private digits(): number {
    const { text } = this;
    let { at } = this;
    let value = 0;
    for (; at < text.length; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = 10 * value + digit;
    }
    this.at = at;
    return value;
  }

  private integer(): bigint {
    const first = this.at;
    const value = this.digits();
    const length = this.at - first;
    if (length <= SAFE_DIGITS) return value < SMALL.length ? SMALL[value] : BigInt(value);
    if (length > MOST_DIGITS)
      refuse(`a number has more than ${grouped(MOST_DIGITS)} digits, which is the checker's limit`);
    return BigInt(this.text.slice(first, this.at));
  }
}
