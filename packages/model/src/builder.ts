import { doubles } from "./allocate.js";
import type { Indicator, Logic, OrderedSet } from "./logic.js";
import type { Model, NumberField, Sense, Warning } from "./model.js";
import { add, type Quantity, toNumber } from "./quantity.js";
import type { Rational } from "./rational.js";

/** The row of an entry that is a cost. */
export const OBJECTIVE_ROW = -1;

/** Further warnings are only counted. */
const MOST_WARNINGS = 100;

// Entries lie outside the engine's heap, which the largest texts would fill. Each is four doubles, and goes
// by its offset. The first is unused, so that 0 can end a chain.
const PREVIOUS = 0;
const ROW = 1;
/** NaN for a `Rational`, which is kept apart. */
const VALUE = 2;
const LINE = 3;
const ENTRY_SIZE = 4;
const FIRST_LENGTH = 512;

interface GrowingLogic {
  readonly indicators: Indicator[];
  readonly sets: OrderedSet[];
  readonly orZero: number[];
}

/** Collects a model piece by piece. It checks nothing: its callers do. */
export class ModelBuilder {
  name: string = "";
  sense: Sense = "min";
  objectiveName: string = "objective";
  offset: Quantity = 0;
  readonly variableNames: string[] = [];
  readonly constraintNames: string[] = [];
  readonly cost: Quantity[] = [];
  readonly lower: Quantity[] = [];
  readonly upper: Quantity[] = [];
  readonly rowLower: Quantity[] = [];
  readonly rowUpper: Quantity[] = [];
  readonly integer: number[] = [];
  /** Each variable's index, by name. */
  readonly columnOf: Map<string, number> = new Map();
  /** Made when it is first needed, since most models have none. */
  #logic?: GrowingLogic;
  readonly #warnings: Warning[] = [];
  #warningCount: number = 0;
  #lastColumn: number = 0;
  #entries: Float64Array = doubles(FIRST_LENGTH);
  #lastEntry: number = 0;
  /** Each column's last entry, from which the earlier ones are chained. */
  readonly #chains: number[] = [];
  readonly #rationals: Map<number, Rational> = new Map();
  /** Only a column whose rows do not rise can hold a repeat. */
  readonly #untidyColumns: Set<number> = new Set();

  /** The variable's index. A new name is added as continuous and nonnegative, at no cost. */
  variable(name: string): number {
    const { variableNames } = this;
    // Rows tend to list variables in their order, and one comparison is cheaper than a look-up.
    let column = this.#lastColumn + 1 < variableNames.length ? this.#lastColumn + 1 : 0;
    if (!variableNames.length || variableNames[column] !== name)
      column = this.columnOf.get(name) ?? this.#addVariable(name);
    this.#lastColumn = column;
    return column;
  }

