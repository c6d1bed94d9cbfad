import { InputError, type Model, nearestName, type Quantity, quantities } from "@pivotkit/model";
import { endsLine } from "./characters.js";

const LONGEST_QUOTE = 60;

/** Model text that cannot be read. The message holds all of the fields below. */
export class ParseError extends InputError {
  override name: string = "ParseError";
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1, in UTF-16 code units. */
  readonly column: number;
  /** The text at that place; empty at the end of a line or of the input. */
  readonly found: string;
  readonly expected: string;

  constructor(place: Pick<ParseError, "line" | "column" | "found" | "expected">, cause: string) {
    super(`line ${place.line}, column ${place.column}: ${cause}`);
    this.line = place.line;
    this.column = place.column;
    this.found = place.found;
    this.expected = place.expected;
  }
}

/** An error about the text from `start` to `end`. The hint is a further sentence, without its full stop. */
export function errorAt(
  text: string,
  start: number,
  end: number,
  expected: string,
  hint?: string,
): ParseError {
  let line = 1;
  let lineStart = 0;
  for (let position = 0; position < start; position++) {
    if (!endsLine(text, position)) continue;
    line++;
    lineStart = position + 1;
  }
  const found =
    end - start > LONGEST_QUOTE ? `${text.slice(start, start + LONGEST_QUOTE)}…` : text.slice(start, end);
  const quoted = found.startsWith('"') && !/\p{Cc}/u.test(found) ? found : JSON.stringify(found);
  const shown = found !== "" ? quoted : `the end of the ${start < text.length ? "line" : "text"}`;
  const remark =
    hint === undefined ? "" : ` ${hint[0].toUpperCase()}${hint.slice(1)}${/[.?]$/.test(hint) ? "" : "."}`;
  const cause = `expected ${expected}, found ${shown}.${remark}`;
  return new ParseError({ line, column: start - lineStart + 1, found, expected }, cause);
}

export function suggestion(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `did you mean "${nearest}"?`;
}

/** The decimal from `start` to `end`, or undefined if it is not one. A number past the limits is an error. */
export function decimalAt(text: string, start: number, end: number): Quantity | undefined {
  try {
    return quantities.readDecimal(text, start, end);
  } catch (error) {
    throw error instanceof InputError
      ? errorAt(text, start, end, "a number within the limits", error.message)
      : error;
  }
}

export const DECIMAL_COMMA =
  "a decimal comma is not read: write 1.5 for 1,5, and no separator between thousands";
export const NO_MODEL = "the text holds no model";

export function holdsNothing(model: Pick<Model, "variableNames" | "constraintNames">): boolean {
  return model.variableNames.length === 0 && model.constraintNames.length === 0;
}

export function unsupported(feature: string): string {
  return `${feature} are not supported`;
}
