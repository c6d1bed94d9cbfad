import type { Quantity } from "./quantity.js";
import type { Rational } from "./rational.js";

const FIRST_CAPACITY = 128;
const LINKS = 3;
const ROW = 0;
const NEXT = 1;
const LINE = 2;

/** A matrix's entries in the order given, chained by column. Entry 0 is unused, and ends each chain. */
export class EntryList {
  count: number = 0;
  readonly #first: number[] = [];
  readonly #last: number[] = [];
  #values!: Float64Array;
  #links!: Int32Array;
  #exact: Map<number, Rational> | undefined;

  constructor() {
    this.#allocate(FIRST_CAPACITY);
  }

  #allocate(capacity: number): void {
    const buffer = new ArrayBuffer(capacity * (8 + 4 * LINKS));
    this.#values = new Float64Array(buffer, 0, capacity);
    this.#links = new Int32Array(buffer, 8 * capacity, LINKS * capacity);
  }

  #grow(): void {
    const values = this.#values;
    const links = this.#links;
    this.#allocate(2 * values.length);
    this.#values.set(values);
    this.#links.set(links);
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
    links[LINKS * entry + LINE] = line;
    const previous = this.#last[column];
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
