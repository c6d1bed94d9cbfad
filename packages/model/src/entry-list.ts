import type { Quantity } from "./quantity.js";
import type { Rational } from "./rational.js";

const FIRST_CAPACITY = 128;
const LARGEST_SPARE = 4096;
const LINKS = 3;
const ROW = 0;
const NEXT = 1;
const LINE = 2;

/** Storage left by the last small model: allocating it anew would be a good part of a tiny solve. */
let spare: { values: Float64Array; links: Int32Array } | undefined;

/** A matrix's entries in the order given, chained by column. Entry 0 is unused, and ends each chain. */
export class EntryList {
  count: number = 0;
  /** Whether each column's rows rise and no value is zero, so that there is nothing to sum or drop. */
  isTidy: boolean = true;
  readonly #first: number[] = [];
  readonly #last: number[] = [];
  #values: Float64Array;
  #links: Int32Array;
  #exact: Map<number, Rational> | undefined;

  constructor() {
    this.#values = spare?.values ?? new Float64Array(FIRST_CAPACITY);
    this.#links = spare?.links ?? new Int32Array(LINKS * FIRST_CAPACITY);
    spare = undefined;
  }

  /** Hands the storage on to the next list. This one must not be used afterwards. */
  release(): void {
    if (this.#values.length <= LARGEST_SPARE) spare = { values: this.#values, links: this.#links };
  }

  #grow(): void {
    const values = new Float64Array(2 * this.#values.length);
    const links = new Int32Array(2 * this.#links.length);
    values.set(this.#values);
    links.set(this.#links);
    this.#values = values;
    this.#links = links;
  }

  addColumn(): void {
    this.#first.push(0);
    this.#last.push(0);
  }

  add(row: number, column: number, value: Quantity, line: number): void {
    const entry = ++this.count;
    if (entry === this.#values.length) this.#grow();
    if (typeof value === "number") this.#values[entry] = value;
    else this.set(entry, value);
    const links = this.#links;
    links[LINKS * entry + ROW] = row;
    links[LINKS * entry + NEXT] = 0;
    links[LINKS * entry + LINE] = line;
    const previous = this.#last[column];
    if (value === 0 || (previous !== 0 && links[LINKS * previous + ROW] >= row)) this.isTidy = false;
    if (previous === 0) this.#first[column] = entry;
    else links[LINKS * previous + NEXT] = entry;
    this.#last[column] = entry;
  }

  first(column: number): number {
    return this.#first[column];
  }

  next(entry: number): number {
    return this.#links[LINKS * entry + NEXT];
  }

  row(entry: number): number {
    return this.#links[LINKS * entry + ROW];
  }

  line(entry: number): number {
    return this.#links[LINKS * entry + LINE];
  }

  /** The value if it is a double, and 0 if it is a `Rational`. */
  double(entry: number): number {
    return this.#values[entry];
  }

  value(entry: number): Quantity {
    return this.#exact?.get(entry) ?? this.#values[entry];
  }

  set(entry: number, value: Quantity): void {
    this.#values[entry] = typeof value === "number" ? value : 0;
    if (typeof value === "number") this.#exact?.delete(entry);
    else {
      this.#exact ??= new Map();
      this.#exact.set(entry, value);
    }
  }
}
