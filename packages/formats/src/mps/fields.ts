// Fields that several sections of MPS text have. A line of RHS, RANGES or BOUNDS belongs to a named set, so that
// one file can hold several cases of a model, and gives a value that may stand for infinity.
import { didYouMean, type Quantity, readDecimal } from "@pivotkit/model";
import { asBound, type Draft } from "../reading/draft.js";
import type { Lines } from "./lines.js";

/** Tells the lines of a section's first set, which is read, from those of the others. */
export class FirstSet {
  readonly #draft: Draft;
  readonly #section: string;
  #first: string | undefined;
  #current: string | undefined;

  constructor(draft: Draft, section: string) {
    this.#draft = draft;
    this.#section = section;
  }

  /** Whether the line with this set name is read. A line with no set name is in the set of the line above. */
  holds(name: string): boolean {
    this.#first ??= name;
    this.#current ??= name;
    if (name !== "" && name !== this.#current) {
      this.#current = name;
      if (name !== this.#first)
        this.#draft.warn(`The ${this.#section} set "${name}" is ignored; only the first set is read.`);
    }
    return this.#current === this.#first;
  }
}

/** The column that a field names. */
export function columnAt(lines: Lines, draft: Draft, index: number): number {
  const { columnOf } = draft.builder;
  const name = lines.field(index);
  return (
    columnOf.get(name) ?? lines.failAt(index, "a column named in COLUMNS", didYouMean(name, columnOf.keys()))
  );
}

/** The number in a field that follows its owner's name. `role` says what it is to that owner. */
export function boundAt(lines: Lines, index: number, role: string): Quantity {
  const refuse = (hint?: string): never =>
    lines.failAt(index, `a number as the ${role} of "${lines.field(index - 1)}"`, hint);
  return asBound(readDecimal(lines.field(index), refuse));
}
