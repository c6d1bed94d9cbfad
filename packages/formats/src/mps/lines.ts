import { endsLine, isLineBreak, isSpace, lineEnd } from "../characters.js";
import { errorAt, type ParseError } from "../parse-error.js";

/** Where each field of the fixed format starts and ends, counted from 0. Numbers may run over into the gaps. */
const FIXED_FIELDS = [1, 3, 4, 12, 14, 22, 23, 38, 39, 47, 48, Infinity];
/** More than any line may have, so that the first one too many can be reported. */
const MOST_FIELDS = 8;
const ASTERISK = 42;

/** Walks over the lines of MPS text that hold something, and finds their fields. */
export class MpsLines {
  readonly text: string;
  line: number = 0;
  count: number = 0;
  readonly starts: Int32Array = new Int32Array(MOST_FIELDS);
  readonly ends: Int32Array = new Int32Array(MOST_FIELDS);
  #lineStart: number = 0;
  #lineEnd: number = -1;
  /** The first line's indentation, which counts as none: text in source code is often indented as a whole. */
  #margin: number = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves to the next line that is neither blank nor a comment, and splits it at spaces. */
  next(): boolean {
    const { text } = this;
    while (this.#lineEnd < text.length) {
      const isCrLf = this.#lineEnd >= 0 && !endsLine(text, this.#lineEnd);
      this.#lineStart = this.#lineEnd + (isCrLf ? 2 : 1);
      this.line++;
      this.#splitAtSpaces();
      if (this.count === 0) continue;
      const isComment =
        text.charCodeAt(this.starts[0]) === ASTERISK && (this.#margin < 0 || !this.isIndented());
      if (isComment) continue;
      if (this.#margin < 0) this.#margin = this.starts[0] - this.#lineStart;
      return true;
    }
    this.count = 0;
    this.#lineEnd = text.length;
    return false;
  }

  #splitAtSpaces(): void {
    const { text, starts, ends } = this;
    let position = this.#lineStart;
    let count = 0;
    while (position < text.length && count < MOST_FIELDS) {
      const code = text.charCodeAt(position);
      if (isLineBreak(code)) break;
      if (isSpace(code)) position++;
      else {
        starts[count] = position;
        while (position < text.length && !isSpace(text.charCodeAt(position))) position++;
        ends[count++] = position;
      }
    }
    this.count = count;
    this.#lineEnd = lineEnd(text, position);
  }

  /** Splits the line again by the columns of the fixed format, leaving out blank fields. */
  splitAtColumns(): void {
    const { text } = this;
    const origin = this.#lineStart + this.#margin;
    let position = this.#lineStart;
    this.count = 0;
    for (let k = 0; k < FIXED_FIELDS.length; k += 2) {
      let end = Math.min(origin + FIXED_FIELDS[k + 1], this.#lineEnd);
      while (position < end && isSpace(text.charCodeAt(position))) position++;
      if (position >= end) continue;
      if (position < origin + FIXED_FIELDS[k]) {
        throw errorAt(text, position, position + 1, "a space between the fields of fixed-format MPS");
      }
      while (isSpace(text.charCodeAt(end - 1))) end--;
      this.starts[this.count] = position;
      this.ends[this.count++] = end;
      position = end;
    }
  }

  isIndented(): boolean {
    return this.starts[0] - this.#lineStart > this.#margin;
  }

  /** The field's text, or "" if the line has no such field. */
  field(index: number): string {
    return index < this.count ? this.text.slice(this.starts[index], this.ends[index]) : "";
  }

  /** The line from this field on. */
  rest(index: number): string {
    return index < this.count ? this.text.slice(this.starts[index], this.#lineEnd).trim() : "";
  }

  error(index: number, expected: string, hint?: string): ParseError {
    if (index >= this.count) return errorAt(this.text, this.#lineEnd, this.#lineEnd, expected, hint);
    return errorAt(this.text, this.starts[index], this.ends[index], expected, hint);
  }

  expectEnd(index: number): void {
    if (index < this.count) throw this.error(index, "the end of the line");
  }
}
