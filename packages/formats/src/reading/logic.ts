// The logical constraints of a text while it is read: indicators, special ordered sets, and semi-continuous
// variables. They are handed to the model last, since an indicator's variable may be made binary further on.
import { compare, type ModelBuilder, type Quantity, toNumber, uniqueNames } from "@pivotkit/model";
import type { Scanner } from "./scanner.js";
import type { Token } from "./token.js";

interface Indicator {
  readonly column: number;
  readonly value: 0 | 1;
  /** Where the text names the variable. */
  readonly place: Token;
}

/** A special ordered set that is being read. */
export class SetDraft {
  readonly name: string | undefined;
  readonly type: 1 | 2;
  readonly columns: Set<number> = new Set();
  readonly weights: Set<number> = new Set();
  readonly #scanner: Scanner;

  constructor(scanner: Scanner, name: string | undefined, type: 1 | 2) {
    this.#scanner = scanner;
    this.name = name;
    this.type = type;
  }

  /** A member with no weight gets its place in the list. */
  add(column: number, weight: Quantity | undefined, place: Token): void {
    const value = weight === undefined ? this.columns.size + 1 : toNumber(weight);
    if (this.columns.has(column)) this.#scanner.fail("a variable that this set does not have yet", "", place);
    if (this.weights.has(value) || !Number.isFinite(value))
      this.#scanner.fail(
        "a member with a finite weight of its own",
        "The weights give a set its order.",
        place,
      );
    this.columns.add(column);
    this.weights.add(value);
  }
}

export class LogicDraft {
  /** The columns that may be 0 outside their bounds. */
  readonly semiContinuous: Set<number> = new Set();
  readonly #scanner: Scanner;
  /** By row. */
  readonly #indicators: Map<number, Indicator> = new Map();
  readonly #sets: SetDraft[] = [];

  constructor(scanner: Scanner) {
    this.#scanner = scanner;
  }

  addIndicator(row: number, column: number, value: 0 | 1, place: Token): void {
    if (this.#indicators.has(row)) this.#scanner.fail("one indicator for each row", "", place);
    this.#indicators.set(row, { column, value, place });
  }

  openSet(name: Token | undefined, type: 1 | 2): SetDraft {
    if (name !== undefined) this.#scanner.checkNameLength(name);
    const set = new SetDraft(this.#scanner, name?.word, type);
    this.#sets.push(set);
    return set;
  }

  addTo(builder: ModelBuilder): void {
    for (const [row, { column, value, place }] of this.#indicators) {
      const isWithinUnit = compare(builder.lower[column], 0) >= 0 && compare(builder.upper[column], 1) <= 0;
      if (!builder.integer[column] || !isWithinUnit)
        this.#scanner.fail("a binary variable", "Only a binary variable can switch a row on.", place);
      builder.addIndicator(row, column, value);
    }
    const freshName = uniqueNames([]);
    for (const [index, { name = `s${index + 1}`, type, columns, weights }] of this.#sets.entries())
      builder.addSet(freshName(name), type, [...columns], [...weights]);
    for (const column of this.semiContinuous) builder.allowZero(column);
  }
}
