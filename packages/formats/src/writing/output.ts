// The lines and warnings of an LP or MPS file while it is written.
import { type Quantity, toNumber, toText, type Warning } from "@pivotkit/model";
import type { Written } from "../written.js";
import { LONGEST_PORTABLE_NUMBER } from "./limits.js";

export const USE_PORTABLE = "Use the portable mode.";

const EXAMPLES_SHOWN = 3;
/** Lines are joined in batches, since one long string takes far less memory than many short ones. */
const BATCH_LINES = 4096;
/** Our own reader's limit. */
const LONGEST_NUMBER = 10_000;
/** Cbc reads a line of MPS in pieces of 880 bytes, and would take the rest of a longer comment for data. */
const COMMENT_PIECE = /.{1,200}/gu;

/** The places where one kind of thing happened. They share a warning. */
interface Note {
  readonly examples: string[];
  readonly advice: string;
  count: number;
}

export class Output {
  readonly isPortable: boolean;
  readonly #commentMark: string;
  readonly #batches: string[] = [];
  #lines: string[] = [];
  readonly #notes: Map<string, Note> = new Map();

  constructor(commentMark: string, isPortable: boolean) {
    this.#commentMark = commentMark;
    this.isPortable = isPortable;
  }

  line(text: string): void {
    if (this.#lines.length === BATCH_LINES) {
      this.#batches.push(this.#lines.join("\n"));
      this.#lines = [];
    }
    this.#lines.push(text);
  }

  comment(text: string): void {
    for (const [piece] of oneLine(text).matchAll(COMMENT_PIECE)) this.line(`${this.#commentMark} ${piece}`);
  }

  /** Writes a section, unless it is empty. */
  section(header: string, lines: readonly string[]): void {
    if (lines.length > 0) this.line(header);
    for (const line of lines) this.line(line);
  }

  /** `advice` is a further sentence, or empty. */
  note(kind: string, example: string, advice: string = ""): void {
    const note = this.#notes.get(kind) ?? { examples: [], advice, count: 0 };
    this.#notes.set(kind, note);
    if (note.count < EXAMPLES_SHOWN) note.examples.push(example);
    note.count++;
  }

  /** The value as a decimal, rounded to a double if it has none that can be read. */
  readonly decimal = (value: Quantity): string => {
    const text = toText(value);
    if (typeof value === "number") return text;
    const example = text.length > 40 ? "a long one" : text;
    const longest = this.isPortable ? LONGEST_PORTABLE_NUMBER : LONGEST_NUMBER;
    if (text.includes("/") || text.length > longest) {
      const rounded = String(toNumber(value));
      this.note("Numbers with no short decimal were rounded (JSON keeps them)", `${example} to ${rounded}`);
      return rounded;
    }
    if (text.length > LONGEST_PORTABLE_NUMBER)
      this.note("Cbc, GLPK (glpsol) and lp_solve may refuse numbers this long", example, USE_PORTABLE);
    return text;
  };

  finish(): Written {
    const warnings = [...this.#notes].map(([kind, { examples, advice, count }]: [string, Note]): Warning => {
      const rest = count > examples.length ? `, and ${count - examples.length} more` : "";
      return { message: `${kind}: ${examples.join(", ")}${rest}. ${advice}`.trimEnd() };
    });
    return { text: [...this.#batches, ...this.#lines, ""].join("\n"), warnings };
  }
}

/** The text with no control character, line break or half of a surrogate pair. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, " ").trim();
}
