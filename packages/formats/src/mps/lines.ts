// MPS text as lines of fields. In the free format, spaces separate the fields. In the fixed format each field has
// its columns, so a name may hold spaces. The scanner's token is the line as a whole.
import { Scanner } from "../reading/scanner.js";
import { isLineBreak, isSpace, lineEnd, startAfter, type Token } from "../reading/token.js";

/** The first and last column of each field of the fixed format. Numbers may run over into the gaps. */
const FIXED_FIELDS: readonly (readonly [first: number, last: number])[] = [
  [2, 3],
  [5, 12],
  [15, 22],
  [24, 38],
  [40, 47],
  [49, Infinity],
];
/** The column where the fixed format has a data line's second name. */
const SECOND_NAME_COLUMN = 15;
/** More than any line may have, so that the first one too many can be reported. */
const MOST_FIELDS = 8;

export class Lines {
  readonly scanner: Scanner;
  fieldCount: number = 0;
  /** The text and the position of each field. Only the first `fieldCount` are the current line's. */
  readonly #words: string[] = [];
  readonly #starts: number[] = [];
  /** The first line's column, which counts as the first: text in source code is often indented as a whole. */
  #margin: number = Infinity;

  constructor(text: string) {
    this.scanner = new Scanner(text, (_: string, before: Token): Token => this.#lineAfter(text, before));
  }

  /** Finds the next line that is not a comment, and splits it at spaces. */
  #lineAfter(text: string, before: Token): Token {
    let line = startAfter(text, before);
    while (text[line.start] === "*" && line.column <= this.#margin)
      line = startAfter(text, line, lineEnd(text, line.start));
    if (this.#margin === Infinity) this.#margin = line.column;
    this.fieldCount = 0;
    let end = line.start;
    while (end < text.length) {
      const code = text.charCodeAt(end);
      if (isLineBreak(code)) break;
      const start = end++;
      if (isSpace(code) || this.fieldCount === MOST_FIELDS) continue;
      while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
      this.#addField(text, start, end);
    }
    line.end = end;
    return line;
  }

  #addField(text: string, start: number, end: number): void {
    this.#starts[this.fieldCount] = start;
    this.#words[this.fieldCount] = text.slice(start, end);
    this.fieldCount++;
  }

  /** Splits the line again by the columns of the fixed format, leaving out blank fields. */
  splitAtColumns(): void {
    const { text, token: line } = this.scanner;
    const columnZero = line.start - line.column + this.#margin - 1;
    let start = line.start;
    this.fieldCount = 0;
    for (const [first, last] of FIXED_FIELDS) {
      let end = Math.min(columnZero + last + 1, line.end);
      while (start < end && isSpace(text.charCodeAt(start))) start++;
      if (start >= end) continue;
      const startsComment = first >= SECOND_NAME_COLUMN && text.startsWith("$ ", start);
      if (startsComment) return;
      while (isSpace(text.charCodeAt(end - 1))) end--;
      this.#addField(text, start, end);
      if (start < columnZero + first)
        this.failAt(this.fieldCount - 1, "a space between the fields of fixed-format MPS");
      start = end;
    }
  }

  isIndented(): boolean {
    return this.scanner.token.column > this.#margin;
  }

  /** Whether the line is blank where the fixed format has a data line's first name. */
  lacksFirstName(): boolean {
    return this.scanner.token.column - this.#margin + 1 >= SECOND_NAME_COLUMN;
  }

  /** The field's text, or "" if the line has no such field. */
  field(index: number): string {
    return index < this.fieldCount ? this.#words[index] : "";
  }

  /** The field as a token. One that the line does not have is at its end. */
  tokenOf(index: number): Token {
    const line = this.scanner.token;
    const word = this.field(index);
    const start = index < this.fieldCount ? this.#starts[index] : line.end;
    const column = line.column + start - line.start;
    return { kind: "other", word, start, end: line.end, line: line.line, column, startsLine: index === 0 };
  }

  failAt(index: number, expected: string, hint?: string): never {
    return this.scanner.fail(expected, hint, this.tokenOf(index));
  }

  expectEnd(index: number): void {
    if (index < this.fieldCount) this.failAt(index, "the end of the line");
  }
}
