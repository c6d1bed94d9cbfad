import { InputError } from "@pivotkit/model";

/** Model text that cannot be read. The message holds all of the fields below. */
export class ParseError extends InputError {
  override name: string = "ParseError";
  /** Counted from 1. */
  declare readonly line: number;
  /** Counted from 1, in UTF-16 code units. */
  declare readonly column: number;
  /** The text at that place; empty at the end of a line or of the input. */
  declare readonly found: string;
  declare readonly expected: string;

  constructor(place: Pick<ParseError, "line" | "column" | "found" | "expected">, cause: string) {
    super(`line ${place.line}, column ${place.column}: ${cause}`);
    Object.assign(this, place);
  }
}

/** Tries one reading of a text, and returns its error rather than throwing it. */
export function attempt<T>(read: () => T): T | ParseError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** When two readings of a text fail, the one that got further has met the real fault. The first wins a tie. */
export function furtherOf(first: ParseError, second: ParseError): ParseError {
  const lead = second.line - first.line || second.column - first.column;
  return lead > 0 ? second : first;
}