  #addVariable(name: string): number {
    this.columnOf.set(name, this.cost.length);
    this.cost.push(0);
    this.lower.push(0);
    this.upper.push(Infinity);
    this.integer.push(0);
    this.#chains.push(0);
    return this.variableNames.push(name) - 1;
  }

  /** Adds a row and returns its index. */
  addConstraint(name: string, lower: Quantity, upper: Quantity): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.constraintNames.push(name) - 1;
  }

  /** Repeated entries are summed exactly, with a warning if the repeat has a `line`. Zeros are left out. */
  addEntry(row: number, column: number, value: Quantity, line: number = 0): void {
    this.#lastEntry += ENTRY_SIZE;
    const entry = this.#lastEntry;
    const previous = this.#chains[column];
    let entries = this.#entries;
    if (entry === entries.length) {
      entries = doubles(2 * entry);
      entries.set(this.#entries);
      this.#entries = entries;
    }
    if (previous && entries[previous + ROW] >= row) this.#untidyColumns.add(column);
    this.#chains[column] = entry;
    entries[entry + PREVIOUS] = previous;
    entries[entry + ROW] = row;
    entries[entry + LINE] = line;
    this.#setValue(entry, value);
  }

  #setValue(entry: number, value: Quantity): void {
    this.#entries[entry + VALUE] = typeof value === "number" ? value : NaN;
    if (typeof value !== "number") this.#rationals.set(entry, value);
  }

  #valueAt(entry: number): Quantity {
    const value = this.#entries[entry + VALUE];
    return Number.isNaN(value) ? (this.#rationals.get(entry) as Rational) : value;
  }

  get #growingLogic(): GrowingLogic {
    this.#logic ??= { indicators: [], sets: [], orZero: [] };
    return this.#logic;
  }

  /** Makes a row hold only while a binary column has this value. */
  addIndicator(row: number, column: number, value: 0 | 1): void {
    this.#growingLogic.indicators.push({ row, column, value });
  }

  /** Adds a special ordered set. The columns and the weights must each be distinct, and may come in any order. */
  addSet(name: string, type: 1 | 2, columns: readonly number[], weights: readonly number[]): void {
    const order = [...weights.keys()].sort((a: number, b: number): number => weights[a] - weights[b]);
    const inOrder = (list: readonly number[]): number[] => order.map((k: number): number => list[k]);
    this.#growingLogic.sets.push({ name, type, columns: inOrder(columns), weights: inOrder(weights) });
  }

  /** Lets a column be 0, outside its bounds. */
  allowZero(column: number): void {
    this.#growingLogic.orZero.push(column);
  }

  #finishLogic(): { logic: Logic } | undefined {
    if (this.#logic === undefined) return undefined;
    const orZero = [...new Set(this.#logic.orZero)].sort((a: number, b: number): number => a - b);
    return { logic: { ...this.#logic, orZero } };
  }

  warn(message: string, line?: number): void {
    if (this.#warningCount++ < MOST_WARNINGS) this.#warnings.push(line ? { message, line } : { message });
  }

  /** Moves each repeated entry's value into the first of its kind. */
  #sumRepeats(): void {
    const entries = this.#entries;
    for (const column of this.#untidyColumns) {
      const laterEntries = new Map<number, number>();
      for (let entry = this.#chains[column]; entry; entry = entries[entry + PREVIOUS] | 0) {
        const row = entries[entry + ROW] | 0;
        const repeat = laterEntries.get(row);
        laterEntries.set(row, entry);
        if (!repeat) continue;
        this.#setValue(entry, add(this.#valueAt(entry), this.#valueAt(repeat)));
        this.#setValue(repeat, 0);
        if (!entries[repeat + LINE]) continue;
        this.warn(
          `The coefficient of "${this.variableNames[column]}" in row "${this.constraintNames[row] ?? this.objectiveName}" is repeated; the values are summed.`,
          entries[repeat + LINE],
        );
      }
    }
  }

  /** The finished model. The builder must not be used afterwards. */
  build(): Model {
    this.#sumRepeats();
    const { name, sense, objectiveName, variableNames, constraintNames } = this;
    const entries = this.#entries;
    const rows = constraintNames.length;
    const columns = variableNames.length;
    let count = 0;
    for (let entry = this.#lastEntry; entry; entry -= ENTRY_SIZE)
      if (entries[entry + VALUE] !== 0 && entries[entry + ROW] !== OBJECTIVE_ROW) count++;

    // One buffer holds every array: for a small model, allocation is most of the cost.
    const doubleBytes = 8 * (3 * columns + 2 * rows + count);
    const buffer = new ArrayBuffer(doubleBytes + 4 * (count + columns + 1) + columns);
    const value = new Float64Array(buffer, 0, count);
    const index = new Int32Array(buffer, doubleBytes, count);
    const start = new Int32Array(buffer, doubleBytes + 4 * count, columns + 1);
    const integer = new Uint8Array(buffer, doubleBytes + 4 * (count + columns + 1));
    const exact: { [Field in NumberField]?: Map<number, Rational> } = {};
    let used = 8 * count;
    const toDouble = (field: NumberField, k: number, quantity: Quantity): number => {
      if (typeof quantity === "number") return quantity;
      exact[field] ??= new Map();
      exact[field].set(k, quantity);
      return toNumber(quantity);
    };
    const pack = (field: NumberField, values: readonly Quantity[]): Float64Array => {
      const packed = new Float64Array(buffer, used, values.length);
      used += 8 * values.length;
      for (let k = 0; k < values.length; k++) packed[k] = toDouble(field, k, values[k]);
      return packed;
    };

    for (let column = columns - 1; column >= 0; column--) {
      start[column + 1] = count;
      integer[column] = this.integer[column];
      for (let entry = this.#chains[column]; entry; entry = entries[entry + PREVIOUS] | 0) {
        if (entries[entry + VALUE] === 0) continue;
        if (entries[entry + ROW] === OBJECTIVE_ROW) this.cost[column] = this.#valueAt(entry);
        else {
          index[--count] = entries[entry + ROW];
          value[count] = entries[entry + VALUE] || toDouble("matrix", count, this.#valueAt(entry));
        }
      }
    }

    const warnings = this.#warnings;
    if (warnings.length) warnings.sort((a: Warning, b: Warning): number => (a.line ?? 0) - (b.line ?? 0));
    if (this.#warningCount > MOST_WARNINGS)
      warnings.push({ message: `${this.#warningCount - MOST_WARNINGS} more warnings are not listed.` });
    return {
      kind: "pivotkit-model",
      name,
      sense,
      objectiveName,
      variableNames,
      constraintNames,
      matrix: { rows, columns, start, index, value },
      offset: toDouble("offset", 0, this.offset),
      cost: pack("cost", this.cost),
      lower: pack("lower", this.lower),
      upper: pack("upper", this.upper),
      rowLower: pack("rowLower", this.rowLower),
      rowUpper: pack("rowUpper", this.rowUpper),
      integer,
      exact,
      warnings,
      ...this.#finishLogic(),
    };
  }

  /** For a variable that was given no lower bound. */
  warnOfNegativeUpper(column: number, line?: number): void {
    if (toNumber(this.upper[column]) >= 0) return;
    this.warn(
      `"${this.variableNames[column]}" has a negative upper bound, but its lower bound stays 0, so the model is infeasible. To lift it, give a lower bound of -inf.`,
      line,
    );
  }
}
