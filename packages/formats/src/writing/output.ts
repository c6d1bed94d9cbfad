import { type Quantity, toNumber, toText, uniqueNames, type Warning } from "@pivotkit/model";
import type { Written } from "../written.js";

const EXAMPLES_SHOWN = 3;
/** Lines are joined in batches, since one long string takes far less memory than many short ones. */
const BATCH_LINES = 4096;
/** HiGHS reads a bound this large as infinite. */
const HUGE_BOUND = 1e20;
const LONGEST_NUMBER = 10_000;

/** The lines and warnings of an LP or MPS file while it is written. */
export class Output {
  readonly #comment: string;
  readonly #batches: string[] = [];
  #lines: string[] = [];
  readonly #notes: Map<string, { examples: string[]; count: number }> = new Map();

  constructor(commentMark: string) {
    this.#comment = commentMark;
  }

  line(text: string): void {
    if (this.#lines.length === BATCH_LINES) {
      this.#batches.push(this.#lines.join("\n"));
      this.#lines = [];
    }
    this.#lines.push(text);
  }

  /** Writes a section, unless it is empty. */
  section(header: string, lines: readonly string[]): void {
    if (lines.length > 0) this.line(header);
    for (const line of lines) this.line(line);
  }

  /** Changes of one kind share a warning. */
  note(kind: string, example: string): void {
    const note = this.#notes.get(kind) ?? { examples: [], count: 0 };
    this.#notes.set(kind, note);
    if (note.count++ < EXAMPLES_SHOWN) note.examples.push(example);
  }

  /** The names, with each one that `repair` changes made unique, and listed in a comment. */
  names(names: readonly string[], repair: (name: string) => string): string[] {
    let freshName: ((wanted: string) => string) | undefined;
    return names.map((name: string): string => {
      const repaired = repair(name);
      if (repaired === name) return name;
      freshName ??= uniqueNames(names);
      const replacement = freshName(repaired);
      const change = `${JSON.stringify(name)} is now ${replacement}`;
      this.note("Names that other readers of this format refuse were replaced", change);
      this.line(`${this.#comment} ${change}`);
      return replacement;
    });
  }

  /** The value as a decimal, rounded to a double if it has none. */
  readonly decimal = (value: Quantity): string => {
    const text = toText(value);
    if (typeof value === "number" || (!text.includes("/") && text.length <= LONGEST_NUMBER)) return text;
    const rounded = String(toNumber(value));
    this.note(
      "Numbers with no exact decimal were rounded (JSON keeps them)",
      `${text.length > 40 ? "a long one" : text} to ${rounded}`,
    );
    return rounded;
  };

  /** A finite bound of the named row or variable. */
  bound(value: Quantity, owner: string): string {
    if (Math.abs(toNumber(value)) >= HUGE_BOUND) {
      this.note(
        "Bounds of 1e20 or more are infinite to HiGHS, and those of 1e30 or more may be so to any reader",
        owner,
      );
    }
    return this.decimal(value);
  }

  finish(): Written {
    const warnings = [...this.#notes].map(([kind, { examples, count }]): Warning => {
      const rest = count > examples.length ? `, and ${count - examples.length} more` : "";
      return { message: `${kind}: ${examples.join(", ")}${rest}.` };
    });
    return { text: [...this.#batches, ...this.#lines, ""].join("\n"), warnings };
  }
}

/** A model's name on one line. */
export function oneLine(name: string): string {
  return name.replace(/\p{Cc}/gu, " ").trim();
}
