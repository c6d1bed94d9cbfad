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
