// The coefficients of a model that is being built. They arrive in any order, so each column keeps a *chain*: its
// latest entry, which points to the one before it, and so on. They lie in a typed array, outside the JavaScript heap,
// which the largest texts would fill. An entry is four doubles there, and goes by the offset of its first.
import type { Packer } from "./packer.js";
import type { SparseMatrix } from "./problem.js";
import { add, type Quantity } from "./quantity.js";
import type { Rational } from "./rational.js";

/** The row of an entry that is a cost. */
export const OBJECTIVE_ROW = -1;

const PREVIOUS = 0;
const ROW = 1;
/** NaN for a `Rational`, which is kept apart. */
const VALUE = 2;
/** The line of text that the entry came from, or 0. */
const LINE = 3;
const ENTRY_SIZE = 4;
/** Ends a chain. No entry has this offset. */
const NONE = 0;
const FIRST_LENGTH = 512;

export class EntryList {
  #fields: Float64Array = new Float64Array(FIRST_LENGTH);
  #latest: number = NONE;
  /** By column, the entry that begins its chain. */
  readonly #chains: number[] = [];
  readonly #rationals: Map<number, Rational> = new Map();
  /** Only a column whose rows do not rise can hold a repeat. */
  readonly #unsortedColumns: Set<number> = new Set();

  addColumn(): void {
    this.#chains.push(NONE);
  }

  add(row: number, column: number, value: Quantity, line: number): void {
    const entry = this.#latest + ENTRY_SIZE;
    if (entry === this.#fields.length) this.#grow();
    const fields = this.#fields;
    const previous = this.#chains[column];
    if (previous !== NONE && fields[previous + ROW] >= row) this.#unsortedColumns.add(column);
    fields[entry + PREVIOUS] = previous;
    fields[entry + ROW] = row;
    fields[entry + LINE] = line;
    this.#setValue(entry, value);
    this.#chains[column] = entry;
    this.#latest = entry;
  }

  /** Moves each repeated entry's value into the first of its row and column, and reports the repeat. */
  sumRepeats(onRepeat: (row: number, column: number, line: number) => void): void {
    for (const column of this.#unsortedColumns) {
      const laterEntries = new Map<number, number>();
      for (let entry = this.#chains[column]; entry !== NONE; entry = this.#previous(entry)) {
        const row = this.#rowOf(entry);
        const repeat = laterEntries.get(row);
        laterEntries.set(row, entry);
        if (repeat === undefined) continue;
        this.#setValue(entry, add(this.#valueOf(entry), this.#valueOf(repeat)));
        this.#setValue(repeat, 0);
        onRepeat(row, column, this.#fields[repeat + LINE]);
      }
    }
  }

  /** The nonzeros outside the objective. */
  countNonzeros(): number {
    let count = 0;
    for (let entry = this.#latest; entry !== NONE; entry -= ENTRY_SIZE) {
      if (this.#fields[entry + VALUE] !== 0 && this.#rowOf(entry) !== OBJECTIVE_ROW) count++;
    }
    return count;
  }

  /** Writes the nonzeros to a matrix of just their number, and to the costs. Chains run backwards, so this does too. */
  writeTo({ columns, start, index, value }: SparseMatrix, cost: Quantity[], packer: Packer): void {
    let k = index.length;
    for (let column = columns - 1; column >= 0; column--) {
      start[column + 1] = k;
      for (let entry = this.#chains[column]; entry !== NONE; entry = this.#previous(entry)) {
        const row = this.#rowOf(entry);
        const double = this.#fields[entry + VALUE];
        if (double === 0) continue;
        if (row === OBJECTIVE_ROW) {
          cost[column] = this.#valueOf(entry);
          continue;
        }
        k--;
        index[k] = row;
        value[k] = Number.isNaN(double) ? packer.toDouble("matrix", k, this.#valueOf(entry)) : double;
      }
    }
  }

  #grow(): void {
    const longer = new Float64Array(2 * this.#fields.length);
    longer.set(this.#fields);
    this.#fields = longer;
  }

  // `| 0` tells V8 that these doubles are integers, which index faster.
  #previous(entry: number): number {
    return this.#fields[entry + PREVIOUS] | 0;
  }

  #rowOf(entry: number): number {
    return this.#fields[entry + ROW] | 0;
  }

  #valueOf(entry: number): Quantity {
    const value = this.#fields[entry + VALUE];
    return Number.isNaN(value) ? (this.#rationals.get(entry) as Rational) : value;
  }

  #setValue(entry: number, value: Quantity): void {
    this.#fields[entry + VALUE] = typeof value === "number" ? value : NaN;
    if (typeof value !== "number") this.#rationals.set(entry, value);
  }
}
